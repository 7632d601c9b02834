package dev.prevet.runtime.internal.caller;

import java.util.Arrays;
import java.util.Collection;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.util.Assert;

/** Looks for an authority among the caller's. Nothing is remembered between calls: authorities can change. */
public final class Authorities {
    private Authorities() {}

    public static Collection<? extends GrantedAuthority> of(Authentication caller, @Nullable RoleHierarchy hierarchy) {
        Collection<? extends GrantedAuthority> own = caller.getAuthorities();
        return hierarchy == null ? own : hierarchy.getReachableGrantedAuthorities(own);
    }

    /** Fails where {@code AuthorityUtils.authorityListToSet} does. */
    public static @Nullable String[] namesOf(Collection<? extends GrantedAuthority> authorities) {
        Assert.notNull(authorities, "userAuthorities cannot be null");
        @Nullable String[] names = new String[authorities.size()];
        int count = 0;
        for (GrantedAuthority granted : authorities) {
            // A concurrent collection may have grown since it gave its size.
            names = count < names.length ? names : Arrays.copyOf(names, 2 * count + 1);
            names[count++] = granted.getAuthority();
        }
        return names;
    }

    /** Whether the authorities still have the names that {@link #namesOf} gave. */
    public static boolean haveNames(Collection<? extends GrantedAuthority> authorities, @Nullable String[] names) {
        int count = 0;
        try {
            for (GrantedAuthority granted : authorities) {
                if (count == names.length || !Objects.equals(granted.getAuthority(), names[count++])) {
                    return false;
                }
            }
        } catch (RuntimeException unreadable) {
            return false;
        }
        return count == names.length;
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
