package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.datastructures.Substitution;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/** The filter chains, asked about single requests and about whole routes. */
final class UrlRules {
    /** A route that splits into more parts than this is answered with named conditions. */
    private static final int MOST_PARTS = 400;

    final FirstMatch<Chain> chains;
    final Matchers matchers;

    /** The leaves that have matched a route. */
    final Set<Matchers.Leaf> used = new HashSet<>();

    private final Logic logic;
    private final Requests requests;

    /** A part of a route, and a request that stands for it. */
    record Part(Shape shape, Samples.Request sample, Set<Matchers.Leaf> undecided) {}

    private UrlRules(FirstMatch<Chain> chains, Matchers matchers, Logic logic, Requests requests) {
        this.chains = chains;
        this.matchers = matchers;
        this.logic = logic;
        this.requests = requests;
    }

    static UrlRules read(Readers readers, Requests requests, Container container) {
        Matchers matchers = new Matchers(readers, requests);
        return new UrlRules(
                new ChainReader(readers, matchers, requests).read(container), matchers, readers.logic(), requests);
    }

    /** The parts in each of which every matcher gives one answer, each after those that contain it. */
    List<Part> split(Shape route) {
        List<Matchers.Leaf> leaves = chains.near(route).stream()
                .flatMap(chain -> Stream.concat(
                        chain.leaves().stream(),
                        chain.then().layers().stream()
                                .flatMap(layer -> layer.rules().near(route).stream())
                                .flatMap(rule -> rule.leaves().stream())))
                .toList();
        Samples samples = new Samples(Stream.concat(
                        Stream.of(route),
                        leaves.stream().map(Matchers.Leaf::shape).filter(Objects::nonNull))
                .toList());
        Set<Matchers.Leaf> undecided = new HashSet<>();
        Map<String, Shape> parts = new LinkedHashMap<>(Map.of(route.key(), route));
        for (Matchers.Leaf leaf : leaves) {
            if (leaf.author() == Matchers.Author.CODE
                    ? !refineByMethod(parts, route, leaf, samples)
                    : !refine(parts, route, leaf, samples)) {
                undecided.add(leaf);
            }
        }
        int longest = parts.values().stream().mapToInt(Shape::fixedLength).max().orElseThrow();
        for (Shape part : parts.values().stream().filter(Shape::hasRest).toList()) {
            IntStream.rangeClosed(Math.max(2, part.fixedLength()), longest)
                    .mapToObj(part::withLength)
                    .flatMap(List::stream)
                    .forEach(fixed -> parts.putIfAbsent(fixed.key(), fixed));
        }
        return parts.values().stream()
                .sorted(Comparator.comparingLong(Shape::narrowness))
                .map(part -> new Part(part, samples.of(part), undecided))
                .toList();
    }

    /** Adds what each part has in common with the leaf. False if that cannot be told. */
    private static boolean refine(Map<String, Shape> parts, Shape route, Matchers.Leaf leaf, Samples samples) {
        Shape shape = leaf.shape();
        if (shape == null) {
            boolean anyMethod = !leaf.written().hasOneMethod() || route.hasOneMethod();
            return anyMethod && (route.hasLiteralPath() || leaf.takesAllUnder(route.prefix()) != null);
        }
        try {
            List<Shape> common = parts.values().stream()
                    .flatMap(part -> part.meet(shape).stream())
                    .filter(part -> !parts.containsKey(part.key()))
                    .toList();
            if (!common.isEmpty()
                    && (parts.size() + common.size() > MOST_PARTS
                            || !(route.hasLiteralPath() || samples.canTellApart(shape)))) {
                return false;
            }
            common.forEach(part -> parts.putIfAbsent(part.key(), part));
            return true;
        } catch (Shape.Undecided unclear) {
            return false;
        }
    }

    /** Code can be asked about each method, but not about each path. */
    private boolean refineByMethod(Map<String, Shape> parts, Shape route, Matchers.Leaf leaf, Samples samples) {
        if (!route.hasOneMethod() && Recording.of(leaf.matcher(), requests.of(samples.of(route))).readMethod) {
            List.copyOf(parts.values()).stream()
                    .filter(part -> !part.hasOneMethod())
                    .flatMap(part -> Samples.METHODS.stream().map(part::withMethod))
                    .forEach(part -> parts.putIfAbsent(part.key(), part));
        }
        return route.hasLiteralPath();
    }

    /** An undecided leaf is not asked, and becomes a named condition. */
    UrlAnswer answer(Samples.Request request, Set<Matchers.Leaf> undecided) {
        return answer(new Probe(request, undecided, used));
    }

    /** The same, but it marks no leaf as used. */
    UrlAnswer peek(Samples.Request request) {
        return answer(new Probe(request, Set.of(), new HashSet<>()));
    }

