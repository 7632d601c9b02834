package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.EntryPointSource;
import dev.prevet.audit.internal.spring.Readers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.web.method.HandlerMethod;

/** Works out the lines and the findings of each route, with its parts and aliases. */
final class RouteSurvey {
    private final List<Answer> answers = new ArrayList<>();
    private final List<Problem> problems = new ArrayList<>();
    private final Logic logic;
    private final Lines lines;
    private final UrlRules urls;
    private final boolean formatOne;
    private final String prefix;

    /** The keys of the routes that take every request of their shape, whatever its parameters and headers are. */
    private final Set<String> unconditional;

    private final Map<String, Long> counts;

    private RouteSurvey(List<Route> routes, Lines lines, Readers readers, String prefix) {
        this.lines = lines;
        this.urls = lines.urls;
        this.logic = readers.logic();
        this.formatOne = readers.formatOne();
        this.prefix = prefix;
        this.unconditional = routes.stream()
                .filter(route -> route.narrowedBy().isEmpty())
                .map(route -> route.shape().key())
                .collect(Collectors.toSet());
        this.counts = routes.stream().collect(Collectors.groupingBy(this::twinsOf, Collectors.counting()));
    }

    static EntryPointSource.Survey of(List<Route> routes, Lines lines, Readers readers, String prefix) {
        RouteSurvey survey = new RouteSurvey(routes, lines, readers, prefix);
        routes.forEach(survey::add);
        return new EntryPointSource.Survey(survey.answers, survey.problems);
    }

    private String twinsOf(Route route) {
        return route.shape().key() + route.conditions();
    }

    private String variantOf(Route route) {
        boolean hasTwin = counts.getOrDefault(twinsOf(route), 0L) > 1;
        if (formatOne) {
            return hasTwin ? route.narrowedBy() : "";
        }
        return Stream.concat(route.conditions().stream().sorted(), hasTwin ? route.media().stream() : Stream.empty())
                .collect(Collectors.joining(HttpRoute.AND));
    }

    /** A part is listed where it differs from what contains it, and is not another handler's route. */
    private void add(Route route) {
        Map<Shape, UrlAnswer> listed = new LinkedHashMap<>();
        Map<Shape, Formula> aliases = new LinkedHashMap<>();
        for (UrlRules.Part part : urls.split(route.shape())) {
            UrlAnswer url = lines.urlOf(route, part.sample(), part.undecided());
            boolean whole = listed.isEmpty();
            if (!whole
                    && ((unconditional.contains(part.shape().key())
                                    && route.narrowedBy().isEmpty())
                            || isAnsweredBySpring(route, part.shape()))) {
                continue;
            }
            if (whole
                    || Regions.nearest(listed, part.shape()).stream()
                            .anyMatch(outer -> lines.differ(route, outer, url))) {
                listed.put(part.shape(), url);
                list(part.shape(), whole ? HttpRoute.Relation.SELF : HttpRoute.Relation.PART, route, url);
            }
            addSpellings(route, part, lines.allowed(url, route), aliases);
        }
        Map<Shape, Formula> allowed = new LinkedHashMap<>();
        listed.forEach((shape, url) -> allowed.put(shape, lines.allowed(url, route)));
        if (!(route.handler() instanceof Served
                || route.handler() instanceof RepositoryRoutes.Resource
                || RepositoryRoutes.isGeneric(route.handler()))) {
            boolean callable = allowed.values().stream().anyMatch(each -> each.type() != FType.FALSE);
            listed.forEach((shape, url) -> examine(shape, url, route, callable));
        }
        if (route.shape().method().equals("GET")
                && !(route.handler() instanceof Served)
                && !unconditional.contains(route.shape().withMethod("HEAD").key())) {
            addHead(route, allowed);
        }
    }

    /** For a mapping that names no method, Spring MVC answers OPTIONS itself. */
    private boolean isAnsweredBySpring(Route route, Shape part) {
        return !formatOne
                && route.handler() instanceof HandlerMethod
                && !route.shape().hasOneMethod()
                && part.method().equals("OPTIONS");
    }

