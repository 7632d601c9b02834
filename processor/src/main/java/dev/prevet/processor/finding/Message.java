package dev.prevet.processor.finding;

/** The sentences of the checks that have several. Each says what is wrong, and what would happen. */
public enum Message {
    SYNTAX(Check.INVALID_SYNTAX, "This is not valid SpEL: %s."),
    BLANK(Check.INVALID_SYNTAX, "The expression is blank; Spring would fail to parse it."),
    DELIMITED(Check.INVALID_SYNTAX, "A rule takes no %s..} around it; Spring would fail to parse it."),
    FOREIGN_CHARACTER(Check.INVALID_SYNTAX, "SpEL does not accept the character %s (U+%04X %s)."),
    NO_ARRAY_SIZE(Check.INVALID_SYNTAX, "An array needs a size or elements; every call that reaches it would fail."),
    TOO_LONG(Check.EXPRESSION_TOO_LARGE, "The expression has more than 10,000 characters; Spring would refuse it."),
    TOO_DEEP(Check.EXPRESSION_TOO_LARGE, "The expression nests more than 200 levels deep; Spring would refuse it."),
    NO_ROOT_PROPERTY(
            Check.UNKNOWN_PROPERTY, "A rule has no property named '%s'; every call that reaches it would fail."),
    NO_PROPERTY(Check.UNKNOWN_PROPERTY, "%s has no property '%s'; every call that reaches it would fail."),
    NOT_PUBLIC(
            Check.INACCESSIBLE_MEMBER,
            "%s.%s is not public, so SpEL cannot see it; every call that reaches it would fail."),
    NOT_STATIC(
            Check.INACCESSIBLE_MEMBER,
            "%s.%s is not static, so T(..) cannot reach it; every call that reaches it would fail."),
    VOID_DECISION(
            Check.NOT_A_DECISION,
            "The expression gives %s, which is no decision; unless it throws, the manager stack lets everyone in, and the voter chain fails the call."),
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
    UNPROXYABLE_CLASS(
            Check.UNPROXYABLE_METHOD,
            "%s is a final class, which no class proxy can extend; its rule would never be enforced."),
    HANDLER_ON_PROXY(
            Check.UNPROXYABLE_METHOD,
            "The handler %s is %s, so it would run on the controller's proxy, whose fields are null."),
    LEFT_TO_OWN_INTERCEPTOR(
            Check.DISABLED_ANNOTATION,
            "%s is never enforced unless an interceptor of your own reads it, because the enabling annotation leaves %s off."),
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
    DOUBLED_PREFIX(Check.ROLE_PREFIX, "%s adds the prefix again, and would look for '%s'."),
    MISSING_PREFIX(
            Check.ROLE_PREFIX,
            "No stock voter reads '%s', because it lacks the prefix '%s'; the voter chain would deny everyone."),
    SCOPE_AS_ROLE(Check.ROLE_PREFIX, "A scope is an authority, not a role; Spring would look for '%s'."),
    VOTER_ATTRIBUTE(Check.ROLE_PREFIX, "The manager stack reads '%s' as an authority, which no caller has."),
    LOST(
            Check.LOST_RULE,
            "%s does not inherit %s from %s on the voter chain; everyone can call it through a class proxy."),
    BORROWED(
            Check.LOST_RULE,
            "%s does not get %s from %s, which its own class does not implement; everyone can call it through a class proxy."),
    OPEN_OVERLOAD(
            Check.MISSING_RULE, "%s has no rule, though another method of its name has one; everyone can call it."),
    NO_RULE(Check.MISSING_RULE, "The handler %s has no rule in force; only URL rules protect %s.");

    private final Check check;
    private final String format;

    Message(Check check, String format) {
        this.check = check;
        this.format = format;
    }

    public Problem with(Object... arguments) {
        return Problem.of(check, format, arguments);
    }
}
