package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.spring.Reflect;
import java.util.List;
import java.util.stream.Stream;

/**
 * A {@code SecurityFilterChain}.
 *
 * @param layers one for each filter that authorizes, all of which a request has to pass
 */
record Chain(Login login, List<Layer> layers, List<?> filters) {
    /** The URL rules of one filter, and what it does with a request that none matches. */
    record Layer(FirstMatch<Access> rules, Access otherwise) {}

    /** Whether a filter may answer the request itself, before any rule is asked, as those for logging in and out do. */
    boolean mayAnswer(Object request, String path) {
        return filters.stream()
                .filter(filter -> Reflect.stockName(filter).endsWith("Filter"))
                .anyMatch(filter -> Stream.of("requiresAuthenticationRequestMatcher", "logoutRequestMatcher", "matcher")
                                .map(field -> Reflect.optional(filter, field))
                                .anyMatch(matcher -> matcher != null
                                        && Reflect.offers(matcher, "matches")
                                        && (Boolean) Reflect.result(matcher, "matches", request))
                        || path.equals(Reflect.optional(filter, "loginPageUrl"))
                        || (Reflect.stockName(filter).contains("OAuth2Authorization") && path.startsWith("/oauth2/")));
    }
}
