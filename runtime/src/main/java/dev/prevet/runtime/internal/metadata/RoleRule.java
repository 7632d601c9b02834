package dev.prevet.runtime.internal.metadata;

import java.util.List;

/** A rule without an expression: {@code @Secured} or one of JSR-250. */
public record RoleRule(Mode mode, List<String> roles) {
    /** What the rule asks of the caller. */
    public enum Mode {
        ANY_OF,
        PERMIT_ALL,
        DENY_ALL
    }
}
