package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Finds chains and URL rules that never decide anything. It runs after every route has been asked about. */
final class RuleProblems {
    private final UrlRules urls;
    private final Routes routes;
    private final Requests requests;
    private final Ways ways;
    private final List<Shape> elsewhere;
    private final Logic logic;
    private final List<Problem> problems = new ArrayList<>();

    /** The shapes are those of requests that come by a dispatch, or to another port. */
    RuleProblems(UrlRules urls, Routes routes, Requests requests, Ways ways, List<Shape> elsewhere, Logic logic) {
        this.ways = ways;
        this.elsewhere = elsewhere;
        this.urls = urls;
        this.routes = routes;
        this.requests = requests;
        this.logic = logic;
    }

    List<Problem> find() {
        for (FirstMatch.Case<Chain> chain : urls.chains.cases()) {
            FirstMatch.Case<Chain> earlier = shadowOf(chain, urls.chains);
            if (earlier != null) {
                problems.add(new Problem(
                        Problem.Kind.UNREACHABLE_CHAIN,
                        chain.text(),
                        placesOf(chain),
                        "The earlier chain for " + earlier.text() + " takes all its requests."));
            } else if (restricts(chain.then())
                    && !unusedIn(chain).isEmpty()
                    && Collections.disjoint(chain.leaves(), urls.used)) {
                addUnused(unusedIn(chain).get(0), "A filter chain is for it, but it matches no route.");
            } else {
                (restricts(chain.then()) ? unusedIn(chain) : List.<Matchers.Leaf>of())
                        .forEach(leaf -> addUnused(leaf, "A filter chain is for it, but it matches no route."));
                chain.then()
                        .layers()
                        .forEach(layer -> layer.rules().cases().forEach(rule -> examine(rule, layer.rules())));
            }
        }
        return problems;
    }

    private void examine(FirstMatch.Case<Access> rule, FirstMatch<Access> rules) {
        FirstMatch.Case<Access> earlier = shadowOf(rule, rules);
        Formula demands = rule.then().grants();
        if (earlier != null
                && (logic.widens(demands, earlier.then().grants())
                        || logic.widens(earlier.then().grants(), demands))) {
            problems.add(new Problem(
                    Problem.Kind.UNREACHABLE_RULE,
                    rule.text(),
                    placesOf(rule),
                    "It admits " + ConditionText.of(demands, logic) + ", but the earlier rule for "
                            + earlier.asWritten()
                            + " takes all its requests, and admits "
                            + ConditionText.of(earlier.then().grants(), logic) + "."));
        } else if (earlier == null && demands.type() != FType.TRUE) {
            String admits = demands.type() == FType.FALSE
                    ? "It admits nobody"
                    : "It admits only " + ConditionText.of(demands, logic);
            unusedIn(rule).forEach(leaf -> addUnused(leaf, admits + ", but matches no route of its chain."));
        }
    }

    private static boolean restricts(Chain chain) {
        return chain.layers().stream()
                .flatMap(layer -> layer.rules().cases().stream())
                .anyMatch(rule -> !rule.then().isOpen());
    }

    /** Where none of a list's patterns is used, the first stands for all. Otherwise one counts if it was written, and matches no route at all. */
    private List<Matchers.Leaf> unusedIn(FirstMatch.Case<?> examined) {
        Stream<Matchers.Leaf> unused = examined.leaves().stream()
                .filter(leaf -> !urls.used.contains(leaf)
                        && leaf.shape() != null
                        && !isServedOtherwise(Objects.requireNonNull(leaf.shape())));
        return Collections.disjoint(examined.leaves(), urls.used)
                ? unused.limit(1).toList()
                : unused.filter(leaf -> leaf.author() == Matchers.Author.PATTERN
                                && routes.all.stream()
                                        .allMatch(route -> Shape.of(
                                                        null, route.shape().path())
                                                .overlap(Shape.of(
                                                        null,
                                                        leaf.written().path().replaceFirst("(?<=.)/(\\*\\*)?$", "")
                                                                + "/**"))
                                                .isEmpty()))
                        .toList();
    }

