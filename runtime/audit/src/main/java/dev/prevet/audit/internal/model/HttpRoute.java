package dev.prevet.audit.internal.model;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Requests, or STOMP frames, that reach one handler. Nothing in it is particular to servlets.
 *
 * @param variant what else a request must have, or what kind of handler serves it; or empty text
 * @param whole all the requests that the handler is mapped to
 */
public record HttpRoute(Shape requests, String variant, Relation relation, Shape whole) implements EntryPoint {
    /** Stands between the conditions of a variant. */
    public static final String AND = "; ";

    /** Starts the variant of a folder that holds nothing but published libraries. */
    public static final String WEB_JARS = "WebJars";

    /** The variant of what a filter answers. */
    public static final String FILTER = "a filter";

    /** How the requests belong to the whole route. */
    public enum Relation {
        SELF,
        /** A part of it that URL rules treat otherwise. */
        PART,
        /** Another way to its handler that admits more: by HEAD, or with a trailing slash. */
        ALIAS
    }

    public static HttpRoute of(Shape whole, String variant) {
        return new HttpRoute(whole, variant, Relation.SELF, whole);
    }

    /** A route's parts and aliases are compared together, and the names of its variables do not count. */
    @Override
    public Object identity() {
        return List.of(whole.key(), variant);
    }

    @Override
    public String title() {
        return titleOf(requests);
    }

    /** The title of some of the handler's requests. */
    public String titleOf(Shape region) {
        return variant.isEmpty() ? region.toString() : region + (variant.startsWith("[") ? " " : " for ") + variant;
    }

    /** The conditions of its variant that can refuse a request. */
    public Set<String> limits() {
        return partsOfVariant()
                .filter(part -> part.matches("(?s)(param|header|version|where) .*"))
                .collect(Collectors.toSet());
    }

    /** What kind of handler serves it; empty text for a handler of Spring MVC. */
    public String kind() {
        return partsOfVariant()
                .filter(part -> !part.matches("(?s)(param|header|version|where|consumes|produces) .*|a function|\\[.*"))
                .collect(Collectors.joining(AND));
    }

    private Stream<String> partsOfVariant() {
        return Stream.of(variant.split(AND, -1)).filter(part -> !part.isEmpty());
    }
}
