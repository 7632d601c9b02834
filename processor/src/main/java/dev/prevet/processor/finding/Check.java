package dev.prevet.processor.finding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** Every check. Its name, the constant's in upper camel case, is public API: never rename or remove one. */
public enum Check {
    INVALID_SYNTAX(Level.ERROR),
    EXPRESSION_TOO_LARGE(Level.ERROR),
    UNKNOWN_FUNCTION(Level.ERROR),
    UNKNOWN_VARIABLE(Level.ERROR),
    UNKNOWN_PROPERTY(Level.ERROR),
    UNKNOWN_METHOD(Level.ERROR),
    UNKNOWN_TYPE(Level.ERROR),
    UNKNOWN_CONSTANT(Level.ERROR),
    INACCESSIBLE_MEMBER(Level.ERROR),
    ARGUMENT_MISMATCH(Level.ERROR),
    INVALID_LITERAL(Level.ERROR),
    INVALID_PATTERN(Level.ERROR),
    INVALID_OPERAND(Level.ERROR),
    INVALID_IP_ADDRESS(Level.ERROR),
    NOT_A_DECISION(Level.ERROR),
    UNAVAILABLE_OBJECT(Level.ERROR),
    NOT_FILTERABLE(Level.ERROR),
    INVALID_FILTER_TARGET(Level.ERROR),
    UNPROXYABLE_METHOD(Level.ERROR),
    RENAMED_PARAMETER(Level.ERROR),
    HIDDEN_PARAMETER(Level.ERROR),
    COMPETING_RULES(Level.ERROR),
    EMPTY_ROLE_LIST(Level.ERROR),
    SHADOWED_RULE(Level.ERROR),
    DISABLED_ANNOTATION(Level.ERROR),
    WRONG_NAMESPACE(Level.ERROR),
    MISSING_RETENTION(Level.ERROR),
    INVALID_TEMPLATE(Level.ERROR),
    INVALID_OPTION(Level.ERROR),
    INTERNAL_ERROR(Level.ERROR),
    NULLABLE_DECISION(Level.WARNING),
    IMPOSSIBLE_COMPARISON(Level.WARNING),
    CONSTANT_DECISION(Level.WARNING),
    ROLES_IN_ONE_STRING(Level.WARNING),
    ROLE_PREFIX(Level.WARNING),
    UNKNOWN_ROLE(Level.WARNING),
    UNKNOWN_BEAN(Level.WARNING),
    MISSPELLED_MEMBER(Level.WARNING),
    UNPROTECTED_INHERITED_METHOD(Level.WARNING),
    LOST_RULE(Level.WARNING),
    SELF_INVOCATION(Level.WARNING),
    MISSING_RULE(Level.OFF);

    private final Level level;

    Check(Level level) {
        this.level = level;
    }

    public Level level() {
        return level;
    }

    /** The name that users write. */
    public String id() {
        StringBuilder id = new StringBuilder();
        for (String word : name().split("_", -1)) {
            id.append(word.charAt(0)).append(word.substring(1).toLowerCase(Locale.ROOT));
        }
        return id.toString();
    }

    public static List<String> ids() {
        return Arrays.stream(values()).map(Check::id).toList();
    }
}
