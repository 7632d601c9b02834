package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.AnnotationAwareOrderComparator;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.server.ResponseStatusException;
import org.springframework.web.servlet.HandlerExecutionChain;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;
import org.springframework.web.util.ServletRequestPathUtils;
import org.springframework.web.util.pattern.PathPatternParser;

/** The routes of Spring MVC's handler mappings, which include those of libraries and of Actuator. */
final class Routes {
    final List<Route> all = new ArrayList<>();

    /** The handlers of static resources, by their pattern. They are no routes. */
    final Map<Shape, ResourceHttpRequestHandler> resources = new LinkedHashMap<>();

    private final List<HandlerMapping> mappings;
    private final Requests requests;

    private Routes(List<HandlerMapping> mappings, Requests requests) {
        this.mappings = mappings;
        this.requests = requests;
    }

    static Routes read(ApplicationContext context, Requests requests) {
        List<HandlerMapping> mappings = new ArrayList<>(
                BeanFactoryUtils.beansOfTypeIncludingAncestors(context, HandlerMapping.class, true, false)
                        .values());
        AnnotationAwareOrderComparator.sort(mappings);
        Routes routes = new Routes(mappings, requests);
        routes.readMappings();
        return routes;
    }

    private void readMappings() {
        for (HandlerMapping mapping : mappings) {
            int earlier = all.size();
            if (mapping instanceof RequestMappingInfoHandlerMapping annotated) {
                boolean slash = takesTrailingSlash(annotated);
                annotated.getHandlerMethods().forEach((info, handler) -> add(info, handler, slash));
            } else if (mapping instanceof AbstractUrlHandlerMapping byUrl) {
                byUrl.getHandlerMap().forEach((pattern, handler) -> add(pattern, handler, takesTrailingSlash(byUrl)));
                Stream.ofNullable(byUrl.getRootHandler()).forEach(handler -> add("/", handler, false));
            } else if (mapping instanceof RouterFunctionMapping functional && functional.getRouterFunction() != null) {
                FunctionalRoutes.of(functional.getRouterFunction(), requests.prefix, all);
            }
            dropHidden(earlier);
        }
        Set<String> others = all.stream()
                .filter(route -> !isFunction(route))
                .map(route -> route.shape().key())
                .collect(Collectors.toSet());
        all.replaceAll(
                route -> isFunction(route) && others.contains(route.shape().key())
                        ? new Route(route.shape(), "[function]", route.handler(), false)
                        : route);
        all.sort(Comparator.comparing((Route route) -> route.shape().toString()).thenComparing(Route::narrowedBy));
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

    private static boolean takesTrailingSlash(Object mapping) {
        return Boolean.TRUE.equals(SpringField.USE_TRAILING_SLASH_MATCH.optional(mapping))
                || (SpringField.PATTERN_PARSER.optional(mapping) instanceof PathPatternParser parser
                        && Boolean.TRUE.equals(SpringField.MATCH_OPTIONAL_TRAILING_SEPARATOR.optional(parser)));
    }

    private void add(RequestMappingInfo info, HandlerMethod handler, boolean slash) {
        String narrowedBy = Stream.of(
                        info.getParamsCondition(),
                        info.getHeadersCondition(),
                        info.getConsumesCondition(),
                        info.getProducesCondition(),
                        info.getCustomCondition(),
                        SpringField.VERSION_CONDITION.optional(info))
                .filter(Objects::nonNull)
                .map(Object::toString)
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
                            handler,
                            slash));
                }
            }
        }
    }

    private void add(String pattern, Object handler, boolean slash) {
        String path = requests.prefix + (pattern.startsWith("/") ? "" : "/") + pattern;
        if (handler instanceof ResourceHttpRequestHandler files) {
            resources.put(Shape.of(null, path), files);
        } else if (!Reflect.extendsStock(handler, "DefaultServletHttpRequestHandler")) {
            all.add(new Route(
                    Shape.of(handler instanceof ParameterizableViewController ? "GET" : null, path),
                    "",
                    handler,
                    slash));
        }
    }

    /**
     * The handlers that may get a request of which only the method and the path are known: the one that Spring chooses for it
     * as it is, and those that a parameter, a header or a body could lead to.
     */
    List<Object> handlersOf(Samples.Request request) {
        Shape place = Shape.of(request.method(), request.path());
        Shape asGet = request.method().equals("HEAD") ? place.withMethod("GET") : place;
        List<Route> matching = all.stream()
                .filter(route -> takes(route, place) || takes(route, asGet))
                .toList();
        List<Object> handlers = new ArrayList<>();
        matching.stream()
                .filter(route ->
                        !route.narrowedBy().isEmpty() && matching.stream().noneMatch(other -> outranks(other, route)))
                .forEach(route -> handlers.add(route.handler()));
        Object chosen;
        try {
            chosen = chosenFor(request);
        } catch (BeansException outOfScope) {
            // Spring creates the controller that it chooses, which it cannot do here for one of the request scope.
            return matching.stream().map(Route::handler).toList();
        }
        if (chosen != null) {
            handlers.add(chosen);
        }
        // A function's predicate may ask for more than this request has. One whose path is not known counts only as a
        // last resort.
        matching.stream()
                .filter(route -> isFunction(route)
                        && (chosen == null || !route.shape().path().equals(requests.prefix + "/**")))
                .forEach(route -> handlers.add(route.handler()));
        return handlers;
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
            } catch (UndeclaredThrowableException | ResponseStatusException refused) {
                // The path is mapped, but not for this method, media type or version.
                return null;
            }
        }
        return null;
    }
}
