package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Lists the routes of a {@code RouterFunction}, each with the filters that it lies within. */
final class FunctionalRoutes implements RouterFunctions.Visitor {
    private final Deque<List<PredicateReader.Alternative>> nesting =
            new ArrayDeque<>(List.of(List.of(PredicateReader.Alternative.ANY)));
    private final List<Route> routes = new ArrayList<>();
    private final String prefix;
    private final Route.Mapping mapping;
    private final Readers readers;

    private FunctionalRoutes(String prefix, Route.Mapping mapping, Readers readers) {
        this.prefix = prefix;
        this.mapping = mapping;
        this.readers = readers;
    }

    /** A visitor is not shown the filters, so each is looked for, and is asked for the routes within it. */
    @SuppressWarnings("ReferenceEquality")
    static List<Route> of(
            RouterFunction<?> function, String prefix, Route.Mapping mapping, Readers readers, Stages stages) {
        Function<Object, List<Route>> list = router -> {
            FunctionalRoutes visitor = new FunctionalRoutes(prefix, mapping, readers);
            ((RouterFunction<?>) router).accept(visitor);
            return visitor.routes;
        };
        List<Route> routes = list.apply(function);
        for (Object filtered : Reflect.within(
                function,
                each -> Reflect.extendsStock(each, "FilteredRouterFunction"),
                each -> each instanceof RouterFunction)) {
            List<Stage> filter = List.of(stages.ofUnknown(SpringField.FILTER_FUNCTION.get(filtered)));
            List<Route> inner = list.apply(filtered);
            routes.replaceAll(route -> inner.stream()
                            .anyMatch(each -> each.handler() == route.handler()
                                    && route.shape()
                                            .path()
                                            .endsWith(each.shape().path().substring(prefix.length())))
                    ? new Route(
                            route.shape(),
                            route.narrowedBy(),
                            route.conditions(),
                            route.media(),
                            route.handler(),
                            route.mapping().with(filter))
                    : route);
        }
        return routes;
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        nesting.push(PredicateReader.and(nesting.element(), PredicateReader.read(predicate, readers)));
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        nesting.pop();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        List<PredicateReader.Alternative> own = PredicateReader.read(predicate, readers);
        for (PredicateReader.Alternative inner : own) {
            PredicateReader.and(nesting.element(), List.of(inner))
                    .forEach(each -> add(each, inner.path().isEmpty(), List.of(), handler));
        }
    }

    /** A predicate with no path takes every path under those that it is nested in. */
    private void add(PredicateReader.Alternative requests, boolean anyRest, List<String> more, Object handler) {
        Map<Boolean, List<String>> byKind = Stream.concat(requests.conditions().stream(), more.stream())
                .collect(Collectors.partitioningBy(condition -> condition.matches("header (Accept|Content-Type)=.*")));
        routes.add(new Route(
                Shape.of(
                        requests.method(),
                        prefix + (anyRest ? requests.path().replaceFirst("/(\\*\\*)?$", "") + "/**" : requests.path())),
                String.join(" ", requests.conditions()) + String.join(" ", more),
                Objects.requireNonNull(byKind.get(false)),
                Objects.requireNonNull(byKind.get(true)).stream()
                        .map(text -> text.replace("header Accept=", "produces ")
                                .replace("header Content-Type=", "consumes "))
                        .toList(),
                handler,
                mapping));
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {
        String text = lookup.toString();
        boolean plain = Reflect.extendsStock(lookup, "PathResourceLookupFunction") && text.contains(" -> ");
        PredicateReader.Alternative files =
                new PredicateReader.Alternative("GET", plain ? text.substring(0, text.indexOf(" -> ")) : "", List.of());
        String name = plain
                ? "files " + StaticFiles.nameOf(text.substring(text.indexOf(" -> ") + " -> ".length()))
                : "files " + readers.deciders().of(Decider.Kind.HANDLER, lookup);
        PredicateReader.and(nesting.element(), List.of(files))
                .forEach(each -> add(each, !plain, List.of(name), new Served(null, "", false)));
    }

    @Override
    public void attributes(Map<String, Object> attributes) {}

    @Override
    public void unknown(RouterFunction<?> function) {
        nesting.element()
                .forEach(each -> add(
                        each,
                        true,
                        List.of("mapping " + readers.deciders().of(Decider.Kind.HANDLER, function)),
                        function));
    }
}
