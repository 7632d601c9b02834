package dev.prevet.runtime.internal.metadata;

import java.util.List;

/** A rule without an expression: {@code @Secured} or one of JSR-250. */
public final class RoleRule {
    private final Mode mode;
    private final List<String> roles;
    private Prefixed prefixed;

    private record Prefixed(String prefix, List<String> roles) {}

    RoleRule(Mode mode, List<String> roles) {
        this.mode = mode;
        this.roles = roles;
        this.prefixed = new Prefixed("", roles);
    }

    public Mode mode() {
        return mode;
    }

    public List<String> roles() {
        return roles;
    }

    /** The roles, each with the prefix in front. */
    public List<String> withPrefix(String prefix) {
        Prefixed known = prefixed;
        if (!known.prefix().equals(prefix)) {
            known = new Prefixed(prefix, roles.stream().map(prefix::concat).toList());
            prefixed = known;
        }
        return known.roles();
    }
    /** What the rule asks of the caller. */
    public enum Mode {
        ANY_OF,
        PERMIT_ALL,
        DENY_ALL
    }
}
