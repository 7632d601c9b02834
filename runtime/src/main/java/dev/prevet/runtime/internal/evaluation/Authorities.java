package dev.prevet.runtime.internal.evaluation;

import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;

/** Looks for an authority among the caller's, without allocating. Nothing is remembered: authorities can change. */
public final class Authorities {
    private Authorities() {}

    public static Collection<? extends GrantedAuthority> of(Authentication caller, @Nullable RoleHierarchy hierarchy) {
        Collection<? extends GrantedAuthority> own = caller.getAuthorities();
        return hierarchy == null ? own : hierarchy.getReachableGrantedAuthorities(own);
    }

    /** Whether one of the authorities is the prefix followed by the name. */
    public static boolean contain(Collection<? extends GrantedAuthority> authorities, String prefix, String name) {
        for (GrantedAuthority granted : authorities) {
            String authority = granted.getAuthority();
            if (authority != null
                    && authority.length() == prefix.length() + name.length()
                    && authority.endsWith(name)
                    && authority.startsWith(prefix)) {
                return true;
            }
        }
        return false;
    }

    /** The prefix that {@code hasRole} adds to a role: none if it has it already. */
    static String prefixFor(String role, String prefix) {
        return role.startsWith(prefix) ? "" : prefix;
    }

    /** False for what Security 7 rejects, and older releases accept: null, a blank, or the prefix twice. */
    static boolean isOrdinary(@Nullable String name, String prefix) {
        return name != null && !name.isBlank()
                && (prefix.isEmpty() || !name.startsWith(prefix) || !name.startsWith(prefix, prefix.length()));
    }

    /** As for one name. Security 7 also rejects an empty list, and one that names an authority twice. */
    static boolean areOrdinary(@Nullable String[] names, String prefix) {
        for (int i = 0; i < names.length; i++) {
            String name = names[i];
            if (name == null || !isOrdinary(name, prefix)) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if (areSame(name, Objects.requireNonNull(names[j]), prefix)) {
                    return false;
                }
            }
        }
        return names.length > 0;
    }

    private static boolean areSame(String one, String other, String prefix) {
        int oneStart = one.startsWith(prefix) ? prefix.length() : 0;
        int otherStart = other.startsWith(prefix) ? prefix.length() : 0;
        int length = one.length() - oneStart;
        return length == other.length() - otherStart && one.regionMatches(oneStart, other, otherStart, length);
    }
}
