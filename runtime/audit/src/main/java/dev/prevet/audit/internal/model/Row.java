package dev.prevet.audit.internal.model;

import java.util.SortedSet;
import org.logicng.formulas.Formula;

/**
 * Who gets in by one entry point: a line of the lock.
 *
 * @param starts who gets the method to run; more than are allowed where a rule is asked only afterwards
 * @param accepts which elements a filter lets in
 * @param returns which elements a filter lets out
 * @param calls the secured methods that a route's handler reaches
 */
public record Row(
        EntryPoint entry,
        Formula allowed,
        Formula starts,
        Formula accepts,
        Formula returns,
        SortedSet<BeanMethod> calls) {
    /** The same entry point with no rule and no filter. */
    public Row opened() {
        Formula anyone = allowed.factory().verum();
        return new Row(entry, anyone, anyone, anyone, anyone, calls);
    }
}
