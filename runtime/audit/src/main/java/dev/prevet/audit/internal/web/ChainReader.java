package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Expressions;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.Release;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import dev.prevet.audit.internal.spring.Voters;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.expression.Expression;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** Reads the filter chains of a context, with their URL rules. */
final class ChainReader {
    static final String FILTER = "springSecurityFilterChain";
    private static final Pattern REFERENCE = Pattern.compile("'[^']*'|#\\w+");

    private final Readers readers;
    private final Logic logic;
    private final Matchers matchers;
    private final Object request;
    private final String dispatch;

    ChainReader(Readers readers, Matchers matchers, Requests requests) {
        this.readers = readers;
        this.logic = readers.logic();
        this.matchers = matchers;
        this.dispatch = requests.dispatch;
        this.request = requests.of(new Samples.Request("GET", "/"));
    }

    /** Spring Security's filter, or null. */
    static @Nullable Object proxyOf(Beans beans) {
        Object proxy = beans.named(FILTER);
        return proxy != null && Reflect.stockName(proxy).equals("DebugFilter")
                ? SpringMethod.GET_FILTER_CHAIN_PROXY.result(proxy)
                : proxy;
    }

    FirstMatch<Chain> read(Container container) {
        FirstMatch<Chain> chains = new FirstMatch<>();
        List<Shape> filtered = container.securedBy(dispatch);
        Object proxy = filtered.isEmpty() ? null : proxyOf(readers.beans());
        Formula outside = matchers.ofPatterns(filtered).negate();
        if (proxy != null && outside.type() != FType.FALSE) {
            chains.add(outside, matchers, Chain.NONE);
        }
        if (proxy != null && !SpringMethod.GET_FILTER_CHAINS.isIn(proxy)) {
            Chain.Layer unknown = new Chain.Layer(
                    new FirstMatch<>(), logic.unread(readers.names().of(proxy)));
            chains.add(logic.factory.verum(), matchers, new Chain(Login.USUAL, List.of(unknown), List.of()));
        } else if (proxy != null) {
            for (Object chain : (List<?>) SpringMethod.GET_FILTER_CHAINS.result(proxy)) {
                boolean stock = Reflect.stockName(chain).equals("DefaultSecurityFilterChain");
                chains.add(
                        matchers.read(stock ? SpringField.REQUEST_MATCHER.get(chain) : chain),
                        matchers,
                        chainOf((List<?>) SpringMethod.GET_FILTERS.result(chain)));
            }
        }
        return chains;
    }

    private Chain chainOf(List<?> filters) {
        try {
            return readFilters(filters);
        } catch (RuntimeException unreadable) {
            return new Chain(
                    Login.USUAL,
                    List.of(new Chain.Layer(new FirstMatch<>(), readers.unread("the filter chain", unreadable))),
                    filters);
        }
    }

