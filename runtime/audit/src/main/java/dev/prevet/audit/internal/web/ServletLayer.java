package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.WebLayer;
import dev.prevet.audit.internal.spring.Readers;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.security.core.Authentication;

/** The routes of a servlet application: its handler mappings and servlets, behind its filters. */
public final class ServletLayer implements WebLayer {
    private final Readers readers;
    private final Requests requests;
    private final Container container;
    private final Ways ways;
    private final Routes routes;
    private final Lines lines;
    private final Dispatches dispatches;
    private final List<Route> servlets;

    private ServletLayer(
            Readers readers, Requests requests, Container container, Ways ways, Routes routes, Lines lines) {
        this.readers = readers;
        this.requests = requests;
        this.container = container;
        this.ways = ways;
        this.routes = routes;
        this.lines = lines;
        this.dispatches = new Dispatches(readers, lines, ways, routes, requests, container);
        this.servlets = OtherRoutes.ofServlets(container, readers);
    }

    public static ServletLayer read(Guards guards, Readers readers, Simplifier simplifier) {
        Requests requests = Requests.of(readers);
        Container container = readers.formatOne()
                ? Container.PLAIN
                : Container.read(readers.beans(), readers.prints().classes(), requests.prefix);
        Ways ways = Ways.read(readers, requests, container);
        Routes routes = Routes.read(readers, requests, container, ways.stages);
        Lines lines = new Lines(
                UrlRules.read(readers, requests, container),
                Handlers.of(guards, readers, routes.all),
                ways,
                readers.logic(),
                simplifier);
        return new ServletLayer(readers, requests, container, ways, routes, lines);
    }

    @Override
    public Survey survey(List<Answer> earlier) {
        if (readers.formatOne()) {
            return RouteSurvey.of(routes.all, lines, readers, requests.prefix);
        }
        List<Route> all = Stream.of(routes.all, servlets, OtherRoutes.ofFilters(lines.urls, ways))
                .flatMap(List::stream)
                .toList();
        Survey ofRoutes = RouteSurvey.of(all, lines, readers, requests.prefix);
        List<Answer> answers = new ArrayList<>(ofRoutes.answers());
        answers.addAll(dispatches.ofForwards());
        answers.addAll(dispatches.ofErrorPages(container.errorPages()));
        List<Route> managed = OtherRoutes.ofManagementPort(readers.beans());
        if (!managed.isEmpty()) {
            answers.addAll(RouteSurvey.of(
                            managed,
                            lines.under(UrlRules.read(readers, requests.toManagementPort(), container)),
                            readers,
                            "")
                    .answers());
        }
        List<Problem> problems = new ArrayList<>(ofRoutes.problems());
        problems.removeIf(problem -> problem.kind() == Problem.Kind.CLOSED_ROUTE
                && dispatches.targets.stream()
                        .anyMatch(target ->
                                !problem.places().get(0).overlap(target).isEmpty()));
        List<Shape> elsewhere = Stream.concat(
                        dispatches.targets.stream(), managed.stream().map(Route::shape))
                .toList();
        problems.addAll(new RuleProblems(lines.urls, routes, requests, ways, elsewhere, readers.logic()).find());
        StaticFiles files = new StaticFiles(readers, lines.urls, lines);
        routes.resources.forEach(route -> answers.addAll(files.of(route)));
        return new Survey(answers, problems);
    }

    @Override
    public List<Formula> decide(String method, String target, @Nullable Authentication caller) {
        try {
            return new Verdicts(readers.logic(), lines, routes, ways, dispatches, servlets)
                    .decide(method, target, caller);
        } catch (RuntimeException | LinkageError failure) {
            return List.of(readers.unread("what the application does with the request", failure)
                    .grants());
        }
    }
}