    /** Spring MVC may take a path in other spellings too, which the URL rules need not match. */
    private void addSpellings(Route route, UrlRules.Part part, Formula plain, Map<Shape, Formula> aliases) {
        boolean open = !part.sample().path().endsWith("/") && !part.shape().hasRest();
        if (route.takesTrailingSlash() && open) {
            Formula allowed = addAlias(route, part, path -> path + "/", path -> path + "/", plain, aliases);
            if (logic.widens(plain, allowed)) {
                problems.add(Problem.at(
                        Problem.Kind.TRAILING_SLASH,
                        part.shape(),
                        "Spring MVC also serves it as " + part.shape().path()
                                + "/, which its URL rule does not match. That lets in "
                                + Witness.of(logic.factory.and(allowed, plain.negate()), logic)
                                + ". Use mvcMatchers, or end the pattern in /**."));
            }
        }
        if (route.mapping().takesSuffix() && open) {
            addAlias(route, part, path -> path + ".*", path -> path + ".x7", plain, aliases);
        }
        int first = Shape.of(null, prefix + "/x").segments().size() - 1;
        for (int from = first;
                route.mapping().ignoresCase() && from < part.shape().segments().size();
                from++) {
            int start = from;
            UnaryOperator<String> inCapitals = path -> inCapitals(Shape.of(null, path), start);
            addAlias(route, part, inCapitals, inCapitals, plain, aliases);
        }
    }

    private static String inCapitals(Shape shape, int start) {
        List<String> segments = shape.segments();
        return new Shape(IntStream.range(0, segments.size())
                        .mapToObj(i -> i >= start && Shape.isLiteral(segments.get(i))
                                ? segments.get(i).toUpperCase(Locale.ROOT)
                                : segments.get(i))
                        .toList())
                .path();
    }

    /** An alias is listed where it admits more, and where it differs from a listed one around it. */
    private Formula addAlias(
            Route route,
            UrlRules.Part part,
            UnaryOperator<String> pattern,
            UnaryOperator<String> sample,
            Formula plain,
            Map<Shape, Formula> aliases) {
        UrlAnswer url = lines.urlOf(
                route,
                new Samples.Request(
                        part.sample().method(), sample.apply(part.sample().path())),
                part.undecided());
        Formula allowed = lines.allowed(url, route);
        Shape alias = Shape.of(part.shape().method(), pattern.apply(part.shape().path()));
        if (!aliases.containsKey(alias)
                && (logic.widens(plain, allowed)
                        || Regions.nearest(aliases, alias).stream()
                                .anyMatch(outer -> logic.widens(outer, allowed) || logic.widens(allowed, outer)))) {
            aliases.put(alias, allowed);
            list(alias, HttpRoute.Relation.ALIAS, route, url);
        }
        return allowed;
    }

    /** Spring MVC runs a GET handler for HEAD too, and a URL rule for GET does not match that. */
    private void addHead(Route route, Map<Shape, Formula> byGet) {
        Map<Shape, Formula> listed = new LinkedHashMap<>();
        for (UrlRules.Part part : urls.split(route.shape().withMethod("HEAD"))) {
            Shape asGet = part.shape().withMethod("GET");
            UrlAnswer url = lines.urlOf(route, part.sample(), part.undecided());
            Formula allowed = lines.allowed(url, route);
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
                list(part.shape(), HttpRoute.Relation.ALIAS, route, url);
            }
        }
    }

    private void list(Shape shape, HttpRoute.Relation relation, Route route, UrlAnswer url) {
        answers.add(lines.of(new HttpRoute(shape, variantOf(route), relation, route.shape()), route, url));
    }

    /** The container forwards to an error page, so it needs no rule of its own. A denyAll for this very route is meant, and so is one for what remains of a route that can be called. */
    private void examine(Shape shape, UrlAnswer url, Route route, boolean callable) {
        Handler handler = lines.handlers.of(route.handler());
        if (handler.isErrorController()) {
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
        if (lines.allowed(url, route).type() == FType.FALSE && url.covered() && !meant) {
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
                                            + ConditionText.of(lines.simplified(handler.access(), url), logic) + ".")));
        }
    }
}
