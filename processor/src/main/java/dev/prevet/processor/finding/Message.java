package dev.prevet.processor.finding;

import java.util.Locale;

/** Every sentence that a finding starts with: what is wrong, and what would happen. */
public enum Message {
    SYNTAX(Check.INVALID_SYNTAX, "This is not valid SpEL: %s."),
    BLANK(Check.INVALID_SYNTAX, "The expression is blank; Spring would fail to parse it."),
    DELIMITED(Check.INVALID_SYNTAX, "A rule takes no %s..} around it; Spring would fail to parse it."),
    FOREIGN_CHARACTER(Check.INVALID_SYNTAX, "SpEL does not accept the character %s (U+%04X %s)."),
    TOO_LONG(Check.EXPRESSION_TOO_LARGE, "The expression has more than 10,000 characters; Spring would refuse it."),
    TOO_DEEP(Check.EXPRESSION_TOO_LARGE, "The expression nests more than 200 levels deep; Spring would refuse it."),
    NO_FUNCTION(Check.UNKNOWN_FUNCTION, "There is no function named '%s'; every call that reaches it would fail."),
    NO_PARAMETER(Check.UNKNOWN_VARIABLE, "%s has no parameter named '%s'; Spring would use null."),
    NO_ROOT_PROPERTY(
            Check.UNKNOWN_PROPERTY, "A rule has no property named '%s'; every call that reaches it would fail."),
    NO_PROPERTY(Check.UNKNOWN_PROPERTY, "%s has no property '%s'; every call that reaches it would fail."),
    NO_METHOD(Check.UNKNOWN_METHOD, "%s has no method '%s'; every call that reaches it would fail."),
    NO_TYPE(Check.UNKNOWN_TYPE, "There is no type named '%s'; every call that reaches it would fail."),
    NO_CONSTANT(Check.UNKNOWN_CONSTANT, "%s has no constant '%s'; every call that reaches it would fail."),
    NOT_PUBLIC(
            Check.INACCESSIBLE_MEMBER,
            "%s.%s is not public, so SpEL cannot see it; every call that reaches it would fail."),
    NOT_STATIC(
            Check.INACCESSIBLE_MEMBER,
            "%s.%s is not static, so T(..) cannot reach it; every call that reaches it would fail."),
    NO_OVERLOAD(
            Check.ARGUMENT_MISMATCH,
            "%s does not take (%s), even after SpEL's conversions; every call that reaches it would fail."),
    BAD_LITERAL(Check.INVALID_LITERAL, "%s cannot be converted to %s; every call that reaches it would fail."),
    BAD_PATTERN(Check.INVALID_PATTERN, "This is not a valid pattern: %s; every call that reaches it would fail."),
    BAD_OPERAND(Check.INVALID_OPERAND, "'%s' cannot be applied to %s; every call that reaches it would fail."),
    BAD_ADDRESS(
            Check.INVALID_IP_ADDRESS, "'%s' is not an IP address or range; every request that reaches it would fail."),
    VOID_DECISION(
            Check.NOT_A_DECISION,
            "The expression gives %s, which is no decision; the manager stack would let everyone in, and the voter chain would fail."),
    NO_DECISION(Check.NOT_A_DECISION, "The expression gives %s, which is no decision; every call would fail."),
    NO_RETURN_OBJECT(Check.UNAVAILABLE_OBJECT, "returnObject is not set %s; Spring would use null."),
    NO_FILTER_OBJECT(Check.UNAVAILABLE_OBJECT, "filterObject is not set %s; Spring would use null."),
    UNFILTERABLE(Check.NOT_FILTERABLE, "%s cannot filter %s of %s; every call would fail."),
    FILTERED_STREAM(
            Check.NOT_FILTERABLE,
            "@PreFilter cannot filter the Stream of %s; the method would get every element, or fail."),
    NOTHING_TO_FILTER(Check.INVALID_FILTER_TARGET, "%s has no parameter to filter; every call would fail."),
    AMBIGUOUS_TARGET(
            Check.INVALID_FILTER_TARGET,
            "%s has several parameters, and no filterTarget picks one; every call would fail."),
    UNKNOWN_TARGET(Check.INVALID_FILTER_TARGET, "The filterTarget '%s' is no parameter of %s; every call would fail."),
    MAP_NEEDS_TARGET(
            Check.INVALID_FILTER_TARGET,
            "The voter chain filters the Map of %s only if filterTarget names it; every call would fail."),
    UNPROXYABLE(Check.UNPROXYABLE_METHOD, "%s is %s, so no proxy can intercept it; its rule would never be enforced."),
    RENAMED(
            Check.RENAMED_PARAMETER,
            "%s renames the parameter '%s' that its inherited rule uses; Spring would use null."),
    HIDDEN(
            Check.HIDDEN_PARAMETER,
            "%s names its parameters by @P or @Param, which hides the name '%s'; Spring would use null."),
    COMPETING(Check.COMPETING_RULES, "%s has competing rules: %s; %s."),
    EMPTY_ROLES(Check.EMPTY_ROLE_LIST, "%s lists no role; %s."),
    SHADOWED(Check.SHADOWED_RULE, "The voter chain drops %s on %s, because the method also has %s."),
    DISABLED(Check.DISABLED_ANNOTATION, "%s is never enforced, because the enabling annotation leaves %s off."),
    NAMESPACE(Check.WRONG_NAMESPACE, "The Spring Security on the class path ignores %s; everyone would get in."),
    NO_RETENTION(Check.MISSING_RETENTION, "@%s carries a rule but is not retained at run time; everyone would get in."),
    BAD_TEMPLATE(Check.INVALID_TEMPLATE, "The placeholder {%s} refers to itself; every call would fail."),
    VOTER_TEMPLATE(
            Check.INVALID_TEMPLATE,
            "The voter chain ignores the attributes of @%s, and would use its rule as it is written."),
    NO_OPTION(Check.INVALID_OPTION, "There is no option -A%s."),
    NO_CHECK(Check.INVALID_OPTION, "There is no check named '%s', in %s."),
    BAD_OPTION_VALUE(Check.INVALID_OPTION, "-A%s does not take '%s'."),
    TWO_LEVELS(Check.INVALID_OPTION, "'%s' is given more than one level."),
    NO_OPTION_TYPE(Check.INVALID_OPTION, "-A%s names the type '%s', which is not on the class path; it is ignored."),
    FAULT(Check.INTERNAL_ERROR, "Prevet failed on %s: %s."),
    UNWRITABLE(Check.INTERNAL_ERROR, "Prevet cannot write %s: %s."),
    NULLABLE(Check.NULLABLE_DECISION, "This can be null, and %s."),
    NEVER_EQUAL(Check.IMPOSSIBLE_COMPARISON, "%s never equals %s in SpEL, so this is always %s."),
    CONSTANT(Check.CONSTANT_DECISION, "The expression is always %s, so %s."),
    JOINED_ROLES(Check.ROLES_IN_ONE_STRING, "'%s' is one name to Spring, not several; no caller is likely to have it."),
    DOUBLED_PREFIX(Check.ROLE_PREFIX, "%s adds the prefix again, and would look for '%s'."),
    MISSING_PREFIX(
            Check.ROLE_PREFIX,
            "No stock voter reads '%s', because it lacks the prefix '%s'; the voter chain would deny everyone."),
    VOTER_ATTRIBUTE(Check.ROLE_PREFIX, "The manager stack reads '%s' as an authority, which no caller has."),
    UNDECLARED_ROLE(Check.UNKNOWN_ROLE, "'%s' is not among the roles that %s declares."),
    NO_BEAN(
            Check.UNKNOWN_BEAN,
            "No visible source declares a bean named '%s'; if there is none, every call that reaches it fails."),
    NEAR_MISS(Check.MISSPELLED_MEMBER, "%s has no member '%s', unless the object's own class adds it."),
    UNPROTECTED(
            Check.UNPROTECTED_INHERITED_METHOD,
            "The rule on %s does not cover what it inherits; everyone can call %s."),
    LOST(
            Check.LOST_RULE,
            "%s does not inherit %s from %s on the voter chain; everyone can call it through a class proxy."),
    SELF_CALL(Check.SELF_INVOCATION, "This call does not go through the proxy, so it skips %s on %s."),
    NO_RULE(Check.MISSING_RULE, "The handler %s has no rule in force; only URL rules protect %s.");

    private final Check check;
    private final String format;

    Message(Check check, String format) {
        this.check = check;
        this.format = format;
    }

    public Problem with(Object... arguments) {
        return new Problem(check, String.format(Locale.ROOT, format, arguments), null, null, false);
    }
}
