package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Passing;
import dev.prevet.audit.internal.method.Bystanders;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.source.Surroundings;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.PathMatcher;
import org.springframework.util.StringUtils;
import org.springframework.web.servlet.handler.MappedInterceptor;

/** Sorts filters and interceptors: each is understood, is known to be harmless, or gets a fingerprint. */
final class Stages {
    /** Harmless, unless the application has put code of its own into one. */
    private static final Set<String> PLUMBING = Set.of(
            "DefaultLoginPageGeneratingFilter",
            "DefaultLogoutPageGeneratingFilter",
            "ExceptionTranslationFilter",
            "LogoutFilter",
            "SecurityContextHolderFilter",
            "SecurityContextPersistenceFilter",
            "SessionManagementFilter");

    static final String SESSION = "the session's login";

    /** It has the request tell who is logged in. */
    static final String SERVLET_API = "SecurityContextHolderAwareRequestFilter";

    /** These act on credentials, tokens or headers, which a verdict takes as given. */
    private static final Set<String> ON_CREDENTIALS = Set.of(
            "AnonymousAuthenticationFilter",
            "AuthenticationFilter",
            "BasicAuthenticationFilter",
            "BearerTokenAuthenticationFilter",
            "ConcurrentSessionFilter",
            "CorsFilter",
            "CsrfFilter",
            "DigestAuthenticationFilter",
            "ForwardedHeaderFilter",
            "MvcCorsFilter",
            "RememberMeAuthenticationFilter",
            "X509AuthenticationFilter");

    /** A filter that sets the caller, and asks one of these, may exchange one login for another. */
    private static final String WHO_IS_LOGGED_IN =
            ".*(\\.(Authentication|Principal)\\.get\\w+|Request\\w*\\.(getUserPrincipal|isUserInRole|getRemoteUser))";

    private final Readers readers;
    private final Deciders deciders;
    private final Classes classes;
    private final Requests requests;
    private final IdentityHashMap<Object, Stage> known = new IdentityHashMap<>();

    Stages(Readers readers, Requests requests) {
        this.readers = readers;
        this.deciders = readers.deciders();
        this.classes = readers.prints().classes();
        this.requests = requests;
    }

    Stage ofFilter(Object filter) {
        return known.computeIfAbsent(
                filter,
                unused -> orUnknown(
                        filter,
                        () -> readFilter(Container.delegateOf(readers.beans().real(filter), readers.beans()))));
    }

    Stage ofInterceptor(Object interceptor) {
        if (interceptor instanceof MappedInterceptor mapped) {
            return ofInterceptor(mapped.getInterceptor()).within(scopeOf(mapped));
        }
        return known.computeIfAbsent(interceptor, unused -> orUnknown(interceptor, () -> readInterceptor(interceptor)));
    }

    private Stage orUnknown(Object stage, Supplier<Stage> reading) {
        try {
            return reading.get();
        } catch (RuntimeException | LinkageError failure) {
            LogFactory.getLog("dev.prevet.audit").debug("Cannot read " + stage.getClass(), failure);
            String name = deciders.of(Decider.Kind.FILTER, stage);
            return stage(
                    name.endsWith(Deciders.UNREAD) ? name : name + Deciders.UNREAD,
                    Stage.Effect.SERVES,
                    request -> true);
        }
    }

    private static Stage stage(@Nullable String name, Stage.Effect effect, Predicate<Samples.Request> acts) {
        return new Stage(name, effect, acts, Set.of(), Stage.Scope.ALL);
    }

