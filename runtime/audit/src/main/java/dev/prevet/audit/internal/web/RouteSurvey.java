package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.EntryPointSource;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.util.ClassUtils;

/** Works out the lines and the findings of each route, with its parts and aliases. */
final class RouteSurvey {
    private final List<Answer> answers = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();

    private final Logic logic;
    private final Simplifier simplifier;

    private final UrlRules urls;
    private final Handlers handlers;

    /** The keys of the routes that take every request of their shape, whatever its parameters and headers are. */
    private final Set<String> unconditional;

    private RouteSurvey(
            UrlRules urls, Handlers handlers, Set<String> unconditional, Logic logic, Simplifier simplifier) {
        this.urls = urls;
        this.handlers = handlers;
        this.unconditional = unconditional;
        this.logic = logic;
        this.simplifier = simplifier;
    }

    static EntryPointSource.Survey of(
            List<Route> routes, UrlRules urls, Handlers handlers, Logic logic, Simplifier simplifier) {
        Set<String> unconditional = routes.stream()
                .filter(route -> route.narrowedBy().isEmpty())
                .map(route -> route.shape().key())
                .collect(Collectors.toSet());
        Map<String, Long> counts = routes.stream()
                .collect(Collectors.groupingBy(route -> route.shape().key(), Collectors.counting()));
        RouteSurvey survey = new RouteSurvey(urls, handlers, unconditional, logic, simplifier);
        routes.forEach(route -> survey.add(route, counts));
        return new EntryPointSource.Survey(survey.answers, survey.problems);
    }

    /** A part is listed where it differs from what contains it, and is not another handler's route. */
    private void add(Route route, Map<String, Long> counts) {
        Handlers.Handler handler = handlers.of(route.handler());
        String variant = counts.getOrDefault(route.shape().key(), 0L) > 1 ? route.narrowedBy() : "";
        Map<Shape, Formula> listed = new LinkedHashMap<>();
        Map<Shape, UrlAnswer> byUrl = new LinkedHashMap<>();
        Map<Shape, Formula> aliases = new LinkedHashMap<>();
        for (UrlRules.Part part : urls.split(route.shape())) {
            UrlAnswer url = urls.answer(part.sample(), part.undecided());
            Formula allowed = allowed(url, handler);
            boolean whole = listed.isEmpty();
            if (!whole
                    && unconditional.contains(part.shape().key())
                    && route.narrowedBy().isEmpty()) {
                continue;
            }
            if (whole
                    || Regions.nearest(listed, part.shape()).stream()
                            .anyMatch(outer -> logic.widens(outer, allowed) || logic.widens(allowed, outer))) {
                listed.put(part.shape(), allowed);
                list(part.shape(), whole ? HttpRoute.Relation.SELF : HttpRoute.Relation.PART, route, variant, url);
                byUrl.put(part.shape(), url);
            }
            if (route.takesTrailingSlash()
                    && !part.sample().path().endsWith("/")
                    && !part.shape().hasRest()) {
                addTrailingSlash(route, variant, part, allowed, aliases);
            }
        }
        boolean callable = listed.values().stream().anyMatch(allowed -> allowed.type() != FType.FALSE);
        byUrl.forEach((shape, url) -> examine(shape, url, handler, callable));
        if (route.shape().method().equals("GET")
                && !unconditional.contains(route.shape().withMethod("HEAD").key())) {
            addHead(route, variant, listed);
        }
    }

    private Formula allowed(UrlAnswer url, Handlers.Handler handler) {
        return simplified(url.access().and(handler.access()), url);
    }

    private Formula simplified(Access access, UrlAnswer url) {
        Formula joined = url.byLogin(login -> simplifier.simplify(access, login));
        return url.logins().size() == 1 ? joined : simplifier.shorten(joined);
    }

