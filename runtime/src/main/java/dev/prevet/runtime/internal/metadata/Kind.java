package dev.prevet.runtime.internal.metadata;

import java.util.Collections;
import java.util.EnumSet;
import java.util.Set;

/** The kinds of rule. The manager stack has one interceptor for each. */
public enum Kind {
    PRE_FILTER("@PreFilter", "prePostEnabled"),
    PRE_AUTHORIZE("@PreAuthorize", "prePostEnabled"),
    POST_AUTHORIZE("@PostAuthorize", "prePostEnabled"),
    POST_FILTER("@PostFilter", "prePostEnabled"),
    SECURED("@Secured", "securedEnabled"),
    JSR250("@RolesAllowed or @DenyAll", "jsr250Enabled");

    public static final Set<Kind> EXPRESSIONS = Collections.unmodifiableSet(EnumSet.range(PRE_FILTER, POST_FILTER));

    private final String annotation;
    private final String flag;

    Kind(String annotation, String flag) {
        this.annotation = annotation;
        this.flag = flag;
    }

    public boolean hasExpression() {
        return EXPRESSIONS.contains(this);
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
