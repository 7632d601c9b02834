package dev.prevet.processor.finding;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Every check. Its name, the constant's in upper camel case, is public API: never rename or remove one. */
public enum Check {
    INVALID_SYNTAX(Level.ERROR),
    EXPRESSION_TOO_LARGE(Level.ERROR),
    UNKNOWN_FUNCTION(Level.ERROR, "There is no function named '%s'; every call that reaches it would fail."),
    UNKNOWN_VARIABLE(Level.ERROR, "%s has no parameter named '%s'; Spring would use null."),
    UNKNOWN_PROPERTY(Level.ERROR),
    UNKNOWN_METHOD(Level.ERROR, "%s has no method '%s'; every call that reaches it would fail."),
    UNKNOWN_TYPE(Level.ERROR, "There is no type named '%s'; every call that reaches it would fail."),
    UNKNOWN_CONSTANT(Level.ERROR, "%s has no constant '%s'; every call that reaches it would fail."),
    INACCESSIBLE_MEMBER(Level.ERROR),
    ARGUMENT_MISMATCH(
            Level.ERROR,
            "%s does not take (%s), even after SpEL's conversions; every call that reaches it would fail."),
    INVALID_LITERAL(Level.ERROR, "%s cannot be converted to %s; every call that reaches it would fail."),
    INVALID_PATTERN(Level.ERROR, "This is not a valid pattern: %s; every call that reaches it would fail."),
    INVALID_OPERAND(Level.ERROR, "'%s' cannot be applied to %s; every call that reaches it would fail."),
    INVALID_IP_ADDRESS(Level.ERROR, "'%s' is not an IP address or range; every request that reaches it would fail."),
    NOT_A_DECISION(Level.ERROR),
    UNAVAILABLE_OBJECT(Level.ERROR),
    NOT_FILTERABLE(Level.ERROR),
    INVALID_FILTER_TARGET(Level.ERROR),
    UNPROXYABLE_METHOD(Level.ERROR),
    RENAMED_PARAMETER(
            Level.ERROR, "%s renames the parameter '%s' that its inherited rule uses; Spring would use null."),
    HIDDEN_PARAMETER(
            Level.ERROR, "%s names its parameters by @P or @Param, which hides the name '%s'; Spring would use null."),
    COMPETING_RULES(Level.ERROR, "%s has competing rules: %s; %s."),
    EMPTY_ROLE_LIST(Level.ERROR, "%s lists no role; %s."),
    SHADOWED_RULE(Level.ERROR, "The voter chain drops %s on %s, because the method also has %s."),
    DISABLED_ANNOTATION(Level.ERROR, "%s is never enforced, because the enabling annotation leaves %s off."),
    WRONG_NAMESPACE(Level.ERROR, "The Spring Security on the class path ignores %s; everyone would get in."),
    MISSING_RETENTION(Level.ERROR, "@%s carries a rule but is not retained at run time; everyone would get in."),
    INVALID_TEMPLATE(Level.ERROR),
    ASSIGNMENT_AS_COMPARISON(
            Level.ERROR,
            "'=' assigns, and compares nothing; the call would fail, or be decided by the right side alone."),
    NOT_A_PUBLISHER(
            Level.ERROR, "%s returns %s, and reactive method security needs a Publisher; every call would fail."),
    INVALID_OPTION(Level.ERROR),
    INTERNAL_ERROR(Level.ERROR),
    NULLABLE_DECISION(Level.WARNING, "This can be null, and %s."),
    IMPOSSIBLE_COMPARISON(Level.WARNING, "%s never equals %s in SpEL, so this is always %s."),
    CONSTANT_DECISION(Level.WARNING, "The expression is always %s, so %s."),
    ROLES_IN_ONE_STRING(Level.WARNING, "'%s' is one name to Spring, not several; no caller is likely to have it."),
    ROLE_PREFIX(Level.WARNING),
    UNKNOWN_ROLE(Level.WARNING, "'%s' is not among the roles that %s declares."),
    UNKNOWN_AUTHORITY(Level.WARNING, "'%s' is not among the authorities that %s declares."),
    UNKNOWN_BEAN(
            Level.WARNING,
            "No visible source declares a bean named '%s'; if there is none, every call that reaches it fails."),
    MISSPELLED_MEMBER(Level.WARNING, "%s has no member '%s', unless the object's own class adds it."),
    UNPROTECTED_INHERITED_METHOD(
            Level.WARNING, "The rule on %s does not cover what it inherits; everyone can call %s."),
    LOST_RULE(Level.WARNING),
    SELF_INVOCATION(
            Level.WARNING, "This call does not go through the proxy, so it skips %s on %s, which %s does not imply."),
    NO_CALLER(Level.WARNING, "%s, where nobody is logged in; %s would fail every call."),
    UNMANAGED_OBJECT(Level.WARNING, "This %s is made with new, and has no proxy; the call skips %s on %s."),
    ROLE_OR_AUTHORITY(Level.WARNING, "'%s' is %s here, and %s on %s; one of the two is likely to match nobody."),
    SUSPENDING_FUNCTION(
            Level.WARNING,
            "%s on the suspend function %s gets a Publisher in place of the result; every call would fail."),
    MISSING_LOMBOK(
            Level.WARNING,
            "%s has Lombok's @%s, but Lombok has not run; javac will not find the members that it adds."),
    MISSING_RULE(Level.OFF);

    private final Level level;

    private final @Nullable String sentence;

    /** A check whose sentences are in {@link Message}. */
    Check(Level level) {
        this(level, null);
    }

    Check(Level level, @Nullable String sentence) {
        this.level = level;
        this.sentence = sentence;
    }

    /** A problem that starts with the check's one sentence. */
    public Problem with(Object... arguments) {
        return Problem.of(this, Objects.requireNonNull(sentence), arguments);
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
