package dev.prevet.audit.internal.model;

import java.util.List;
import java.util.Locale;

/**
 * A finding.
 *
 * @param subject the route, matcher or method that it is about, in words
 * @param places the requests that it is about; none for a method
 */
public record Problem(Kind kind, String subject, List<Shape> places, String cause) {
    /** Tests accept findings by these names, in lower case with hyphens, so none may change. */
    public enum Kind {
        UNREACHABLE_RULE,
        UNREACHABLE_CHAIN,
        UNUSED_PATTERN,
        UNCOVERED_ROUTE,
        UNENFORCED_ANNOTATION,
        CLOSED_ROUTE,
        TRAILING_SLASH
    }

    public static Problem at(Kind kind, Shape route, String cause) {
        return new Problem(kind, route.toString(), List.of(route), cause);
    }

    /** What a test passes to accept it. */
    public String id() {
        return kind.name().toLowerCase(Locale.ROOT).replace('_', '-') + " " + subject;
    }
}
