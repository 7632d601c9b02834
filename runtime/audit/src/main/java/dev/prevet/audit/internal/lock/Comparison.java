package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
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

    private final List<String> failures = new ArrayList<>();

    private final List<String> notices = new ArrayList<>();

    private final Logic logic;

    private Comparison(Logic logic) {
        this.logic = logic;
    }

    /** The function tells which of the given methods still exist, though they have no rule now. */
    public static Comparison of(
            List<Row> locked, List<Row> current, Logic logic, UnaryOperator<Set<BeanMethod>> existing) {
        Comparison comparison = new Comparison(logic);
        Map<Object, List<Row>> before = byIdentity(locked);
        Map<Object, List<Row>> after = byIdentity(current);
        after.forEach((identity, rows) -> {
            List<Row> earlier = before.remove(identity);
            if (earlier == null) {
                rows.forEach(comparison::addNew);
            } else {
                comparison.compare(earlier, rows);
            }
        });
        comparison.compareGone(before.values(), after.values(), existing);
        return comparison;
    }

    /** Changes that may let someone in, each as a paragraph. */
    public List<String> failures() {
        return failures;
    }

    /** Changes that let nobody in. */
    public List<String> notices() {
        return notices;
    }

    /** In the order of their titles, each route before its parts and aliases. */
    private static Map<Object, List<Row>> byIdentity(List<Row> rows) {
        return rows.stream()
                .map(row -> Map.entry(row.entry().title(), row))
                .sorted(Comparator.comparing((Map.Entry<String, Row> each) -> relationOf(each.getValue()))
                        .thenComparing(Map.Entry::getKey))
                .map(Map.Entry::getValue)
                .collect(Collectors.groupingBy(row -> row.entry().identity(), LinkedHashMap::new, Collectors.toList()));
    }

    private static HttpRoute.Relation relationOf(Row row) {
        return row.entry() instanceof HttpRoute route ? route.relation() : HttpRoute.Relation.SELF;
    }

    /** For a row that is known to be a route's. */
    private static HttpRoute routeOf(Row row) {
        return (HttpRoute) row.entry();
    }

    private void compareGone(
            Collection<List<Row>> gone, Collection<List<Row>> current, UnaryOperator<Set<BeanMethod>> existing) {
        Set<BeanMethod> open = existing.apply(gone.stream()
                .map(rows -> rows.get(0).entry())
                .filter(BeanMethod.class::isInstance)
                .map(BeanMethod.class::cast)
                .collect(Collectors.toSet()));
        Map<String, List<List<Row>>> byPrefix = current.stream()
                .filter(rows -> rows.get(0).entry() instanceof HttpRoute)
                .collect(Collectors.groupingBy(
                        rows -> routeOf(rows.get(0)).whole().prefix(), TreeMap::new, Collectors.toList()));
        for (List<Row> rows : gone) {
            Row row = rows.get(0);
            if (row.entry() instanceof BeanMethod method && open.contains(method)) {
                compare(method.title(), row, row.opened());
                continue;
            }
            notices.add(paragraph(row.entry().title(), "is gone", "before: " + text(row.allowed())));
            if (row.entry() instanceof HttpRoute) {
                compareWithHeirs(rows, byPrefix);
            }
        }
    }

    /** The requests of a route that is gone fall to the routes around it, which may admit more. */
    private void compareWithHeirs(List<Row> gone, Map<String, List<List<Row>>> byPrefix) {
        Shape route = routeOf(gone.get(0)).whole();
        Map<Shape, Row> old = byShape(gone);
        Map<List<Row>, Shape> heirs = new LinkedHashMap<>();
        String prefix = route.prefix();
        List<List<Row>> near = byPrefix.entrySet().stream()
                .filter(each ->
                        prefix.startsWith(each.getKey()) || each.getKey().startsWith(prefix))
                .flatMap(each -> each.getValue().stream())
                .toList();
        for (List<Row> rows : near) {
            Shape shape = routeOf(rows.get(0)).whole();
            if (!route.overlap(shape).isEmpty() && (shape.contains(route) || !route.contains(shape))) {
                heirs.put(rows, shape);
            }
        }
        heirs.forEach((rows, shape) -> {
            boolean outranked = heirs.entrySet().stream()
                    .anyMatch(other -> routeOf(other.getKey().get(0)).variant().isEmpty()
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
                                routeOf(was).titleOf(region) + ", which now goes to "
                                        + routeOf(row).whole() + ",",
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
                row.entry().title(),
                "is new",
                "after:  " + text(row.allowed()),
                caller == null ? "" : "gets in: " + caller));
    }

    /** A route's parts can come and go, so each region that either side tells apart is compared. */
    private void compare(List<Row> before, List<Row> after) {
        if (before.size() == 1 && after.size() == 1 && relationOf(before.get(0)) == HttpRoute.Relation.SELF) {
            compare(after.get(0).entry().title(), before.get(0), after.get(0));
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
                        .forEach(each -> compare(routeOf(row).titleOf(region), each, row));
                if (was.isEmpty()) {
                    addNew(row);
                }
            }
        }
    }

    private static Map<Shape, Row> byShape(List<Row> rows) {
        Map<Shape, Row> shapes = new LinkedHashMap<>();
        rows.forEach(row -> shapes.put(routeOf(row).requests(), row));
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
                        "no longer reaches " + Escapes.escape(method.title(), ""),
                        "before: " + text(before.allowed()),
                        "after:  " + text(after.allowed()))));
        after.calls().stream()
                .filter(method -> !before.calls().contains(method))
                .forEach(method -> notices.add(paragraph(title, "now reaches " + Escapes.escape(method.title(), ""))));
    }

    private void compare(String title, Formula before, Formula after) {
        boolean narrower = logic.widens(after, before);
        if (logic.widens(before, after)) {
            Witness caller = Objects.requireNonNull(Witness.of(logic.factory.and(after, before.negate()), logic));
            boolean opaque = !caller.certain();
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
