package dev.prevet.runtime.internal.metadata;

import org.jspecify.annotations.Nullable;

/** The rules of one method on one stack. It is filled in while its class is loaded, and never changes after. */
public final class MethodRules {
    /** The method is proved to have no rule. */
    public static final MethodRules NONE = new MethodRules();

    /** Only Spring's own lookup can tell. */
    public static final MethodRules UNKNOWN = new MethodRules();

    static {
        UNKNOWN.leaveToSpring("it is not in generated metadata");
    }

    private @Nullable ExpressionRule preFilter;
    private @Nullable ExpressionRule preAuthorize;
    private @Nullable ExpressionRule postAuthorize;
    private @Nullable ExpressionRule postFilter;
    private @Nullable RoleRule secured;
    private @Nullable RoleRule jsr250;
    private @Nullable String springReason;

    MethodRules() {}

    public @Nullable ExpressionRule expression(Kind kind) {
        return switch (kind) {
            case PRE_FILTER -> preFilter;
            case PRE_AUTHORIZE -> preAuthorize;
            case POST_AUTHORIZE -> postAuthorize;
            case POST_FILTER -> postFilter;
            case SECURED, JSR250 -> null;
        };
    }

    public @Nullable RoleRule roles(Kind kind) {
        return kind == Kind.SECURED ? secured : kind == Kind.JSR250 ? jsr250 : null;
    }

    public boolean has(Kind kind) {
        return expression(kind) != null || roles(kind) != null;
    }

    /** Such a method lists no rule here, which must not be read as "unsecured". */
    public boolean isLeftToSpring() {
        return springReason != null;
    }

    public @Nullable String springReason() {
        return springReason;
    }

    void put(Kind kind, ExpressionRule rule) {
        switch (kind) {
            case PRE_FILTER -> preFilter = rule;
            case PRE_AUTHORIZE -> preAuthorize = rule;
            case POST_AUTHORIZE -> postAuthorize = rule;
            case POST_FILTER -> postFilter = rule;
            case SECURED, JSR250 -> throw new IllegalArgumentException(kind + " has no expression");
        }
    }

    void put(Kind kind, RoleRule rule) {
        if (kind == Kind.SECURED) {
            secured = rule;
        } else {
            jsr250 = rule;
        }
    }

    void leaveToSpring(String reason) {
        springReason = reason;
    }
}