    @SuppressWarnings("ReferenceEquality")
    private UrlAnswer answer(Probe probe) {
        List<Map.Entry<Formula, FirstMatch.Case<Chain>>> candidates = probe.candidates(chains);
        boolean covered = probe.isSettled(candidates);
        Access access = logic.constant(true);
        List<String> texts = new ArrayList<>();
        List<Shape> patterns = new ArrayList<>();
        boolean catchAll = true;
        for (int i = candidates.size() - 1; i >= 0; i--) {
            Access all = logic.constant(true);
            for (Chain.Layer layer : candidates.get(i).getValue().then().layers()) {
                List<Map.Entry<Formula, FirstMatch.Case<Access>>> rules = probe.candidates(layer.rules());
                Access first = layer.otherwise();
                for (int j = rules.size() - 1; j >= 0; j--) {
                    first = rules.get(j).getValue().then().where(rules.get(j).getKey(), first);
                    texts.add(0, rules.get(j).getValue().text());
                    catchAll &= rules.get(j).getValue().leaves().isEmpty();
                    patterns.addAll(probe.patternsOf(rules.get(j).getValue()));
                }
                all = all.and(first);
            }
            access = all.where(candidates.get(i).getKey(), access);
        }
        if (catchAll) {
            candidates.forEach(chain -> patterns.addAll(probe.patternsOf(chain.getValue())));
        }
        Map<Login, Formula> logins = new LinkedHashMap<>();
        Formula unmatched = logic.factory.verum();
        for (Map.Entry<Formula, FirstMatch.Case<Chain>> chain : candidates) {
            logins.merge(
                    chain.getValue().then().login(), logic.factory.and(unmatched, chain.getKey()), logic.factory::or);
            unmatched = logic.factory.and(unmatched, chain.getKey().negate());
        }
        if (!covered) {
            logins.merge(Login.NONE, unmatched, logic.factory::or);
        }
        return new UrlAnswer(
                access,
                logins,
                candidates.stream()
                        .map(each -> Map.entry(each.getKey(), each.getValue().then()))
                        .toList(),
                candidates.stream().anyMatch(each -> each.getValue().then() != Chain.NONE),
                String.join(", else ", texts),
                catchAll,
                patterns);
    }

    /** The case that takes a request for certain, or null. Asking this marks no leaf as used. */
    <T> FirstMatch.@Nullable Case<T> first(FirstMatch<T> cases, Samples.Request request, Set<Matchers.Leaf> undecided) {
        Set<Matchers.Leaf> matched = new HashSet<>();
        Probe probe = new Probe(request, undecided, matched);
        List<Map.Entry<Formula, FirstMatch.Case<T>>> candidates = probe.candidates(cases);
        return probe.isSettled(candidates)
                ? candidates.get(candidates.size() - 1).getValue()
                : null;
    }

    /** One request, shown to Spring's own matchers. */
    private final class Probe {
        private final Samples.Request sample;
        private final Shape place;
        private final Object request;
        private final Set<Matchers.Leaf> undecided;
        private final Set<Matchers.Leaf> matched;

        Probe(Samples.Request request, Set<Matchers.Leaf> undecided, Set<Matchers.Leaf> matched) {
            this.sample = request;
            this.place = Shape.of(request.method(), request.path());
            this.request = requests.of(request);
            this.undecided = undecided;
            this.matched = matched;
        }

        /** The cases that may match, each with when it does, up to the first that is certain to. */
        <T> List<Map.Entry<Formula, FirstMatch.Case<T>>> candidates(FirstMatch<T> cases) {
            List<Map.Entry<Formula, FirstMatch.Case<T>>> candidates = new ArrayList<>();
            for (FirstMatch.Case<T> each : cases.near(place)) {
                Substitution known = new Substitution();
                each.leaves().forEach(leaf -> known.addMapping(leaf.variable(), valueOf(leaf)));
                Formula when = each.when().substitute(known);
                if (when.type() != FType.FALSE) {
                    candidates.add(Map.entry(when, each));
                }
                if (when.type() == FType.TRUE) {
                    break;
                }
            }
            return candidates;
        }

        List<Shape> patternsOf(FirstMatch.Case<?> matching) {
            return matching.leaves().stream()
                    .map(Matchers.Leaf::shape)
                    .filter(shape -> shape != null && shape.contains(place))
                    .toList();
        }

        <T> boolean isSettled(List<Map.Entry<Formula, T>> candidates) {
            return !candidates.isEmpty()
                    && candidates.get(candidates.size() - 1).getKey().type() == FType.TRUE;
        }

        private Formula valueOf(Matchers.Leaf leaf) {
            if (leaf.author() == Matchers.Author.CODE) {
                Recording asked = Recording.of(leaf.matcher(), request);
                return asked.answer == null || (asked.readPath && undecided.contains(leaf))
                        ? logic.unknown("the request matches " + leaf.text())
                        : logic.factory.constant(asked.answer);
            }
            Formula value = undecided.contains(leaf) || (sample.query() == null && leaf.goesByQuery(sample))
                    ? logic.named("the request matches " + leaf.text())
                    : logic.factory.constant(leaf.matches(request));
            if (value.type() != FType.FALSE) {
                matched.add(leaf);
            }
            return value;
        }
    }
}
