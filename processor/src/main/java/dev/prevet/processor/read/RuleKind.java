package dev.prevet.processor.read;

import dev.prevet.processor.model.Spring;

/** The eight annotations. */
public enum RuleKind {
    PRE_FILTER("PreFilter", Family.PRE_POST),
    PRE_AUTHORIZE("PreAuthorize", Family.PRE_POST),
    POST_AUTHORIZE("PostAuthorize", Family.PRE_POST),
    POST_FILTER("PostFilter", Family.PRE_POST),
    SECURED("Secured", Family.SECURED),
    ROLES_ALLOWED("RolesAllowed", Family.JSR250),
    PERMIT_ALL("PermitAll", Family.JSR250),
    DENY_ALL("DenyAll", Family.JSR250);

    private final String annotation;
    private final Family family;

    RuleKind(String annotation, Family family) {
        this.annotation = annotation;
        this.family = family;
    }

    public String annotation() {
        return annotation;
    }

    public Family family() {
        return family;
    }

    public boolean hasExpression() {
        return family == Family.PRE_POST;
    }

    public boolean isFilter() {
        return this == PRE_FILTER || this == POST_FILTER;
    }

    /** A method has at most one rule in each slot. The three of JSR-250 share one. */
    public RuleKind slot() {
        return family == Family.JSR250 ? ROLES_ALLOWED : this;
    }

    String qualifiedName(String jsr250Namespace) {
        return switch (family) {
            case PRE_POST -> Spring.security("access.prepost." + annotation);
            case SECURED -> Spring.security("access.annotation." + annotation);
            case JSR250 -> jsr250Namespace + ".annotation.security." + annotation;
        };
    }
}
