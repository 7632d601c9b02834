package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.spring.Reflect;
import java.util.List;

/**
 * A {@code SecurityFilterChain}.
 *
 * @param layers one for each filter that authorizes, all of which a request has to pass
 */
record Chain(Login login, List<Layer> layers, List<?> filters) {
    /** Stands for the requests that Spring Security's filter is not registered for. */
    static final Chain NONE = new Chain(Login.NONE, List.of(), List.of());

    /** The URL rules of one filter, and what it does with a request that none matches. */
    record Layer(FirstMatch<Access> rules, Access otherwise) {}

    static boolean authorizes(Object filter) {
        return Reflect.extendsStock(filter, "AbstractSecurityInterceptor")
                || Reflect.extendsStock(filter, "AuthorizationFilter");
    }
}
