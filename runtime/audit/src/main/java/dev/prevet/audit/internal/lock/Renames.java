package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Mentions;
import dev.prevet.audit.internal.model.Row;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Rewrites the rows of a lock in today's names, for deciders and for secured methods. A pairing hides nothing, because the pair is then compared. */
final class Renames {
    private static final String ALLOWS = BeanMethod.ALLOWS;

    /** The likeness of two methods with the same name, class, rule and callers, and the least that makes a pair. */
    private static final int BEST = 8;

    private static final int ENOUGH = 2;

    private final Logic logic;

    Renames(Logic logic) {
        this.logic = logic;
    }

    List<Row> ofDeciders(List<Row> rows, Map<String, String> names) {
        if (names.entrySet().stream().allMatch(each -> each.getKey().equals(each.getValue()))) {
            return rows;
        }
        Mentions mentions = new Mentions(names.keySet());
        UnaryOperator<String> rename = text -> mentions.replace(text, name -> Objects.requireNonNull(names.get(name)));
        return rows.stream()
                .map(row -> rewrite(
                        row, text -> text.endsWith(ALLOWS) ? text : rename.apply(text), UnaryOperator.identity()))
                .toList();
    }

    /** The function tells which of the given methods still exist. */
    List<Row> ofMethods(List<Row> locked, List<Row> current, UnaryOperator<Set<BeanMethod>> existing) {
        Map<BeanMethod, Row> gone = methodsIn(locked);
        Map<BeanMethod, Row> added = methodsIn(current);
        Set<BeanMethod> kept = gone.keySet().stream().filter(added::containsKey).collect(Collectors.toSet());
        gone.keySet().removeAll(kept);
        added.keySet().removeAll(kept);
        if (gone.isEmpty() || added.isEmpty()) {
            return locked;
        }
        gone.keySet().removeAll(existing.apply(Set.copyOf(gone.keySet())));
        Map<BeanMethod, Set<Object>> callersBefore = callersIn(locked);
        Map<BeanMethod, Set<Object>> callersNow = callersIn(current);
        Map<BeanMethod, BeanMethod> moves = new HashMap<>();
        for (int needed = BEST; needed >= ENOUGH; needed--) {
            for (BeanMethod old : List.copyOf(gone.keySet())) {
                int least = needed;
                Row row = Objects.requireNonNull(gone.get(old));
                added.entrySet().stream()
                        .filter(each -> likeness(old, each.getKey())
                                        + (row.allowed().equals(each.getValue().allowed()) ? 2 : 0)
                                        + (Collections.disjoint(
                                                        callersBefore.getOrDefault(old, Set.of()),
                                                        callersNow.getOrDefault(each.getKey(), Set.of()))
                                                ? 0
                                                : 3)
                                >= least)
                        .map(Map.Entry::getKey)
                        .findFirst()
                        .ifPresent(successor -> {
                            moves.put(old, successor);
                            gone.remove(old);
                            added.remove(successor);
                        });
            }
        }
        Map<String, String> conditions = new HashMap<>();
        moves.forEach((old, successor) -> conditions.put(old.shortTitle() + ALLOWS, successor.shortTitle() + ALLOWS));
        return locked.stream()
                .map(row -> rewrite(
                        row, text -> conditions.getOrDefault(text, text), method -> moves.getOrDefault(method, method)))
                .toList();
    }

    private static int likeness(BeanMethod one, BeanMethod other) {
        int bracket = one.signature().indexOf('(') + 1;
        return (one.signature().equals(other.signature())
                        ? 2
                        : one.signature().regionMatches(0, other.signature(), 0, bracket) ? 1 : 0)
                + (one.type().equals(other.type())
                                || other.type()
                                        .endsWith(one.type()
                                                .substring(
                                                        Math.max(0, one.type().lastIndexOf('.'))))
                        ? 1
                        : 0);
    }

    private static Map<BeanMethod, Row> methodsIn(List<Row> rows) {
        Map<BeanMethod, Row> methods = new LinkedHashMap<>();
        rows.stream()
                .filter(row -> row.entry() instanceof BeanMethod)
                .forEach(row -> methods.put((BeanMethod) row.entry(), row));
        return methods;
    }

    private static Map<BeanMethod, Set<Object>> callersIn(List<Row> rows) {
        Map<BeanMethod, Set<Object>> callers = new HashMap<>();
        rows.forEach(row -> row.calls()
                .forEach(method -> callers.computeIfAbsent(method, unused -> new HashSet<>())
                        .add(row.entry().identity())));
        return callers;
    }

    private Row rewrite(Row row, UnaryOperator<String> texts, UnaryOperator<BeanMethod> methods) {
        EntryPoint entry = row.entry() instanceof HttpRoute route
                ? new HttpRoute(route.requests(), texts.apply(route.variant()), route.relation(), route.whole())
                : row.entry() instanceof BeanMethod method ? methods.apply(method) : row.entry();
        return new Row(
                entry,
                logic.rename(row.allowed(), texts),
                logic.rename(row.starts(), texts),
                logic.rename(row.accepts(), texts),
                logic.rename(row.returns(), texts),
                row.calls().stream().map(methods).collect(Collectors.toCollection(TreeSet::new)),
                row.checks().stream()
                        .map(check ->
                                new Check(texts.apply(check.name()), check.inputs(), check.context(), check.pinned()))
                        .collect(Collectors.toCollection(TreeSet::new)),
                row.way().stream().map(texts).toList());
    }
}