    private void addUnused(Matchers.Leaf leaf, String cause) {
        problems.add(new Problem(Problem.Kind.UNUSED_PATTERN, leaf.text(), List.of(leaf.written()), cause));
    }

    private static List<Shape> placesOf(FirstMatch.Case<?> examined) {
        return examined.leaves().stream().map(Matchers.Leaf::written).toList();
    }

    /** The earlier case that takes the broadest part of this one, if all its requests go to earlier ones. */
    private <T> FirstMatch.@Nullable Case<T> shadowOf(FirstMatch.Case<T> examined, FirstMatch<T> all) {
        Formula when = examined.when();
        boolean plain = when.type() == FType.TRUE
                || (!examined.leaves().isEmpty()
                        && when.equals(logic.factory.or(examined.leaves().stream()
                                .map(Matchers.Leaf::variable)
                                .toList()))
                        && examined.leaves().stream().allMatch(leaf -> leaf.shape() != null));
        List<Shape> shapes = when.type() == FType.TRUE
                ? List.of(Shape.of(null, "/**"))
                : examined.leaves().stream().map(Matchers.Leaf::shape).toList();
        FirstMatch.Case<T> shadow = null;
        for (Shape shape : plain ? shapes : List.<Shape>of()) {
            for (UrlRules.Part part : urls.split(shape)) {
                FirstMatch.Case<T> first = urls.first(all, part.sample(), part.undecided());
                if (first == null
                        || first.position() >= examined.position()
                        || part.undecided().stream().anyMatch(leaf -> leaf.author() != Matchers.Author.CODE)) {
                    return null;
                }
                shadow = shadow == null ? first : shadow;
            }
        }
        return shadow;
    }

    /** By static resources, another servlet, a filter, or a view that a handler forwards to. */
    private boolean isServedOtherwise(Shape shape) {
        Samples.Request sample = new Samples(List.of(shape)).of(shape);
        return shape.path().matches(".*\\.\\w{1,5}|/(WEB-INF|error|login|logout)\\b.*")
                || elsewhere.stream().anyMatch(other -> !other.overlap(shape).isEmpty())
                || ways.of(shape, urls.peek(sample), null).stream()
                        .anyMatch(stage -> stage.effect().compareTo(Stage.Effect.DIVERTS) >= 0 && stage.isFor(sample))
                || routes.resources.stream()
                        .anyMatch(files -> hasFiles(
                                files.shape().withMethod("ANY"), (ResourceHttpRequestHandler) files.handler(), shape))
                || ((Map<?, ?>) SpringMethod.GET_SERVLET_REGISTRATIONS.result(requests.servletContext))
                        .values().stream()
                                .flatMap(
                                        servlet -> ((Collection<?>) SpringMethod.GET_MAPPINGS.result(servlet)).stream())
                                .map(mapping -> mapping.toString().replaceFirst("/\\*?$", ""))
                                .anyMatch(path -> !path.isEmpty()
                                        && !path.equals(requests.prefix)
                                        && shape.prefix().startsWith(path + "/"));
    }

    /** A handler for every path serves only what its locations hold. */
    private boolean hasFiles(Shape served, ResourceHttpRequestHandler handler, Shape shape) {
        if (served.overlap(shape).isEmpty()) {
            return false;
        }
        if (!served.prefix().equals(requests.prefix + "/")) {
            return true;
        }
        String folder = shape.prefix()
                .substring(Math.min(served.prefix().length(), shape.prefix().length()));
        for (Resource location : handler.getLocations()) {
            try {
                if (location.createRelative(folder).exists()) {
                    return true;
                }
            } catch (IOException unreadable) {
                return true;
            }
        }
        return false;
    }
}
