package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.Entrance;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.logicng.formulas.Formula;

/** Makes the line of some requests of a route, from its URL rule, its way and its handler. */
final class Lines {
    final UrlRules urls;
    final Handlers handlers;
    private final Ways ways;
    private final Logic logic;
    private final Simplifier simplifier;

    Lines(UrlRules urls, Handlers handlers, Ways ways, Logic logic, Simplifier simplifier) {
        this.urls = urls;
        this.handlers = handlers;
        this.ways = ways;
        this.logic = logic;
        this.simplifier = simplifier;
    }

    /** The same for another port, or another kind of dispatch. */
    Lines under(UrlRules others) {
        return new Lines(others, handlers, ways, logic, simplifier);
    }

    UrlAnswer urlOf(Route route, Samples.Request request, Set<Matchers.Leaf> undecided) {
        UrlAnswer url = urls.answer(request, undecided);
        return route.handler() instanceof Served served && served.beforeRules()
                ? url.replacedBy(logic.constant(true))
                : url;
    }

    Formula allowed(UrlAnswer url, Route route) {
        return simplified(url.access().and(handlers.of(route.handler()).access()), url);
    }

    Formula simplified(Access access, UrlAnswer url) {
        Formula joined = url.byLogin(login -> simplifier.simplify(access, login));
        return url.logins().size() == 1 ? joined : simplifier.shorten(joined);
    }

    boolean haveOneRule(UrlRules.Part one, UrlRules.Part other) {
        UrlAnswer first = urls.answer(one.sample(), one.undecided());
        UrlAnswer second = urls.answer(other.sample(), other.undecided());
        return first.access().equals(second.access())
                && first.chains().equals(second.chains())
                && first.rule().equals(second.rule());
    }

    /** Whether two answers admit other callers, or log them in otherwise. */
    boolean differ(Route route, UrlAnswer one, UrlAnswer other) {
        Formula first = allowed(one, route);
        Formula second = allowed(other, route);
        return logic.widens(first, second)
                || logic.widens(second, first)
                || (!one.chains().equals(other.chains())
                        && !Ways.namesOf(ways.of(route.shape(), one, route), route.shape())
                                .equals(Ways.namesOf(ways.of(route.shape(), other, route), route.shape())));
    }

    Answer of(HttpRoute entry, Route route, UrlAnswer url) {
        Handler handler = handlers.of(route.handler());
        List<Stage> way = ways.of(entry.requests(), url, route);
        Row row = handler.rowOf(
                entry,
                route.shape().path(),
                access -> simplified(url.access().and(access), url),
                Ways.namesOf(way, entry.requests()),
                simplifier,
                logic);
        Guard guard = handler.guard();
        for (Stage stage : way) {
            String annotations = guard == null || stage.annotations().isEmpty()
                    ? ""
                    : Annotations.textOf(guard.method(), guard.type(), stage.annotations()::contains);
            Traits traits = stage.name() == null ? null : ways.traitsOf(stage.name());
            if (guard != null
                    && traits != null
                    && stage.effect().compareTo(Stage.Effect.REFUSES) >= 0
                    && traits.calls("java\\.lang\\.reflect\\.Method\\.getName")
                    && traits.readsCaller()) {
                annotations = (annotations + " " + guard.method().getName()).strip();
            }
            if (traits != null && stage.effect().compareTo(Stage.Effect.REFUSES) >= 0) {
                annotations = (annotations + " "
                                + variablesNamedIn(traits, route.shape().path()) + parametersNamedIn(traits, handler))
                        .strip();
            }
            if (guard == null
                    && stage.effect().compareTo(Stage.Effect.REFUSES) >= 0
                    && stage.annotations().stream().anyMatch(Traits::isHandlerMethod)) {
                annotations = (annotations + " no handler method").strip();
            }
            if (!annotations.isEmpty()) {
                row.checks().add(new Check(String.valueOf(stage.name()), annotations, "", true));
            }
        }
        List<String> deciding = way.stream()
                .filter(stage -> stage.decidesOn(entry.requests()))
                .map(Stage::name)
                .filter(Objects::nonNull)
                .toList();
        return Answer.of(
                row,
                handler,
                new Entrance(
                        url.rule(),
                        url.rule().isEmpty() ? null : simplified(url.access(), url),
                        url.catchAll(),
                        url.patterns(),
                        deciding));
    }

    /** Code that asks for a path variable by its name gets nothing after a rename. */
    private static String variablesNamedIn(Traits traits, String path) {
        return traits.texts().stream()
                .filter(name -> !name.isEmpty()
                        && path.contains(name)
                        && !Shape.placeOf(name, path).isEmpty())
                .sorted()
                .map(name -> "#segment" + Shape.placeOf(name, path) + " as '" + name + "'")
                .collect(Collectors.joining(" "));
    }

    /** The same holds for a parameter of the request. */
    private static String parametersNamedIn(Traits traits, Handler handler) {
        Guard guard = handler.guard();
        Parameters parameters = handler.parameters();
        return guard == null || parameters == null || !traits.asksForParameters()
                ? ""
                : IntStream.range(0, guard.method().getParameterCount())
                        .mapToObj(position -> parameters.sourceOf(position, ""))
                        .filter(source ->
                                traits.texts().stream().anyMatch(name -> source.startsWith("#query['" + name + "'")))
                        .sorted()
                        .map(source -> " " + source)
                        .collect(Collectors.joining());
    }

    /** The whole, and each part that differs from what is around it. Nobody gets anything from a part where nothing is served. */
    List<Answer> ofParts(Route route, List<UrlRules.Part> parts, Predicate<UrlRules.Part> serves) {
        String variant = String.join(HttpRoute.AND, route.conditions());
        List<Answer> answers = new ArrayList<>();
        Map<Shape, UrlAnswer> listed = new LinkedHashMap<>();
        for (UrlRules.Part part : parts) {
            UrlAnswer given = urlOf(route, part.sample(), part.undecided());
            UrlAnswer url = serves.test(part) ? given : given.replacedBy(logic.constant(false));
            if (listed.isEmpty()
                    || (serves.test(part)
                            && Regions.nearest(listed, part.shape()).stream()
                                    .anyMatch(outer -> differ(route, outer, url)))) {
                answers.add(of(
                        new HttpRoute(
                                part.shape(),
                                variant,
                                listed.isEmpty() ? HttpRoute.Relation.SELF : HttpRoute.Relation.PART,
                                route.shape()),
                        route,
                        url));
                listed.put(part.shape(), url);
            }
        }
        return answers;
    }
}
