package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.method.Bystanders;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** The ways in that are no route of Spring MVC: other servlets, and what filters serve. */
final class OtherRoutes {
    private OtherRoutes() {}

    static List<Route> ofServlets(Container container, Readers readers) {
        return container.servlets().stream()
                .flatMap(servlet -> servlet.patterns().stream()
                        .map(pattern -> Route.served(
                                pattern,
                                "a servlet",
                                new Served(servlet.servlet(), Ways.textOf(servlet.parameters(), readers), false),
                                Route.Mapping.NONE)))
                .toList();
    }

    /** Spring Security's filters say by a matcher what they serve. Behind the URL rules, any other that writes a body may serve any path. */
    @SuppressWarnings("ReferenceEquality")
    static List<Route> ofFilters(UrlRules urls, Ways ways) {
        Map<String, Route> routes = new LinkedHashMap<>();
        List<Stage> behindRules = new ArrayList<>(ways.afterSecurity());
        for (FirstMatch.Case<Chain> chain : urls.chains.cases()) {
            boolean beforeRules = true;
            for (Object filter : chain.then().filters()) {
                beforeRules &= !Chain.authorizes(filter);
                Stage stage = ways.stages.ofFilter(filter);
                behindRules.addAll(beforeRules ? List.of() : List.of(stage));
                for (Shape shape : Bystanders.includes(filter.getClass()) || stage.effect() != Stage.Effect.DIVERTS
                        ? List.<Shape>of()
                        : endpointsOf(filter, urls.matchers)) {
                    Samples.Request sample = new Samples(List.of(shape)).of(shape);
                    if (stage.acts().test(sample)
                            && urls.answer(sample, Set.of()).chains().stream()
                                    .anyMatch(each -> each.getValue() == chain.then())) {
                        routes.putIfAbsent(
                                shape.key(),
                                Route.served(
                                        shape,
                                        HttpRoute.FILTER,
                                        new Served(null, "", beforeRules),
                                        Route.Mapping.NONE));
                    }
                }
            }
        }
        behindRules.stream()
                .filter(stage -> stage.effect() == Stage.Effect.SERVES)
                .flatMap(stage -> stage.scope().included().stream())
                .forEach(shape -> routes.putIfAbsent(
                        shape.key(),
                        Route.served(shape, HttpRoute.FILTER, new Served(null, "", false), Route.Mapping.NONE)));
        return List.copyOf(routes.values());
    }

    private static List<Shape> endpointsOf(Object filter, Matchers matchers) {
        return Stages.matchersOf(filter).stream()
                .flatMap(matcher -> matcher instanceof Shape page
                        ? Stream.of(page)
                        : matchers.leavesOf(matchers.read(matcher)).stream().map(Matchers.Leaf::shape))
                .filter(Objects::nonNull)
                .toList();
    }

    /** Actuator's operations, where it serves them on a port of its own. That port has a context of its own, which a test may not start. */
    static List<Route> ofManagementPort(Beans beans) {
        List<Object> paths = beans.ofStockType("PathMappedEndpoints");
        if (paths.isEmpty()
                || !beans.ofStockType("WebMvcEndpointHandlerMapping").isEmpty()
                || beans.environment()
                        .getProperty("management.server.port", "-1")
                        .startsWith("-")) {
            return List.of();
        }
        String base = (String) SpringMethod.GET_BASE_PATH.result(paths.get(0));
        String by = "the management port";
        Map<String, Route> routes = new LinkedHashMap<>(
                Map.of("", Route.served(Shape.of("GET", base), by, new Served(null, "", false), Route.Mapping.NONE)));
        for (Object supplier : beans.ofStockType("EndpointsSupplier")) {
            for (Object endpoint : SpringMethod.GET_ENDPOINTS.list(supplier)) {
                List<Object> operations = SpringMethod.GET_OPERATIONS.list(endpoint);
                for (Object operation : operations.stream()
                        .filter(each -> SpringMethod.GET_REQUEST_PREDICATE.isIn(each))
                        .toList()) {
                    Object requests = SpringMethod.GET_REQUEST_PREDICATE.result(operation);
                    Shape shape = Shape.of(
                            SpringMethod.GET_HTTP_METHOD.result(requests).toString(),
                            base + "/" + SpringMethod.GET_PATH.result(requests));
                    routes.putIfAbsent(shape.key(), Route.served(shape, by, operation, Route.Mapping.NONE));
                }
                if (operations.isEmpty() && SpringMethod.GET_ROOT_PATH.isIn(endpoint)) {
                    Shape shape = Shape.of(null, base + "/" + SpringMethod.GET_ROOT_PATH.result(endpoint) + "/**");
                    routes.putIfAbsent(
                            shape.key(), Route.served(shape, by, new Served(null, "", false), Route.Mapping.NONE));
                }
            }
        }
        return List.copyOf(routes.values());
    }
}
