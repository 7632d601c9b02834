package dev.prevet.audit.internal.answer;

import java.util.SortedSet;
import org.logicng.formulas.Formula;

/**
 * The answer for one route, one part of a route, or one method: a line of the lock.
 *
 * @param subject a route such as {@code GET /staff/me}, or a method
 * @param variant what tells it from another handler of the same method and path, or empty text
 * @param relation how it belongs to another route
 * @param route that other route, or the subject itself
 * @param starts who gets the method to run; more than are allowed where a rule is asked only afterwards
 * @param accepts which elements a filter lets in
 * @param returns which elements a filter lets out
 * @param calls the secured methods that a route's handler reaches
 */
public record Row(
        String subject,
        String variant,
        Relation relation,
        String route,
        Formula allowed,
        Formula starts,
        Formula accepts,
        Formula returns,
        SortedSet<String> calls) {
    /** How a row belongs to a route. */
    public enum Relation {
        SELF,
        /** A part of it that URL rules treat otherwise. */
        PART,
        /** Another way to its handler that admits more: by HEAD, or with a trailing slash. */
        ALIAS
    }

    public boolean isRoute() {
        return subject.contains(" /");
    }

    public String title() {
        return variant.isEmpty() ? subject : subject + " " + variant;
    }
}
