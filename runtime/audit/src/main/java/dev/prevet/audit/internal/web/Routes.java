package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.condition.NameValueExpression;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.ServletRequestPathUtils;

/** The routes of Spring MVC's handler mappings, which include those of libraries and of Actuator. */
final class Routes {
    final List<Route> all = new ArrayList<>();

    /** The handlers of static files, which have lines only where there are files. */
    final List<Route> resources = new ArrayList<>();

    private final List<HandlerMapping> mappings;
    private final Requests requests;
    private final Readers readers;
    private final Mappings settings;
    private final Stages stages;

    private Routes(
            List<HandlerMapping> mappings, Requests requests, Readers readers, Mappings settings, Stages stages) {
        this.mappings = mappings;
        this.requests = requests;
        this.readers = readers;
        this.settings = settings;
        this.stages = stages;
    }

    static Routes read(Readers readers, Requests requests, Container container, Stages stages) {
        List<HandlerMapping> mappings = new ArrayList<>();
        readers.beans()
                .all(HandlerMapping.class::isAssignableFrom)
                .forEach(mapping -> mappings.add((HandlerMapping) mapping));
        AnnotationAwareOrderComparator.sort(mappings);
        Routes routes =
                new Routes(mappings, requests, readers, new Mappings(readers, stages, requests, container), stages);
        routes.readMappings();
        return routes;
    }

    private void readMappings() {
        for (HandlerMapping mapping : mappings) {
            int earlier = all.size();
            try {
                addMapping(mapping);
            } catch (RuntimeException unreadable) {
                addUnknown(mapping, Route.Mapping.NONE);
            }
            dropHidden(earlier);
        }
        Set<String> others = all.stream()
                .filter(route -> !isFunction(route))
                .map(route -> route.shape().key())
                .collect(Collectors.toSet());
        all.replaceAll(
                route -> isFunction(route) && others.contains(route.shape().key())
                        ? new Route(
                                route.shape(),
                                "[function]",
                                route.conditions(),
                                List.of("a function"),
                                route.handler(),
                                route.mapping())
                        : route);
        all.sort(Comparator.comparing((Route route) -> route.shape().toString()).thenComparing(Route::narrowedBy));
    }

    private void addMapping(Object mapping) {
        if (Reflect.extendsStock(mapping, "DelegatingHandlerMapping") && !readers.formatOne()) {
            ((Iterable<?>) mapping).forEach(this::addMapping);
            return;
        }
        Route.Mapping shared = settings.read(mapping);
        boolean listed = true;
        if (mapping instanceof RequestMappingInfoHandlerMapping annotated) {
            int earlier = all.size();
            annotated.getHandlerMethods().entrySet().stream()
                    .sorted(Comparator.comparing(
                            each -> each.getValue().getMethod().getName()))
                    .forEach(each -> add(each.getKey(), each.getValue(), shared));
            RepositoryRoutes.expand(mapping, all.subList(earlier, all.size()), readers.beans());
        } else if (mapping instanceof AbstractUrlHandlerMapping byUrl) {
            byUrl.getHandlerMap().forEach((pattern, handler) -> add(pattern, handler, shared));
            Stream.ofNullable(byUrl.getRootHandler())
                    .forEach(handler -> add("/", handler, new Route.Mapping(shared.stages(), false, false, false)));
        } else if (mapping instanceof RouterFunctionMapping functional) {
            Stream.ofNullable(functional.getRouterFunction()).forEach(function -> {
                if (readers.formatOne()) {
                    FormatOneFunctions.of(function, requests.prefix, all);
                } else {
                    all.addAll(FunctionalRoutes.of(
                            function,
                            requests.prefix,
                            new Route.Mapping(shared.stages(), false, false, false),
                            readers,
                            stages));
                }
            });
        } else {
            listed = false;
        }
        if (!readers.formatOne()
                && mapping instanceof AbstractHandlerMapping withDefault
                && withDefault.getDefaultHandler() != null) {
            add("/**", withDefault.getDefaultHandler(), shared);
        }
        if (!listed || !Mappings.listsAll(mapping)) {
            addUnknown(mapping, shared);
        }
    }