    private Chain readFilters(List<?> filters) {
        Login login = new Login(!filters.isEmpty(), null);
        List<Chain.Layer> layers = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Object filter : filters) {
            if (Reflect.extendsStock(filter, "AnonymousAuthenticationFilter")) {
                login = Login.of(SpringField.AUTHORITIES.list(filter).stream()
                        .map(GrantedAuthority.class::cast)
                        .toList());
            }
            boolean interceptor = Reflect.extendsStock(filter, "AbstractSecurityInterceptor");
            // A second FilterSecurityInterceptor skips a request that the first has seen, unless it is told otherwise.
            boolean skipped = interceptor
                    && !seen.add(Reflect.stockName(filter))
                    && Boolean.TRUE.equals(SpringField.OBSERVE_ONCE_PER_REQUEST.optional(filter));
            if (!skipped && Chain.authorizes(filter) && checks(filter, interceptor)) {
                FirstMatch<Access> rules = new FirstMatch<>();
                layers.add(new Chain.Layer(rules, readers.orUnknown("the URL rules", () -> readInto(rules, filter))));
            }
        }
        return new Chain(login, layers, filters);
    }

    /** Whether a filter looks again at a request that is dispatched a second time. */
    private boolean checks(Object filter, boolean interceptor) {
        boolean once = !dispatch.equals(Requests.FIRST)
                && Boolean.TRUE.equals(SpringField.OBSERVE_ONCE_PER_REQUEST.optional(filter));
        if (dispatch.equals("ASYNC") && !interceptor) {
            return !Boolean.FALSE.equals(SpringField.FILTER_ASYNC_DISPATCH.optional(filter));
        }
        return dispatch.equals("ERROR") && !interceptor
                ? !Boolean.FALSE.equals(SpringField.FILTER_ERROR_DISPATCH.optional(filter))
                : !once;
    }

    /** Gives what holds where no rule matches. */
    private Access readInto(FirstMatch<Access> rules, Object filter) {
        return switch (Reflect.stockName(filter)) {
            case "AuthorizationFilter" ->
                readManager(rules, Reflect.unwrap(SpringField.AUTHORIZATION_MANAGER.get(filter)));
            case "FilterSecurityInterceptor" -> readInterceptor(rules, filter);
            default -> logic.unread(readers.names().of(filter));
        };
    }

    private Access readManager(FirstMatch<Access> rules, Object manager) {
        if (!Reflect.stockName(manager).equals("RequestMatcherDelegatingAuthorizationManager")) {
            return ruleOf(manager, request);
        }
        Object secured = Reflect.create(Reflect.SECURITY + "web.access.intercept.RequestAuthorizationContext", request);
        IdentityHashMap<Object, Access> read = new IdentityHashMap<>();
        for (Object entry : SpringField.MAPPINGS.list(manager)) {
            add(
                    rules,
                    SpringField.REQUEST_MATCHER.get(entry),
                    read.computeIfAbsent(SpringField.ENTRY.get(entry), rule -> ruleOf(rule, secured)));
        }
        // Security 5 abstains, which lets the request through.
        return logic.constant(!Release.V6_0.isReached());
    }

    /** A rule reads the variables of its own pattern, so what it means depends on where they stand. */
    private void add(FirstMatch<Access> rules, Object matcher, Access rule) {
        Formula when = matchers.read(matcher);
        List<String> patterns = matchers.leavesOf(when).stream()
                .filter(leaf -> leaf.shape() != null)
                .map(Matchers.Leaf::text)
                .filter(text -> text.contains("{"))
                .sorted()
                .toList();
        rules.add(
                when,
                !Reflect.stockName(matcher).equals("AnyRequestMatcher"),
                matchers,
                patterns.isEmpty()
                        ? rule
                        : logic.rename(
                                rule,
                                name -> byPosition(name, patterns),
                                name -> name + ", for " + String.join(" or ", patterns)));
    }

    private static String byPosition(String condition, List<String> patterns) {
        return REFERENCE.matcher(condition).replaceAll(reference -> {
            String places = patterns.stream()
                    .map(pattern -> Shape.placeOf(reference.group().substring(1), pattern))
                    .filter(place -> !place.isEmpty())
                    .distinct()
                    .collect(Collectors.joining("_"));
            return Matcher.quoteReplacement(places.isEmpty() ? reference.group() : "#segment" + places);
        });
    }

    private Access ruleOf(Object manager, Object secured) {
        return readers.orUnknown(
                "the URL rule " + ClassUtils.getShortName(manager.getClass()).replaceFirst("[.$]+Lambda.*", ""), () -> {
                    Access read = readers.managers()
                            .read(
                                    manager,
                                    secured,
                                    web -> readers.expressions()
                                            .read(
                                                    ((Expression) SpringField.EXPRESSION.get(web))
                                                            .getExpressionString(),
                                                    SpringField.EXPRESSION_HANDLER.get(web),
                                                    new Expressions.Lazily(secured),
                                                    List.of()));
                    Assert.state(
                            readers.managers().confirms(read, Reflect.unwrap(manager), secured),
                            "Spring answers otherwise");
                    return read;
                });
    }

    private Access readInterceptor(FirstMatch<Access> rules, Object interceptor) {
        Object source = SpringField.SECURITY_METADATA_SOURCE.get(interceptor);
        if (!Reflect.stockName(source).endsWith("FilterInvocationSecurityMetadataSource")) {
            return logic.unread(readers.names().of(source));
        }
        Object secured = Reflect.create(Reflect.SECURITY + "web.FilterInvocation", "/", "GET");
        ((Map<?, ?>) SpringField.REQUEST_MAP.get(source))
                .forEach((matcher, attributes) -> add(
                        rules,
                        matcher,
                        readers.orUnknown(
                                "the URL rule " + Voters.describe((Collection<?>) attributes),
                                () -> readers.voters()
                                        .read(interceptor, (Collection<?>) attributes, secured, List.of()))));
        return readers.voters().read(interceptor, List.of(), secured, List.of());
    }
}
