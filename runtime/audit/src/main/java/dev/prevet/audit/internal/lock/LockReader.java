package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.ConditionParser;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.SchemaField;
import dev.prevet.audit.internal.model.Shape;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.logicng.formulas.Formula;
import org.springframework.util.Assert;

/** Reads {@code access.lock}, in any format up to today's. docs/audit-lock.md defines them. */
public final class LockReader {
    private static final String SEPARATORS =
            ". Fields are separated by a tab, or by two or more spaces, and a single space separates none";
    private static final Pattern GAP = Pattern.compile("(?: {2,}|\t)[ \t]*");
    private static final Pattern CHECK = Pattern.compile("(?s)([^(]+)\\((.*)\\)(?: in (\\p{XDigit}{16}))?");
    private static final Pattern HASH = Pattern.compile("\\p{XDigit}{16}");

    private final Logic logic;
    private final int format;
    private final Map<EntryPoint, Row> rows = new LinkedHashMap<>();
    private final Map<String, List<String>> ways = new HashMap<>();
    private final Map<String, Decider> deciders = new LinkedHashMap<>();
    private final Map<String, String> head = new HashMap<>();

    private final Map<String, Formula> conditions = new HashMap<>();
    private long operands;

    private LockReader(Logic logic, int format) {
        this.logic = logic;
        this.format = format;
    }

    public static Lock read(Path path, Logic logic) throws Unusable {
        LockText text = LockText.read(path);
        return new LockReader(logic, text.format()).lockOf(text.entries());
    }

    /** The ways stand below the routes that refer to them, so they are read first. */
    private Lock lockOf(List<LockText.Entry> entries) throws Unusable {
        for (boolean ofWays : List.of(true, false)) {
            for (LockText.Entry entry : entries) {
                String text = entry.text().toString();
                try {
                    if (text.startsWith(LockWriter.WAY + " ") == ofWays) {
                        add(GAP.split(text, Limits.OPERANDS));
                    }
                } catch (IllegalArgumentException malformed) {
                    throw new Unusable(
                            "cannot be read at line " + entry.line() + ": "
                                    + Changes.shortened(String.valueOf(malformed.getMessage())),
                            "Mend that line, or take it from version control:\n  " + Changes.shortened(text));
                }
            }
        }
        if (rows.isEmpty()) {
            throw new Unusable("is empty: it lists no route and no method", Unusable.Remedy.WRITE);
        }
        if (format > 1 && head.size() < 2) {
            throw new Unusable(
                    "lacks its line that starts with '"
                            + (head.containsKey(LockWriter.PROFILES) ? LockWriter.RELEASE : LockWriter.PROFILES) + "'",
                    "Put it back, below the first line.");
        }
        return new Lock(
                format,
                Stream.ofNullable(head.get(LockWriter.PROFILES))
                        .flatMap(all -> Stream.of(all.split(", *", -1)))
                        .sorted()
                        .toList(),
                head.getOrDefault(LockWriter.RELEASE, ""),
                List.copyOf(rows.values()),
                List.copyOf(deciders.values()));
    }

    private Formula conditionOf(String text) {
        Formula known = conditions.get(text);
        if (known == null) {
            try {
                known = ConditionParser.parse(text, logic, Limits.OPERANDS);
            } catch (ConditionParser.Misplaced misplaced) {
                throw new IllegalArgumentException(misplaced.getMessage() + SEPARATORS, misplaced);
            }
            operands += known.numberOfAtoms();
            Assert.isTrue(
                    operands <= Limits.OPERANDS_IN_ALL,
                    "the conditions up to here have more than " + Limits.OPERANDS_IN_ALL
                            + " operands, the most that a lock may have");
            conditions.put(text, known);
        }
        return known;
    }

    private void add(String[] fields) {
        Assert.isTrue(fields.length > 1, "it has no condition" + SEPARATORS);
        Assert.isTrue(
                fields.length < Limits.OPERANDS,
                "it has more than " + Limits.OPERANDS + " fields, the most that an entry may have");
        String subject = Escapes.unescape(fields[0]);
        String word = format == 1 ? "" : subject.split(" ", 2)[0];
        Decider.Kind kind = Arrays.stream(Decider.Kind.values())
                .filter(each -> each.word().equals(word))
                .findFirst()
                .orElse(null);
        Object earlier;
        if (word.equals(LockWriter.PROFILES) || word.equals(LockWriter.RELEASE)) {
            earlier = head.put(word, Escapes.unescape(fields[1]));
        } else if (word.equals(LockWriter.WAY)) {
            Assert.isTrue(subject.matches("way \\d+"), "a way has a number, and then its stages" + SEPARATORS);
            earlier = ways.put(subject, wayOf(fields));
        } else if (kind != null && subject.contains(" ")) {
            Decider decider = new Decider(kind, subject.substring(word.length() + 1), fingerprintOf(fields));
            earlier = deciders.put(decider.name(), decider);
        } else {
            Row row = rowOf(subject, fields);
            earlier = rows.put(row.entry(), row);
        }
        Assert.isNull(earlier, "an earlier line has the same subject");
    }

