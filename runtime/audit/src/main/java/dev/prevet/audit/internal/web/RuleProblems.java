package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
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
    private final Logic logic;
    private final List<Problem> problems = new ArrayList<>();

    RuleProblems(UrlRules urls, Routes routes, Requests requests, Logic logic) {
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
            } else {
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
                    "It admits " + ConditionText.of(demands, logic) + ", but the earlier rule for " + earlier.text()
                            + " takes all its requests, and admits "
                            + ConditionText.of(earlier.then().grants(), logic) + "."));
        } else if (earlier == null && !demands.isConstantFormula()) {
            rule.leaves().stream()
                    .filter(leaf -> !urls.used.contains(leaf)
                            && leaf.shape() != null
                            && !isServedOtherwise(Objects.requireNonNull(leaf.shape())))
                    .filter(leaf -> rule.leaves().size() == 1 || Collections.disjoint(rule.leaves(), urls.used))
                    .limit(1)
                    .forEach(leaf -> problems.add(new Problem(
                            Problem.Kind.UNUSED_PATTERN,
                            leaf.text(),
                            List.of(leaf.written()),
                            "It admits only " + ConditionText.of(demands, logic)
                                    + ", but matches no route of its chain.")));
        }
    }

    private static List<Shape> placesOf(FirstMatch.Case<?> examined) {
        return examined.leaves().stream().map(Matchers.Leaf::written).toList();
    }

    /** The earlier case that takes the requests of this one, if all of them go to earlier ones. */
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
                shadow = urls.first(all, part.sample());
                if (shadow == null
                        || shadow.position() >= examined.position()
                        || !part.undecided().isEmpty()) {
                    return null;
                }
            }
        }
        return shadow;
    }

    /** By static resources, another servlet, a filter, or a view that a handler forwards to. */
    private boolean isServedOtherwise(Shape shape) {
        Samples.Request sample = new Samples(List.of(shape)).of(shape);
        return shape.path().matches(".*\\.\\w{1,5}|/(WEB-INF|error|login|logout)\\b.*")
                || urls.isAnsweredByFilter(sample)
                || routes.resources.entrySet().stream()
                        .anyMatch(files -> hasFiles(files.getKey(), files.getValue(), shape))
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
