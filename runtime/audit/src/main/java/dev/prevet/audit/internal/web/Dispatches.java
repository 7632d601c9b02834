package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.method.Forward;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.Entrance;
import dev.prevet.audit.internal.spring.Readers;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.logicng.formulas.Formula;
import org.springframework.web.servlet.mvc.ParameterizableViewController;

/** Forwards and error pages: ways to a handler on which the URL rules may be others, or may not be asked. */
final class Dispatches {
    private final Logic logic;
    private final Lines lines;
    private final Routes routes;
    private final Ways ways;
    private final Map<String, UrlRules> rulesByDispatch = new HashMap<>();
    private final Function<String, UrlRules> reader;

    /** The requests that come by a dispatch. */
    final List<Shape> targets = new ArrayList<>();

    Dispatches(Readers readers, Lines lines, Ways ways, Routes routes, Requests requests, Container container) {
        this.logic = readers.logic();
        this.lines = lines;
        this.routes = routes;
        this.ways = ways;
        this.reader = dispatch -> UrlRules.read(readers, requests.dispatchedBy(dispatch), container);
    }

    private UrlRules rulesOn(String dispatch) {
        return rulesByDispatch.computeIfAbsent(dispatch, reader);
    }

    List<Answer> ofForwards() {
        List<Answer> answers = new ArrayList<>();
        for (Route route : routes.all) {
            for (Forward target : lines.handlers.of(route.handler()).behind().forwards()) {
                UrlRules.Part whole = lines.urls.split(route.shape()).get(0);
                UrlAnswer first = lines.urls.answer(whole.sample(), whole.undecided());
                Shape shape = Shape.of(route.shape().method(), pathOf(target, route.shape()));
                add(
                        shape,
                        target.title() + " from " + route.shape(),
                        target.dispatch(),
                        first,
                        first.access().and(lines.handlers.of(route.handler()).starts()),
                        answers);
            }
        }
        return answers;
    }

    /** Boot's own page has its line as a route, and shows no more on a dispatch. */
    List<Answer> ofErrorPages(List<String> pages) {
        List<Answer> answers = new ArrayList<>();
        UrlAnswer anyone = new UrlAnswer(
                logic.constant(true),
                Map.of(Login.USUAL, logic.factory.verum()),
                List.of(),
                true,
                "",
                false,
                List.of());
        for (String page : pages) {
            if (routes.routesOf(new Samples.Request("GET", page)).stream()
                    .noneMatch(route -> lines.handlers.of(route.handler()).isErrorController())) {
                add(Shape.of("GET", page), "an error page", "ERROR", anyone, anyone.access(), answers);
            }
        }
        return answers;
    }

    private static String pathOf(Forward target, Shape from) {
        String path = target.path().replaceFirst("\\?.*", "");
        return path.isEmpty()
                ? "/**"
                : path.startsWith("/") ? path : from.path().replaceFirst("[^/]*$", "") + path;
    }

    /** The caller stays as the first request's chain logged it in. */
    private void add(
            Shape shape, String variant, String dispatch, UrlAnswer first, Access before, List<Answer> answers) {
        UrlRules rules = rulesOn(dispatch);
        Stream.of(shape).filter(Shape::hasLiteralPath).forEach(targets::add);
        Map<Shape, Formula> listed = new LinkedHashMap<>();
        for (UrlRules.Part part : rules.split(shape)) {
            Access access = before.and(
                            rules.answer(part.sample(), part.undecided()).access())
                    .and(shape.hasLiteralPath() ? behind(part.sample()) : logic.constant(true));
            Formula allowed = lines.simplified(access, first);
            if (listed.isEmpty()
                    || !Regions.nearest(listed, part.shape()).stream().allMatch(allowed::equals)) {
                HttpRoute entry = new HttpRoute(
                        part.shape(),
                        variant,
                        listed.isEmpty() ? HttpRoute.Relation.SELF : HttpRoute.Relation.PART,
                        shape);
                Formula anyone = logic.factory.verum();
                answers.add(new Answer(
                        new Row(
                                entry,
                                allowed,
                                allowed,
                                anyone,
                                anyone,
                                new TreeSet<>(),
                                new TreeSet<>(),
                                Ways.namesOf(
                                        ways.onDispatch(
                                                dispatch, part.shape(), rules.answer(part.sample(), part.undecided())),
                                        part.shape())),
                        Object.class,
                        null,
                        null,
                        Entrance.NONE));
                listed.put(part.shape(), allowed);
            }
        }
    }

    private Access behind(Samples.Request request) {
        return routes.routesOf(request).stream()
                .map(route -> lines.handlers.of(route.handler()).access())
                .reduce(Access::orElse)
                .orElse(logic.constant(true));
    }

    /** What the forwards of a route demand of a request. Only a view controller is sure to make one. */
    Access demandOf(Route route, String method) {
        Access depends = logic.unread("where it forwards to");
        Access all = logic.constant(true);
        for (Forward target : lines.handlers.of(route.handler()).behind().forwards()) {
            Samples.Request request = new Samples.Request(method, pathOf(target, route.shape()), "");
            List<Handler> next = target.path().isEmpty()
                    ? List.of()
                    : routes.routesOf(request).stream()
                            .map(each -> lines.handlers.of(each.handler()))
                            .toList();
            boolean plain = !target.path().isEmpty()
                    && next.stream()
                            .allMatch(handler -> handler.behind().forwards().isEmpty()
                                    && handler.behind().checks().isEmpty())
                    && next.stream().map(Handler::access).distinct().count() < 2;
            UrlAnswer url = rulesOn(target.dispatch()).answer(request, Set.of());
            boolean unhindered = ways.onDispatch(target.dispatch(), Shape.of(method, request.path()), url).stream()
                    .noneMatch(stage -> stage.decidesOn(Shape.of(method, request.path())));
            Access demand = plain && unhindered ? url.access().and(behind(request)) : depends;
            all = all.and(route.handler() instanceof ParameterizableViewController ? demand : demand.orElse(depends));
        }
        return all;
    }
}