    /** A mapping that is not understood may serve any path. */
    private void addUnknown(Object mapping, Route.Mapping shared) {
        if (!readers.formatOne()) {
            all.add(Route.served(
                    Shape.of(null, requests.prefix + "/**"),
                    "mapping " + readers.deciders().of(Decider.Kind.HANDLER, mapping),
                    new Served(null, "", false),
                    shared));
        }
    }

    /** Of two mappings with the same route, the earlier one gets every request. A function may pass some on. */
    private void dropHidden(int earlier) {
        Set<String> taken = all.subList(0, earlier).stream()
                .filter(route -> !isFunction(route))
                .map(route -> route.shape().key() + " " + route.narrowedBy())
                .collect(Collectors.toSet());
        all.subList(earlier, all.size())
                .removeIf(route -> taken.contains(route.shape().key() + " " + route.narrowedBy()));
    }

    @SuppressWarnings("ReferenceEquality")
    private void add(RequestMappingInfo info, HandlerMethod handler, Route.Mapping mapping) {
        String narrowedBy = Stream.of(
                        info.getParamsCondition(),
                        info.getHeadersCondition(),
                        info.getConsumesCondition(),
                        info.getProducesCondition(),
                        info.getCustomCondition(),
                        SpringField.VERSION_CONDITION.optional(info))
                .filter(Objects::nonNull)
                .map(condition -> condition == info.getCustomCondition() && !readers.formatOne()
                        ? readers.names().of(condition)
                        : condition.toString())
                .filter(text -> !text.equals("[]"))
                .collect(Collectors.joining());
        List<String> methods =
                info.getMethodsCondition().getMethods().stream().map(Enum::name).toList();
        for (String pattern : info.getPatternValues()) {
            for (String method : methods.isEmpty() ? List.of(Shape.ANY) : methods) {
                // The empty pattern is registered beside "/", and no request has an empty path.
                if (!pattern.isEmpty() || !info.getPatternValues().contains("/")) {
                    all.add(new Route(
                            Shape.of(method, requests.prefix + (pattern.startsWith("/") ? "" : "/") + pattern),
                            narrowedBy,
                            conditionsOf(info),
                            mediaOf(info),
                            handler,
                            mapping));
                }
            }
        }
    }

    private List<String> conditionsOf(RequestMappingInfo info) {
        List<String> conditions = new ArrayList<>();
        if (!readers.formatOne()) {
            info.getParamsCondition().getExpressions().forEach(each -> conditions.add("param " + textOf(each)));
            info.getHeadersCondition().getExpressions().forEach(each -> conditions.add("header " + textOf(each)));
            Stream.ofNullable(SpringField.VERSION_CONDITION.optional(info))
                    .map(Object::toString)
                    .filter(text -> !text.equals("[]"))
                    .forEach(text -> conditions.add("version " + text.replaceAll("[\\[\\]]", "")));
            Stream.ofNullable(info.getCustomCondition())
                    .forEach(custom -> conditions.add("where " + readers.names().of(custom)));
        }
        return conditions;
    }

    private String textOf(NameValueExpression<String> expression) {
        String value = expression.getValue();
        return value == null
                ? expression.toString()
                : expression.getName()
                        + (expression.isNegated() ? "!=" : "=")
                        + readers.prints().secrets().mask(expression.getName(), value);
    }

    private static List<String> mediaOf(RequestMappingInfo info) {
        return Stream.of("consumes " + info.getConsumesCondition(), "produces " + info.getProducesCondition())
                .filter(text -> !text.endsWith("[]"))
                .map(text -> text.replaceAll("[\\[\\]]", "").replace(" || ", " or "))
                .toList();
    }

    private void add(String pattern, Object given, Route.Mapping mapping) {
        String path = requests.prefix + (pattern.startsWith("/") ? "" : "/") + pattern;
        Object handler = given instanceof String name && !readers.formatOne()
                ? Objects.requireNonNullElse(readers.beans().named(name), given)
                : given;
        if (handler instanceof ResourceHttpRequestHandler) {
            resources.add(Route.of(Shape.of("GET", path), handler, mapping));
        } else if (!Reflect.extendsStock(handler, "DefaultServletHttpRequestHandler")) {
            all.add(Route.of(
                    Shape.of(handler instanceof ParameterizableViewController ? "GET" : null, path), handler, mapping));
        } else if (!readers.formatOne()) {
            all.add(Route.served(Shape.of("GET", path), "the default servlet", new Served(null, "", false), mapping));
        }
    }

