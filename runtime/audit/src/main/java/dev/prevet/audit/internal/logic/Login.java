package dev.prevet.audit.internal.logic;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;

/**
 * What a filter chain makes of a request's caller.
 *
 * @param authenticates false where no filter runs, so that even a caller with credentials is nobody
 * @param anonymous whom a request without credentials gets, or null if it gets no {@code Authentication}
 */
public record Login(boolean authenticates, @Nullable Authentication anonymous) {
    public static final Login NONE = new Login(false, null);
    public static final Login USUAL = of(AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS"));

    public static Login of(Collection<? extends GrantedAuthority> anonymousAuthorities) {
        return new Login(true, new AnonymousAuthenticationToken("prevet", "anonymousUser", anonymousAuthorities));
    }

    /** What remains of a rule for a caller. Null stands for a request without credentials. */
    public Formula decide(Access access, @Nullable Authentication caller, Logic logic) {
        Authentication seen = caller == null ? anonymous : caller;
        return !authenticates || seen == null ? access.grantsNobody() : logic.forCaller(access.grants(), seen);
    }
}
