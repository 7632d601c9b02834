package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.answer.Row;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.web.Regions;
import dev.prevet.audit.internal.web.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.logicng.formulas.Formula;

/** How today's rows differ from those of a lock, by meaning. */
public final class Comparison {
    /** Changes that may let someone in, each as a paragraph. */
    public final List<String> failures = new ArrayList<>();

    /** Changes that let nobody in. */
    public final List<String> notices = new ArrayList<>();

    private final Logic logic;

    /** The function tells which of the given methods still exist, though they have no rule now. */
    public Comparison(List<Row> locked, List<Row> current, Logic logic, UnaryOperator<Set<String>> existing) {
        this.logic = logic;
        Map<String, List<Row>> before = byRoute(locked);
        Map<String, List<Row>> after = byRoute(current);
        after.forEach((key, rows) -> {
            if (before.containsKey(key)) {
                compare(before.get(key), rows);
            } else {
                rows.forEach(this::addNew);
            }
        });
        List<Row> gone = before.entrySet().stream()
                .filter(each -> !after.containsKey(each.getKey()))
                .map(each -> each.getValue().get(0))
                .toList();
        Set<String> open = existing.apply(
                gone.stream().filter(row -> !row.isRoute()).map(Row::subject).collect(Collectors.toSet()));
        for (Row row : gone) {
            Formula anyone = logic.factory.verum();
            if (open.contains(row.subject())) {
                compare(
                        row.title(),
                        row,
                        new Row(
                                row.subject(),
                                "",
                                Row.Relation.SELF,
                                row.subject(),
                                anyone,
                                anyone,
                                anyone,
                                anyone,
                                row.calls()));
            } else {
                notices.add(paragraph(row.title(), "is gone", "before: " + text(row.allowed())));
            }
        }
        Map<String, List<List<Row>>> byPrefix = after.values().stream()
                .filter(rows -> rows.get(0).isRoute())
                .collect(Collectors.groupingBy(
                        rows -> Shape.parse(rows.get(0).route()).prefix(), TreeMap::new, Collectors.toList()));
        before.forEach((key, rows) -> {
            if (!after.containsKey(key) && rows.get(0).isRoute()) {
                compareWithHeirs(rows, byPrefix);
            }
        });
    }

    private static Map<String, List<Row>> byRoute(List<Row> rows) {
        return rows.stream()
                .sorted(Comparator.comparing(Row::relation))
                .collect(Collectors.groupingBy(
                        row -> row.isRoute() ? Shape.parse(row.route()).key() + " " + row.variant() : row.subject(),
                        TreeMap::new,
                        Collectors.toList()));
    }

    /** The requests of a route that is gone fall to the routes around it, which may admit more. */
    private void compareWithHeirs(List<Row> gone, Map<String, List<List<Row>>> byPrefix) {
        Shape route = Shape.parse(gone.get(0).route());
        Map<Shape, Row> old = byShape(gone);
        Map<List<Row>, Shape> heirs = new LinkedHashMap<>();
        String prefix = route.prefix();
        List<List<Row>> near = byPrefix.entrySet().stream()
                .filter(each ->
                        prefix.startsWith(each.getKey()) || each.getKey().startsWith(prefix))
                .flatMap(each -> each.getValue().stream())
                .toList();
        for (List<Row> rows : near) {
            Shape shape = Shape.parse(rows.get(0).route());
            if (!route.overlap(shape).isEmpty() && (shape.contains(route) || !route.contains(shape))) {
                heirs.put(rows, shape);
            }
        }
        heirs.forEach((rows, shape) -> {
            boolean outranked = heirs.entrySet().stream()
                    .anyMatch(other -> other.getKey().get(0).variant().isEmpty()
                            && other.getValue().contains(route)
                            && shape.contains(other.getValue())
                            && !other.getValue().contains(shape));
            if (!outranked) {
                compareWithHeir(old, byShape(rows));
            }
        });
    }

    private void compareWithHeir(Map<Shape, Row> gone, Map<Shape, Row> heir) {
        List<Shape> regions = gone.keySet().stream()
                .flatMap(one -> heir.keySet().stream().flatMap(other -> one.overlap(other).stream()))
                .distinct()
                .toList();
        for (Shape region : regions) {
            for (Row was : rowsFor(region, gone)) {
                for (Row row : rowsFor(region, heir)) {
                    if (logic.widens(was.allowed(), row.allowed())) {
                        compare(
                                (region + " " + was.variant()).strip() + ", which now goes to " + row.route() + ",",
                                was.allowed(),
                                row.allowed());
                    }
                }
            }
        }
    }

