package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Shape;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeMap;
import java.util.TreeSet;
import org.logicng.datastructures.Assignment;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/** An ordered list of matchers, each with a value, of which the first that matches counts. It is indexed by path prefix. */
final class FirstMatch<T> {
    /** One entry. Its text is that of its meaning, so a pattern for every path reads "any request". */
    record Case<T>(int position, Formula when, List<Matchers.Leaf> leaves, String text, boolean isPattern, T then) {
        String asWritten() {
            return isPattern && when.type() == FType.TRUE ? "/**" : text;
        }
    }

    private final List<Case<T>> cases = new ArrayList<>();
    private final NavigableMap<String, List<Case<T>>> byPrefix = new TreeMap<>();
    private final List<Case<T>> everywhere = new ArrayList<>();

    void add(Formula when, Matchers matchers, T then) {
        add(when, false, matchers, then);
    }

    void add(Formula when, boolean isPattern, Matchers matchers, T then) {
        Case<T> added =
                new Case<>(cases.size(), when, matchers.leavesOf(when), matchers.describe(when), isPattern, then);
        cases.add(added);
        Formula elsewhere = when.restrict(new Assignment(
                added.leaves().stream().map(leaf -> leaf.variable().negate()).toList()));
        if (elsewhere.type() != FType.FALSE || added.leaves().stream().anyMatch(leaf -> leaf.shape() == null)) {
            everywhere.add(added);
        } else {
            added.leaves()
                    .forEach(leaf -> byPrefix.computeIfAbsent(
                                    Objects.requireNonNull(leaf.shape()).prefix(), unused -> new ArrayList<>())
                            .add(added));
        }
    }

    List<Case<T>> cases() {
        return cases;
    }

    /** In order, those that could match a request of the shape. */
    List<Case<T>> near(Shape shape) {
        NavigableSet<Case<T>> near = new TreeSet<>(Comparator.comparingInt(Case::position));
        near.addAll(everywhere);
        String prefix = shape.prefix();
        for (int end = 0; end >= 0; end = prefix.indexOf('/', end + 1)) {
            near.addAll(byPrefix.getOrDefault(prefix.substring(0, end + 1), List.of()));
        }
        if (!shape.hasLiteralPath()) {
            byPrefix.subMap(prefix, false, prefix + Character.MAX_VALUE, false)
                    .values()
                    .forEach(near::addAll);
        }
        return List.copyOf(near);
    }
}
