package dev.prevet.scenarios.harness;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.springframework.http.HttpHeaders;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** Who sends a request. */
public sealed interface Caller {
    /** The value of the Authorization header. */
    Optional<String> credentials();

    /** What the application's login makes of the credentials; null if there are none. */
    Authentication authentication();

    record Anonymous() implements Caller {
        @Override
        public Optional<String> credentials() {
            return Optional.empty();
        }

        @Override
        public Authentication authentication() {
            return null;
        }
    }

    /** As the base "users" knows them: each has the one role that is its name. In the base "authorities", the name has the prefix. */
    record User(String name) implements Caller {
        @Override
        public Optional<String> credentials() {
            return Optional.of("Basic " + HttpHeaders.encodeBasicAuth(name, "open-sesame", StandardCharsets.UTF_8));
        }

        @Override
        public Authentication authentication() {
            return UsernamePasswordAuthenticationToken.authenticated(
                    name,
                    null,
                    AuthorityUtils.createAuthorityList(
                            name.startsWith("ROLE_") ? name : "ROLE_" + name, "FACTOR_PASSWORD"));
        }
    }

    record Bearer(Map<String, String> claims) implements Caller {
        static Bearer parse(String claims) {
            return new Bearer(Arrays.stream(claims.split(" ", -1))
                    .map(claim -> claim.split("=", 2))
                    .collect(Collectors.toMap(claim -> claim[0], claim -> claim[1])));
        }

        @Override
        public Optional<String> credentials() {
            return Optional.of("Bearer " + Issuer.sign(claims));
        }

        @Override
        public Authentication authentication() {
            return UsernamePasswordAuthenticationToken.authenticated(
                    Issuer.SUBJECT,
                    null,
                    AuthorityUtils.createAuthorityList("SCOPE_" + claims.get("scope"), "FACTOR_BEARER"));
        }
    }
}