    /**
     * The routes that may get a request of which only the method and the path are known: the one that Spring chooses for it
     * as it is, and those that a parameter, a header or a body could lead to.
     */
    List<Route> routesOf(Samples.Request request) {
        Shape place = Shape.of(request.method(), request.path());
        Shape asGet = request.method().equals("HEAD") ? place.withMethod("GET") : place;
        List<Route> matching = all.stream()
                .filter(route -> takes(route, place) || takes(route, asGet))
                .toList();
        Object chosen;
        try {
            chosen = chosenFor(request);
        } catch (RuntimeException needsMore) {
            // Spring creates the controller that it chooses, which may be of the request scope. A condition or a
            // version may need a header.
            return matching.stream()
                    .filter(route -> matching.stream().noneMatch(other -> outranks(other, route)))
                    .toList();
        }
        // A function's predicate may ask for more than this request has. One whose path is not known counts only as a
        // last resort.
        List<Route> routes = new ArrayList<>(matching.stream()
                .filter(route -> isFunction(route)
                        ? chosen == null || !route.shape().path().equals(requests.prefix + "/**")
                        : (!route.narrowedBy().isEmpty() || route.handler() instanceof RepositoryRoutes.Resource)
                                && matching.stream().noneMatch(other -> outranks(other, route)))
                .toList());
        if (chosen != null
                && routes.stream()
                        .noneMatch(route -> route.handler() instanceof RepositoryRoutes.Resource
                                && RepositoryRoutes.isGeneric(chosen))) {
            Object registered = chosen instanceof HandlerMethod method
                    ? Objects.requireNonNullElse(method.getResolvedFromHandlerMethod(), method)
                    : chosen;
            routes.add(Stream.concat(matching.stream(), all.stream())
                    .filter(route -> route.handler().equals(registered))
                    .findFirst()
                    .orElse(Route.of(place, chosen, Route.Mapping.NONE)));
        }
        if (chosen == null) {
            resources.stream().filter(route -> takes(route, asGet)).forEach(routes::add);
        }
        return routes;
    }

    private static boolean isFunction(Route route) {
        return route.handler() instanceof HandlerFunction || route.handler() instanceof RouterFunction;
    }

    private static boolean takes(Route route, Shape place) {
        if (!place.path()
                .regionMatches(
                        0, route.shape().prefix(), 0, route.shape().prefix().length() - 1)) {
            return false;
        }
        return route.shape().contains(place)
                || (route.takesTrailingSlash()
                        && route.shape()
                                .contains(Shape.of(place.method(), place.path().replaceFirst("/$", ""))));
    }

    /** Spring prefers a literal path to a pattern, unless the request fails a condition that only the literal one has. */
    private static boolean outranks(Route literal, Route pattern) {
        return literal.handler() instanceof HandlerMethod
                && literal.shape().hasLiteralPath()
                && !(pattern.handler() instanceof Served)
                && !pattern.shape().hasLiteralPath()
                && !pattern.shape().method().equals("HEAD")
                && (literal.narrowedBy().isEmpty() || literal.narrowedBy().equals(pattern.narrowedBy()));
    }

    private @Nullable Object chosenFor(Samples.Request request) {
        Object mock = requests.of(request);
        ReflectionTestUtils.invokeMethod(ServletRequestPathUtils.class, "parseAndCache", mock);
        for (HandlerMapping mapping : mappings) {
            try {
                if (SpringMethod.GET_HANDLER.call(mapping, mock) instanceof HandlerExecutionChain chain) {
                    return chain.getHandler() instanceof ResourceHttpRequestHandler ? null : chain.getHandler();
                }
            } catch (UndeclaredThrowableException refused) {
                // The path is mapped, but not for this method or media type.
                return null;
            }
        }
        return null;
    }
}
