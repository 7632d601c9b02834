package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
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
                .anyMatch(filter -> Stream.of(
                                        SpringField.REQUIRES_AUTHENTICATION_REQUEST_MATCHER,
                                        SpringField.LOGOUT_REQUEST_MATCHER,
                                        SpringField.MATCHER)
                                .map(field -> field.optional(filter))
                                .anyMatch(matcher -> matcher != null
                                        && SpringMethod.MATCHES.isIn(matcher)
                                        && (Boolean) SpringMethod.MATCHES.result(matcher, request))
                        || path.equals(SpringField.LOGIN_PAGE_URL.optional(filter))
                        || (Reflect.stockName(filter).contains("OAuth2Authorization") && path.startsWith("/oauth2/")));
    }
}
