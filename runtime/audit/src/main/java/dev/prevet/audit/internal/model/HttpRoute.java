package dev.prevet.audit.internal.model;

import java.util.List;

/**
 * Requests that reach one handler. Nothing in it is particular to servlets.
 *
 * @param variant what tells the handler from another of the same method and path, or empty text
 * @param whole all the requests that the handler is mapped to
 */
public record HttpRoute(Shape requests, String variant, Relation relation, Shape whole) implements EntryPoint {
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
        return variant.isEmpty() ? region.toString() : region + " " + variant;
    }
}
