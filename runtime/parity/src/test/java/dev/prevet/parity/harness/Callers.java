package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Account;
import java.util.Arrays;
import java.util.List;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** Who calls. */
public final class Callers {
    public static final Authentication USER = named("user", "ROLE_USER", "doc:read");
    public static final Authentication ADMIN = named("admin", "ROLE_ADMIN", "ADMIN");

    /** Null stands for a call with no authentication. */
    public static final List<Authentication> ALL = Arrays.asList(
            null,
            new AnonymousAuthenticationToken(
                    "key", "anonymousUser", AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS")),
            USER,
            ADMIN,
            new RememberMeAuthenticationToken(
                    "key", new Account(7, "user"), AuthorityUtils.createAuthorityList("ROLE_USER")));

    private Callers() {}

    public static Authentication named(String name, String... authorities) {
        return new UsernamePasswordAuthenticationToken(
                new Account(7, name), "", AuthorityUtils.createAuthorityList(authorities));
    }
}