    private Stage readFilter(Object filter) {
        Object target = Beans.targetOf(filter);
        String stock = target.getClass().getName().startsWith("org.springframework.") && !classes.owns(target)
                ? target.getClass().getSimpleName()
                : "";
        if (Chain.authorizes(target) && !stock.isEmpty()) {
            return Stage.RULES;
        }
        if (stock.equals(SERVLET_API)) {
            Object prefix = SpringField.SERVLET_ROLE_PREFIX.nullable(target);
            return stage(
                    "ROLE_".equals(prefix)
                            ? null
                            : "isUserInRole with the prefix '" + Objects.toString(prefix, "") + "'",
                    Stage.Effect.NONE,
                    request -> false);
        }
        if (Bystanders.includes(target.getClass())
                || (stock.equals("AnonymousAuthenticationFilter")
                        && SpringField.PRINCIPAL.get(target).equals("anonymousUser"))) {
            return stage(null, Stage.Effect.DIVERTS, servedBy(target));
        }
        Printed printed = readers.prints().of(target);
        boolean leavesCorsToMvc = stock.endsWith("CorsFilter")
                && Reflect.captured(target).stream()
                        .noneMatch(part -> Reflect.extendsStock(part, "UrlBasedCorsConfigurationSource"));
        if (PLUMBING.contains(stock) || leavesCorsToMvc) {
            return stage(
                    printed.hasOwnCode() || printed.traits().answers() || limitsSessions(target)
                            ? deciders.of(Decider.Kind.FILTER, target)
                            : sessionsOf(target),
                    Stage.Effect.DIVERTS,
                    servedBy(target));
        }
        List<Body> code = classes.owns(target)
                ? classes.entriesOf(target).stream()
                        .filter(body -> Lambdas.isLambda(target) || body.name().startsWith("doFilter"))
                        .toList()
                : List.of();
        if (!code.isEmpty()) {
            return readOwnFilter(target, code, printed.traits());
        }
        String name = deciders.of(Decider.Kind.FILTER, target);
        if (ON_CREDENTIALS.contains(stock)) {
            return stage(name, Stage.Effect.NONE, request -> false);
        }
        if (stock.endsWith("HiddenHttpMethodFilter")) {
            return stage(
                    name,
                    Stage.Effect.DIVERTS,
                    request -> request.method().equals("POST") && StringUtils.hasLength(request.query()));
        }
        if (stock.equals("UrlHandlerFilter")) {
            return stage(name, Stage.Effect.DIVERTS, request -> request.path().endsWith("/"));
        }
        boolean ofSecurity = !Reflect.stockName(target).isEmpty()
                || Reflect.extendsStock(target, "AbstractAuthenticationProcessingFilter");
        return ofSecurity && !matchersOf(target).isEmpty()
                ? stage(name, Stage.Effect.DIVERTS, servedBy(target))
                : stage(name, alwaysPassesOn(target) ? Stage.Effect.DIVERTS : Stage.Effect.SERVES, request -> true);
    }

    private static boolean limitsSessions(Object filter) {
        return !Reflect.within(
                        filter,
                        part -> Reflect.extendsStock(part, "ConcurrentSessionControlAuthenticationStrategy"),
                        part -> Reflect.stockName(part)
                                .matches("SessionManagementFilter|CompositeSessionAuthenticationStrategy"))
                .isEmpty();
    }

    /** What one of Spring Security's plain filters lets a session do, or null. */
    private @Nullable String sessionsOf(Object filter) {
        List<Object> parts = Reflect.within(
                filter,
                part -> true,
                part -> Reflect.stockName(part)
                        .matches(
                                "SecurityContext\\w+Filter|LogoutFilter|Delegating\\w+Repository|CompositeLogoutHandler"));
        if (parts.stream()
                .anyMatch(part -> Reflect.extendsStock(part, "SecurityContextLogoutHandler")
                        && !(Boolean) SpringMethod.IS_INVALIDATE_HTTP_SESSION.result(part))) {
            return "a logout that keeps the session";
        }
        String cookies = parts.stream()
                .filter(part -> Reflect.stockName(part).matches("(CookieClearing|HeaderWriter)LogoutHandler"))
                .map(part -> readers.prints().of(part).fingerprint().code())
                .collect(Collectors.joining());
        if (!cookies.isEmpty()) {
            return "a logout that clears cookies " + Fingerprint.hashOf(cookies);
        }
        return parts.stream()
                .filter(part -> Reflect.extendsStock(part, "HttpSessionSecurityContextRepository"))
                .map(SpringField.SESSION_KEY::get)
                .map(key -> SESSION + (key.equals("SPRING_SECURITY_CONTEXT") ? "" : " under '" + key + "'"))
                .findFirst()
                .orElse(null);
    }

