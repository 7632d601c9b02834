package dev.prevet.runtime.internal.stock;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Turns roles into authorities for one prefix. It remembers the texts, which never say anything about a caller. */
public final class RolePrefix {
    /** Roles can come from arguments, and so be endless. */
    private static final int MOST_REMEMBERED = 10_000;

    private final String prefix;
    private final Map<String, String> authorities = new ConcurrentHashMap<>();

    RolePrefix(String prefix) {
        this.prefix = prefix;
    }

    /**
     * The authority that {@code hasRole} looks for. Null for a role that Security 7 rejects and older releases accept:
     * null, a blank, or one with the prefix twice.
     */
    public @Nullable String authorityOf(@Nullable String role) {
        String known = role == null ? null : authorities.get(role);
        return known != null || role == null ? known : workOut(role);
    }

    private @Nullable String workOut(String role) {
        if (role.isBlank() || (!prefix.isEmpty() && role.startsWith(prefix + prefix))) {
            return null;
        }
        String authority = role.startsWith(prefix) ? role : prefix + role;
        if (authorities.size() < MOST_REMEMBERED) {
            authorities.put(role, authority);
        }
        return authority;
    }
}
