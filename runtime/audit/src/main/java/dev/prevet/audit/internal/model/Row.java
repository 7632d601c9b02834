package dev.prevet.audit.internal.model;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Simplifier;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.logicng.formulas.Formula;

/**
 * Who gets in by one entry point: a line of the lock.
 *
 * @param starts who gets the method to run; more than are allowed where a rule is asked only afterwards
 * @param accepts which elements a filter lets in
 * @param returns which elements a filter lets out
 * @param calls the secured methods that a route's handler reaches
 * @param checks the guards in code and the aspects that it meets
 * @param way in order, the filters and interceptors that a request passes, apart from the harmless ones
 */
public record Row(
        EntryPoint entry,
        Formula allowed,
        Formula starts,
        Formula accepts,
        Formula returns,
        SortedSet<BeanMethod> calls,
        SortedSet<Check> checks,
        List<String> way) {
    /** The same entry point with no rule and no filter. */
    public Row opened() {
        Formula anyone = allowed.factory().verum();
        return new Row(entry, anyone, anyone, anyone, anyone, calls, checks, way);
    }

    /** The same with no guard either. */
    public Row bare() {
        Formula anyone = allowed.factory().verum();
        return new Row(entry, anyone, anyone, anyone, anyone, calls, new TreeSet<>(), way);
    }

    public Stream<Formula> conditions() {
        return Stream.of(allowed, starts, accepts, returns);
    }

    /** All its texts in which a decider may be named. */
    public Stream<String> texts() {
        return Stream.of(
                        conditions().distinct().flatMap(condition -> Logic.textsOf(condition).stream()),
                        checks.stream().map(Check::name),
                        way.stream(),
                        entry instanceof HttpRoute route ? Stream.of(route.variant()) : Stream.<String>empty())
                .flatMap(Function.identity());
    }

    /** The line for this handler and another of the same requests. It has the guards and calls of both, so that losing any is seen. */
    public Row or(Row other, Simplifier simplifier) {
        Function<Function<Row, Formula>, Formula> either =
                part -> simplifier.shorten(allowed.factory().or(part.apply(this), part.apply(other)));
        return new Row(
                entry,
                either.apply(Row::allowed),
                either.apply(Row::starts),
                either.apply(Row::accepts),
                either.apply(Row::returns),
                Stream.concat(calls.stream(), other.calls.stream()).collect(Collectors.toCollection(TreeSet::new)),
                Stream.concat(checks.stream(), other.checks.stream()).collect(Collectors.toCollection(TreeSet::new)),
                way.equals(other.way)
                        ? way
                        : Stream.concat(way.stream(), other.way.stream()).toList());
    }
}