    /** For a filter of another library than Spring. */
    private boolean alwaysPassesOn(Object filter) {
        List<Body> code = Stream.of("doFilter", "doFilterInternal")
                .flatMap(name -> classes.bodiesNamed(ClassUtils.getUserClass(filter), name).stream())
                .toList();
        return !code.isEmpty() && code.stream().allMatch(body -> Passing.always(body, "doFilter", classes));
    }

    private Stage readOwnFilter(Object filter, List<Body> code, Traits traits) {
        boolean passes = code.stream().allMatch(body -> Passing.always(body, "doFilter", classes));
        boolean plain = classes.extendsOnlyAdapters(filter.getClass());
        if (passes
                && plain
                && readers.prints().isIdle(traits)
                && code.stream().allMatch(body -> Passing.unchanged(body, "doFilter"))) {
            return stage(null, Stage.Effect.NONE, request -> false);
        }
        noteContextPath(traits, passes);
        return new Stage(
                deciders.of(Decider.Kind.FILTER, filter),
                effectOf(traits, passes && plain),
                request -> true,
                traits.annotations(),
                Stage.Scope.ALL);
    }

    private void noteContextPath(Traits traits, boolean passes) {
        if (effectOf(traits, passes).compareTo(Stage.Effect.REFUSES) >= 0) {
            Surroundings.addContextPath(traits, readers);
        }
    }

    private static Stage.Effect effectOf(Traits traits, boolean passes) {
        if (traits.answers() || (!passes && traits.calls(".*\\.(write\\w*|copy|transferTo)"))) {
            return Stage.Effect.SERVES;
        }
        if (!passes || traits.disguises() || (traits.setsCaller() && traits.calls(WHO_IS_LOGGED_IN))) {
            return Stage.Effect.DIVERTS;
        }
        boolean refuses = traits.refuses()
                || traits.calls(".*(Response\\.(sendError|setStatus|sendRedirect)|\\.clearContext|Request\\.logout)");
        return refuses && traits.setsCaller()
                ? Stage.Effect.DIVERTS
                : refuses ? Stage.Effect.REFUSES : traits.setsCaller() ? Stage.Effect.LOGS_IN : Stage.Effect.NONE;
    }

    private Stage readInterceptor(Object given) {
        Object interceptor = Beans.targetOf(readers.beans()
                .real(
                        Reflect.extendsStock(given, "WebRequestHandlerInterceptorAdapter")
                                ? Reflect.captured(given).get(0)
                                : given));
        if (Bystanders.includes(interceptor.getClass())) {
            return stage(null, Stage.Effect.NONE, request -> false);
        }
        if (!classes.owns(interceptor)) {
            return stage(deciders.of(Decider.Kind.INTERCEPTOR, interceptor), Stage.Effect.DIVERTS, request -> true);
        }
        Traits traits = readers.prints().of(interceptor).traits();
        boolean passes = classes.extendsOnlyAdapters(interceptor.getClass())
                && classes.entriesOf(interceptor).stream()
                        .filter(body -> body.descriptor().endsWith(")Z"))
                        .allMatch(Passing::returnsTrue);
        noteContextPath(traits, passes);
        return passes && readers.prints().isIdle(traits)
                ? stage(null, Stage.Effect.NONE, request -> false)
                : new Stage(
                        deciders.of(Decider.Kind.INTERCEPTOR, interceptor),
                        effectOf(traits, passes),
                        request -> true,
                        traits.annotations(),
                        Stage.Scope.ALL);
    }

    /** Something else of the application's through which a request passes, and which counts only if it has to do with the caller. */
    Stage ofHelper(Object helper) {
        return known.computeIfAbsent(
                helper,
                unused -> orUnknown(helper, () -> {
                    Traits traits = readers.prints().of(helper).traits();
                    return traits.looksAtCaller()
                            ? new Stage(
                                    deciders.of(Decider.Kind.INTERCEPTOR, helper),
                                    traits.refuses() ? Stage.Effect.REFUSES : Stage.Effect.NONE,
                                    request -> true,
                                    traits.annotations(),
                                    Stage.Scope.ALL)
                            : stage(null, Stage.Effect.NONE, request -> false);
                }));
    }

