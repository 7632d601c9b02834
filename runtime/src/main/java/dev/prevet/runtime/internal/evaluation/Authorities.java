package dev.prevet.runtime.internal.evaluation;

import java.util.Collection;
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

    public static boolean contain(Collection<? extends GrantedAuthority> authorities, String wanted) {
        for (GrantedAuthority granted : authorities) {
            if (wanted.equals(granted.getAuthority())) {
                return true;
            }
        }
        return false;
    }
}
