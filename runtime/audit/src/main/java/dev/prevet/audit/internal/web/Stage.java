package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A filter or an interceptor on the way of a request.
 *
 * @param name null for one that needs no line in the lock
 * @param acts which requests, with no headers and no body, it may have its effect on
 * @param annotations those that its code looks for
 */
record Stage(
        @Nullable String name, Effect effect, Predicate<Samples.Request> acts, Set<Class<?>> annotations, Scope scope) {
    /** Stands in a way where the URL rules are asked. */
    static final Stage RULES = named("URL rules");

    /** What it may do that the rules do not tell, from the least to the most. */
    enum Effect {
        NONE,
        /** Log in a request that has no credentials. */
        LOGS_IN,
        REFUSES,
        /** Answer with no body, change the request, or change the caller. */
        DIVERTS,
        /** Serve something of its own. */
        SERVES
    }

    /** The requests that it is registered for. The text stands for what else limits it. */
    record Scope(List<Shape> included, List<Shape> excluded, String text) {
        static final Scope ALL = new Scope(Container.EVERYTHING, List.of(), "");

        boolean touches(Shape requests) {
            return equals(ALL)
                    || (included.stream().anyMatch(pattern -> mayOverlap(pattern, requests))
                            && excluded.stream().noneMatch(pattern -> pattern.contains(requests)));
        }

        /** Empty text if it takes all of the requests. */
        String within(Shape requests) {
            if (equals(ALL)) {
                return "";
            }
            Stream<String> partly = included.stream().anyMatch(pattern -> pattern.contains(requests))
                    ? Stream.empty()
                    : included.stream()
                            .filter(pattern -> mayOverlap(pattern, requests))
                            .map(pattern -> " for " + pattern.path());
            return Stream.concat(
                            partly,
                            excluded.stream()
                                    .filter(pattern -> mayOverlap(pattern, requests))
                                    .map(pattern -> " but not " + pattern.path()))
                    .sorted()
                    .collect(Collectors.joining("", "", text));
        }

        private static boolean mayOverlap(Shape one, Shape other) {
            try {
                return !one.meet(other).isEmpty();
            } catch (Shape.Undecided unclear) {
                return true;
            }
        }
    }

    /** One that stands in the lock, and changes no verdict. */
    static Stage named(String name) {
        return new Stage(name, Effect.NONE, request -> false, Set.of(), Scope.ALL);
    }

    /** Whether it may refuse or answer requests of the shape, beyond what the rules say. */
    boolean decidesOn(Shape requests) {
        return effect.compareTo(Effect.REFUSES) >= 0 && acts.test(new Samples(List.of(requests)).of(requests));
    }

    /** Whether it is there for such a request, and not for any. */
    boolean isFor(Samples.Request request) {
        return acts.test(request) && !acts.test(new Samples.Request(request.method(), "/x~7/y~7"));
    }

    Stage within(Scope limits) {
        return new Stage(name, effect, acts, annotations, limits);
    }
}