    /** Spring's own is asked about each request. */
    Stage ofFirewall(Object firewall) {
        return stage(deciders.of(Decider.Kind.FILTER, firewall), Stage.Effect.REFUSES, request -> {
            try {
                return classes.owns(firewall)
                        || SpringMethod.GET_FIREWALLED_REQUEST.call(firewall, requests.of(request)) == null;
            } catch (RuntimeException refused) {
                return true;
            }
        });
    }

    /** Something that is not understood at all. */
    Stage ofUnknown(Object stage) {
        return stage(deciders.of(Decider.Kind.FILTER, stage), Stage.Effect.DIVERTS, request -> true);
    }

    Stage ofUnknown(String title, Printed code) {
        return stage(deciders.add(Decider.Kind.FILTER, title, code), Stage.Effect.DIVERTS, request -> true);
    }

    private static Stage.Scope scopeOf(MappedInterceptor mapped) {
        Function<SpringField, List<Shape>> patterns = field -> field.nullable(mapped) == null
                ? List.of()
                : field.list(mapped).stream()
                        .map(pattern -> Shape.of(null, (String) SpringField.PATTERN_STRING.get(pattern)))
                        .toList();
        String methods = Stream.of(SpringField.INCLUDE_HTTP_METHODS, SpringField.EXCLUDE_HTTP_METHODS)
                .filter(field ->
                        field.optional(mapped) != null && !field.list(mapped).isEmpty())
                .map(field -> (field == SpringField.INCLUDE_HTTP_METHODS ? " for " : " but not ") + field.list(mapped))
                .collect(Collectors.joining());
        List<Shape> included = patterns.apply(SpringField.INCLUDE_PATTERNS);
        if (SpringField.PATH_MATCHER.optional(mapped) instanceof PathMatcher own && own.match("/a", "/A")) {
            // Shapes mind case, so it may take any request.
            return new Stage.Scope(
                    Container.EVERYTHING,
                    List.of(),
                    " in any case for " + included + " but not " + patterns.apply(SpringField.EXCLUDE_PATTERNS)
                            + methods);
        }
        return new Stage.Scope(
                included.isEmpty() ? Container.EVERYTHING : included,
                patterns.apply(SpringField.EXCLUDE_PATTERNS),
                methods);
    }

    /** The matchers of the requests that one of Spring Security's filters answers itself. */
    static List<Object> matchersOf(Object filter) {
        List<Object> matchers = new ArrayList<>();
        if (ON_CREDENTIALS.contains(filter.getClass().getSimpleName())) {
            return matchers;
        }
        Predicate<Object> isMatcher = value -> Classes.supertypesOf(value.getClass()).stream()
                .anyMatch(type -> type.getName().equals(Reflect.SECURITY + "web.util.matcher.RequestMatcher"));
        @SuppressWarnings("ReferenceEquality")
        Predicate<Object> holdsOne = value -> value == filter
                || value.getClass()
                        .getName()
                        .matches("org\\.springframework\\.security\\..*(Request|Endpoint)Resolver");
        matchers.addAll(Reflect.within(filter, isMatcher, holdsOne));
        if (SpringField.LOGIN_PAGE_URL.optional(filter) instanceof String page) {
            matchers.add(Shape.of("GET", page));
        }
        return filter.getClass().getName().startsWith("org.springframework.web.") ? List.of() : matchers;
    }

    private Predicate<Samples.Request> servedBy(Object filter) {
        List<Object> matchers = matchersOf(filter);
        return request -> matchers.stream().anyMatch(matcher -> {
            try {
                return matcher instanceof Shape page
                        ? page.contains(Shape.of(request.method(), request.path()))
                        : (Boolean) SpringMethod.MATCHES.result(matcher, requests.of(request));
            } catch (RuntimeException needsMore) {
                return true;
            }
        });
    }
}
