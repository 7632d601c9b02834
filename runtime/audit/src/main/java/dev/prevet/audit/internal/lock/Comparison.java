package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.SchemaField;
import dev.prevet.audit.internal.model.Shape;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** How today's rows differ from those of a lock, by meaning. */
public final class Comparison {

    private final Changes failures = new Changes();
    private final Changes notices = new Changes();
    private final Logic logic;
    private final RowComparison pairs;

    private Comparison(Logic logic) {
        this.logic = logic;
        this.pairs = new RowComparison(logic, failures, notices);
    }

    /** The function tells which of the given methods still exist, though they have no rule now. */
    public static Comparison of(Lock locked, Lock current, Logic logic, UnaryOperator<Set<BeanMethod>> existing) {
        Comparison comparison = new Comparison(logic);
        Renames renames = new Renames(logic);
        // Format 1 failed on any new name, and its lines do not hold enough to pair them safely.
        boolean matches = locked.format() > 1;
        List<Row> old = matches
                ? renames.ofMethods(
                        renames.ofDeciders(locked.rows(), DeciderPairs.of(locked, current, comparison.failures).names),
                        current.rows(),
                        existing)
                : locked.rows();
        Map<Object, List<Row>> before = byIdentity(old);
        Map<Object, List<Row>> after = byIdentity(current.rows());
        List<List<Row>> gone = before.entrySet().stream()
                .filter(each -> !after.containsKey(each.getKey()))
                .map(Map.Entry::getValue)
                .toList();
        after.forEach((identity, group) -> {
            List<Row> earlier = before.get(identity);
            List<List<Row>> sources = earlier != null
                    ? List.of(earlier)
                    : matches
                            ? gone.stream()
                                    .filter(each -> isWithin(group.get(0), each.get(0)))
                                    .toList()
                            : List.of();
            sources.forEach(source -> comparison.compare(source, group));
            (sources.isEmpty() ? group : List.<Row>of()).forEach(comparison.pairs::addNew);
        });
        comparison.compareGone(gone, after.values(), existing);
        return comparison;
    }

    /** Whether a route takes only requests that another one took. */
    private static boolean isWithin(Row inner, Row outer) {
        return inner.entry() instanceof HttpRoute now
                && outer.entry() instanceof HttpRoute old
                && now.whole().prefix().startsWith(old.whole().prefix())
                && now.kind().equals(old.kind())
                && now.limits().containsAll(old.limits())
                && old.whole().contains(now.whole());
    }

    /** Changes that may let someone in. */
    public Changes failures() {
        return failures;
    }

    /** Changes that let nobody in. */
    public Changes notices() {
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
        NavigableMap<String, List<List<Row>>> byPrefix = current.stream()
                .filter(rows -> rows.get(0).entry() instanceof HttpRoute)
                .collect(Collectors.groupingBy(
                        rows -> routeOf(rows.get(0)).whole().prefix(), TreeMap::new, Collectors.toList()));
        for (List<Row> rows : gone) {
            Row row = rows.get(0);
            if (row.entry() instanceof BeanMethod method && open.contains(method)) {
                pairs.compare(method.title(), row, row.opened());
                continue;
            }
            if (row.entry() instanceof SchemaField field && !field.isRoot()) {
                pairs.compareWithHeir(field.title() + ", which may now be read as a plain property,", row, row.bare());
            }
            pairs.addGone(row);
            if (row.entry() instanceof HttpRoute) {
                compareWithHeirs(rows, byPrefix);
            }
        }
    }

    /** The requests of a route that is gone fall to the routes around it, which may admit more. */
    private void compareWithHeirs(List<Row> gone, NavigableMap<String, List<List<Row>>> byPrefix) {
        Shape route = routeOf(gone.get(0)).whole();
        Map<Shape, Row> old = byShape(gone);
        Map<List<Row>, Shape> heirs = new LinkedHashMap<>();
        String prefix = route.prefix();
        List<List<Row>> near = new ArrayList<>();
        for (int end = 0; end < prefix.length() - 1; end = prefix.indexOf('/', end + 1)) {
            near.addAll(byPrefix.getOrDefault(prefix.substring(0, end + 1), List.of()));
        }
        if (!route.hasLiteralPath()) {
            byPrefix.subMap(prefix, false, prefix + Character.MAX_VALUE, false)
                    .values()
                    .forEach(near::addAll);
        }
        near.addAll(byPrefix.getOrDefault(prefix, List.of()));
        for (List<Row> rows : near) {
            Shape shape = routeOf(rows.get(0)).whole();
            if (mayInherit(routeOf(rows.get(0)), routeOf(gone.get(0)))
                    && !route.overlap(shape).isEmpty()
                    && (shape.contains(route) || !route.contains(shape))) {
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

    /** What no handler takes may also fall to a folder of files. */
    private static boolean mayInherit(HttpRoute heir, HttpRoute gone) {
        return heir.kind().equals(gone.kind())
                || (gone.kind().isEmpty() && heir.kind().startsWith("files "));
    }

    private void compareWithHeir(Map<Shape, Row> gone, Map<Shape, Row> heir) {
        List<Shape> regions = gone.keySet().stream()
                .flatMap(one -> heir.keySet().stream().flatMap(other -> one.overlap(other).stream()))
                .distinct()
                .toList();
        for (Shape region : regions) {
            for (Row was : rowsFor(region, gone)) {
                for (Row row : rowsFor(region, heir)) {
                    pairs.compareWithHeir(
                            routeOf(was).titleOf(region) + ", which now goes to "
                                    + routeOf(row).whole() + ",",
                            was,
                            row);
                }
            }
        }
    }

    /** A route's parts can come and go, so each region that either side tells apart is compared. */
    private void compare(List<Row> before, List<Row> after) {
        if (before.size() == 1 && after.size() == 1 && relationOf(before.get(0)) == HttpRoute.Relation.SELF) {
            pairs.compare(after.get(0).entry().title(), before.get(0), after.get(0));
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
                        .forEach(each -> pairs.compare(routeOf(row).titleOf(region), each, row));
                if (was.isEmpty()) {
                    pairs.addNew(row);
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
}