    private static List<String> wayOf(String[] fields) {
        List<String> stages = Arrays.stream(fields)
                .skip(1)
                .filter(field -> !field.equals(LockWriter.NOTHING))
                .toList();
        stages.forEach(
                stage -> Assert.isTrue(stage.startsWith("through "), "each stage of a way starts with 'through'"));
        return stages.stream()
                .map(stage -> Escapes.unescape(stage.substring("through ".length())))
                .toList();
    }

    private static Fingerprint fingerprintOf(String[] fields) {
        String settings = fields.length > 2 ? fields[2].replaceFirst("^settings ", "") : "";
        Assert.isTrue(
                fields.length <= 3
                        && HASH.matcher(fields[1]).matches()
                        && (fields.length == 2 || HASH.matcher(settings).matches()),
                "a fingerprint has 16 hexadecimal digits" + SEPARATORS);
        return new Fingerprint(fields[1], settings);
    }

    private Row rowOf(String subject, String[] fields) {
        Map<String, String> given = new HashMap<>();
        SortedSet<BeanMethod> calls = new TreeSet<>();
        SortedSet<Check> checks = new TreeSet<>();
        boolean route = subject.contains(" /");
        for (int i = 2; i < fields.length; i++) {
            String[] field = fields[i].split(" ", 2);
            Assert.isTrue(
                    field.length == 2 && LockText.FIELDS.contains(field[0]),
                    () -> "'" + field[0] + "' starts no field");
            Assert.isTrue(
                    !field[0].endsWith("-of") || (field[1].contains(" /") && route), "only a route belongs to a route");
            switch (field[0]) {
                case "calls" -> calls.add(methodOf(Escapes.unescape(field[1])));
                case "guard", "through" -> checks.add(checkOf(Escapes.unescape(field[1]), field[0].equals("through")));
                default -> given.put(field[0], field[1]);
            }
        }
        List<String> way = route && format > 1
                ? ways.get(LockWriter.WAY + " " + given.getOrDefault(LockWriter.WAY, "1"))
                : List.of();
        Assert.notNull(way, "its way has no line");
        return new Row(
                route
                        ? routeOf(subject, given)
                        : subject.startsWith(SchemaField.WORD + " ") ? fieldOf(subject) : methodOf(subject),
                conditionOf(fields[1]),
                conditionOf(given.getOrDefault("starts", fields[1])),
                conditionOf(given.getOrDefault("accepts", "anyone")),
                conditionOf(given.getOrDefault("returns", "anyone")),
                calls,
                checks,
                way);
    }

    private static Check checkOf(String text, boolean pinned) {
        Matcher parts = CHECK.matcher(text);
        Assert.isTrue(parts.matches(), "a guard has a name, and its inputs in brackets");
        return new Check(parts.group(1), parts.group(2), Objects.toString(parts.group(3), ""), pinned);
    }

    private static HttpRoute routeOf(String subject, Map<String, String> fields) {
        String variant = Escapes.unescape(fields.getOrDefault("for", ""));
        String whole = fields.getOrDefault("part-of", fields.get("alias-of"));
        if (whole == null) {
            return HttpRoute.of(shapeOf(subject), variant);
        }
        HttpRoute.Relation relation =
                fields.containsKey("part-of") ? HttpRoute.Relation.PART : HttpRoute.Relation.ALIAS;
        return new HttpRoute(shapeOf(subject), variant, relation, shapeOf(Escapes.unescape(whole)));
    }

    private static Shape shapeOf(String text) {
        return Shape.of(text.substring(0, text.indexOf(' ')), text.substring(text.indexOf(' ') + 1));
    }

    private static SchemaField fieldOf(String text) {
        Assert.isTrue(text.contains("."), "a GraphQL field has a type and a name");
        return new SchemaField(
                text.substring(text.indexOf(' ') + 1, text.indexOf('.')), text.substring(text.indexOf('.') + 1));
    }

    private static BeanMethod methodOf(String text) {
        int dot = text.lastIndexOf('.', text.indexOf('('));
        return new BeanMethod(text.substring(0, Math.max(dot, 0)), text.substring(dot + 1));
    }
}
