package dev.prevet.runtime.internal.metadata;

/** The kinds of rule. The manager stack has one interceptor for each. */
public enum Kind {
    PRE_FILTER("@PreFilter", "prePostEnabled"),
    PRE_AUTHORIZE("@PreAuthorize", "prePostEnabled"),
    POST_AUTHORIZE("@PostAuthorize", "prePostEnabled"),
    POST_FILTER("@PostFilter", "prePostEnabled"),
    SECURED("@Secured", "securedEnabled"),
    JSR250("@RolesAllowed or @DenyAll", "jsr250Enabled");

    private final String annotation;
    private final String flag;

    Kind(String annotation, String flag) {
        this.annotation = annotation;
        this.flag = flag;
    }

    public boolean hasExpression() {
        return this != SECURED && this != JSR250;
    }

    public boolean isFilter() {
        return this == PRE_FILTER || this == POST_FILTER;
    }

    /** Whether the rule is applied before the method runs. */
    public boolean isBefore() {
        return this != POST_AUTHORIZE && this != POST_FILTER;
    }

    public String annotation() {
        return annotation;
    }

    /** The attribute of the enabling annotation that turns this kind on. */
    public String flag() {
        return flag;
    }
}