    /** An alias is listed where it admits more, and where it differs from a listed one around it. */
    private void addTrailingSlash(
            Route route, String variant, UrlRules.Part part, Formula without, Map<Shape, Formula> aliases) {
        UrlAnswer url = urls.answer(
                new Samples.Request(part.sample().method(), part.sample().path() + "/"), part.undecided());
        Formula allowed = allowed(url, handlers.of(route.handler()));
        Shape slashed = Shape.of(part.shape().method(), part.shape().path() + "/");
        boolean wider = logic.widens(without, allowed);
        if (wider
                || Regions.nearest(aliases, slashed).stream()
                        .anyMatch(outer -> logic.widens(outer, allowed) || logic.widens(allowed, outer))) {
            aliases.put(slashed, allowed);
            list(slashed, HttpRoute.Relation.ALIAS, route, variant, url);
        }
        if (wider) {
            problems.add(Problem.at(
                    Problem.Kind.TRAILING_SLASH,
                    part.shape(),
                    "Spring MVC also serves it as " + slashed.path()
                            + ", which its URL rule does not match. That lets in "
                            + Witness.of(logic.factory.and(allowed, without.negate()), logic)
                            + ". Use mvcMatchers, or end the pattern in /**."));
        }
    }

    /** Spring MVC runs a GET handler for HEAD too, and a URL rule for GET does not match that. */
    private void addHead(Route route, String variant, Map<Shape, Formula> byGet) {
        Map<Shape, Formula> listed = new LinkedHashMap<>();
        for (UrlRules.Part part : urls.split(route.shape().withMethod("HEAD"))) {
            Shape asGet = part.shape().withMethod("GET");
            UrlAnswer url = urls.answer(part.sample(), part.undecided());
            Formula allowed = allowed(url, handlers.of(route.handler()));
            boolean own = asGet.key().equals(route.shape().key()) || !unconditional.contains(asGet.key());
            List<Formula> reference = byGet.entrySet().stream()
                    .filter(each -> !each.getKey().overlap(asGet).isEmpty()
                            && (asGet.contains(each.getKey())
                                    || Regions.nearest(byGet, asGet).contains(each.getValue())))
                    .map(Map.Entry::getValue)
                    .toList();
            if (own
                    && reference.stream().anyMatch(get -> logic.widens(get, allowed))
                    && !Regions.nearest(listed, part.shape()).contains(allowed)) {
                listed.put(part.shape(), allowed);
                list(part.shape(), HttpRoute.Relation.ALIAS, route, variant, url);
            }
        }
    }

    private void list(Shape shape, HttpRoute.Relation relation, Route route, String variant, UrlAnswer url) {
        Handlers.Handler handler = handlers.of(route.handler());
        Guard guard = handler.guard();
        Access open = logic.constant(true);
        Formula allowed = allowed(url, handler);
        Row row = new Row(
                new HttpRoute(shape, variant, relation, route.shape()),
                allowed,
                handler.starts().equals(handler.access())
                        ? allowed
                        : simplified(url.access().and(handler.starts()), url),
                simplifier.simplify(guard == null ? open : guard.accepts(), Login.USUAL),
                simplifier.simplify(guard == null ? open : guard.returns(), Login.USUAL),
                handler.calls());
        answers.add(new Answer(row, handler.type(), guard, url.rule()));
    }

    /** The container forwards to an error page, so it needs no rule of its own. A denyAll for this very route is meant, and so is one for what remains of a route that can be called. */
    private void examine(Shape shape, UrlAnswer url, Handlers.Handler handler, boolean callable) {
        if (ClassUtils.getAllInterfacesForClassAsSet(handler.type()).stream()
                .anyMatch(type -> type.getSimpleName().equals("ErrorController"))) {
            return;
        }
        if (!url.covered()) {
            problems.add(Problem.at(
                    Problem.Kind.UNCOVERED_ROUTE,
                    shape,
                    "No filter chain matches it, so no URL rule applies, and nobody is logged in there."));
        }
        Guard guard = handler.guard();
        boolean closedByUrl = url.access().grants().type() == FType.FALSE;
        boolean meant = (closedByUrl && (callable || !url.catchAll()))
                || (guard != null && guard.access().grants().type() == FType.FALSE && !guard.hasUnreadRule());
        if (allowed(url, handler).type() == FType.FALSE && url.covered() && !meant) {
            String byUrl = url.rule().isEmpty()
                    ? "No URL rule matches it"
                    : "The URL rule for " + url.rule() + " admits "
                            + ConditionText.of(url.access().grants(), logic);
            problems.add(Problem.at(
                    Problem.Kind.CLOSED_ROUTE,
                    shape,
                    "Nobody can call it. " + byUrl
                            + (closedByUrl
                                    ? "."
                                    : ", and its methods admit "
                                            + ConditionText.of(simplified(handler.access(), url), logic)
                                            + ".")));
        }
    }
}