    private void addNew(Row row) {
        Witness caller = Witness.of(row.allowed(), logic);
        failures.add(paragraph(
                row.title(), "is new", "after:  " + text(row.allowed()), caller == null ? "" : "gets in: " + caller));
    }

    /** A route's parts can come and go, so each region that either side tells apart is compared. */
    private void compare(List<Row> before, List<Row> after) {
        if (before.size() == 1 && after.size() == 1 && before.get(0).relation() == Row.Relation.SELF) {
            compare(after.get(0).title(), before.get(0), after.get(0));
            return;
        }
        Map<Shape, Row> old = byShape(before);
        Map<Shape, Row> now = byShape(after);
        Map<String, Shape> regions = new LinkedHashMap<>();
        Stream.of(now, old).forEach(side -> side.keySet().forEach(shape -> regions.putIfAbsent(shape.key(), shape)));
        now.keySet()
                .forEach(one -> old.keySet()
                        .forEach(
                                other -> one.overlap(other).forEach(shape -> regions.putIfAbsent(shape.key(), shape))));
        Set<List<Row>> compared = new HashSet<>();
        for (Shape region : regions.values()) {
            List<Row> was = rowsFor(region, old);
            // The request that an unlisted alias stands for only bounds it, and reports its own widening.
            boolean bounded = Regions.nearest(now, region).isEmpty();
            for (Row row : rowsFor(region, now)) {
                was.stream()
                        .filter(each -> !bounded || !logic.widens(each.allowed(), row.allowed()))
                        .filter(each -> compared.add(List.of(each, row)))
                        .forEach(each -> compare((region + " " + row.variant()).strip(), each, row));
                if (was.isEmpty()) {
                    addNew(row);
                }
            }
        }
    }

    private static Map<Shape, Row> byShape(List<Row> rows) {
        Map<Shape, Row> shapes = new LinkedHashMap<>();
        rows.forEach(row -> shapes.put(Shape.parse(row.subject()), row));
        return shapes;
    }

    /** An alias that is not listed admits no more than the request that it stands for. */
    private static List<Row> rowsFor(Shape region, Map<Shape, Row> rows) {
        List<Row> listed = Regions.nearest(rows, region);
        if (!listed.isEmpty()) {
            return listed;
        }
        return Regions.nearest(
                rows,
                region.method().equals("HEAD")
                        ? Shape.of("GET", region.path())
                        : Shape.of(region.method(), region.path().replaceFirst("/$", "")));
    }

    private void compare(String title, Row before, Row after) {
        compare(title, before.allowed(), after.allowed());
        if (!before.starts().equals(before.allowed()) || !after.starts().equals(after.allowed())) {
            compare(title + ", in who gets it to run before @PostAuthorize,", before.starts(), after.starts());
        }
        compare(title + ", in the elements that it accepts,", before.accepts(), after.accepts());
        compare(title + ", in the elements that it returns,", before.returns(), after.returns());
        before.calls().stream()
                .filter(method -> !after.calls().contains(method))
                .forEach(method -> failures.add(paragraph(
                        title,
                        "no longer reaches " + Escapes.escape(method, ""),
                        "before: " + text(before.allowed()),
                        "after:  " + text(after.allowed()))));
        after.calls().stream()
                .filter(method -> !before.calls().contains(method))
                .forEach(method -> notices.add(paragraph(title, "now reaches " + Escapes.escape(method, ""))));
    }

    private void compare(String title, Formula before, Formula after) {
        boolean narrower = logic.widens(after, before);
        if (logic.widens(before, after)) {
            Witness caller = Objects.requireNonNull(Witness.of(logic.factory.and(after, before.negate()), logic));
            boolean opaque = caller.circumstances().stream().anyMatch(each -> each.contains("?{"));
            failures.add(paragraph(
                    title,
                    opaque ? "has changed in a part that cannot be read" : narrower ? "admits others" : "is wider",
                    "before: " + text(before),
                    "after:  " + text(after),
                    (opaque ? "may get in: " : "now gets in: ") + caller));
        } else if (narrower) {
            notices.add(paragraph(title, "is narrower", "before: " + text(before), "after:  " + text(after)));
        }
    }

    private String text(Formula condition) {
        return ConditionText.of(condition, logic);
    }

    private static String paragraph(String title, String what, String... details) {
        return Escapes.escape(title, "") + " " + what
                + Arrays.stream(details)
                        .filter(line -> !line.isEmpty())
                        .map(line -> "\n    " + line)
                        .collect(Collectors.joining());
    }
}
