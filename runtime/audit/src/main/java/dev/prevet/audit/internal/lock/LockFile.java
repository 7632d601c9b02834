package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.ConditionParser;
import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import java.io.IOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.logicng.formulas.FType;
import org.springframework.util.Assert;

/** Reads and writes {@code access.lock}. docs/audit.md defines its format. */
public final class LockFile {
    private static final int FORMAT = 1;
    private static final Pattern HEADER = Pattern.compile("# Prevet access lock, format (\\d{1,9})\\b.*");
    private static final Pattern CONFLICT = Pattern.compile("(<{7}|>{7}|\\|{7})( .*)?|={7}");
    private static final Pattern GAP = Pattern.compile("(?: {2,}|\t)[ \t]*");
    private static final Set<String> FIELDS =
            Set.of("for", "part-of", "alias-of", "starts", "accepts", "returns", "calls");
    private static final String SEPARATOR = "   ";

    private final Path path;
    private final Logic logic;

    /** Says why a lock cannot be used, as the end of a sentence that starts with its path. */
    public static final class Unusable extends Exception {
        /** Whether writing the lock anew would lose nothing that this release could know. */
        public final boolean replaceable;

        Unusable(String reason, boolean replaceable) {
            super(reason);
            this.replaceable = replaceable;
        }
    }

    public LockFile(Path path, Logic logic) {
        this.path = path.toAbsolutePath();
        this.logic = logic;
    }

    /** A reader never sees half a file. */
    public void write(List<Row> rows) throws IOException {
        StringBuilder text = new StringBuilder("# Prevet access lock, format " + FORMAT
                + ". Review each change, and accept it with -Dprevet.accept=true.\n");
        rows.stream()
                .map(row -> Map.entry(orderOf(row), lineOf(row)))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue)
                .distinct()
                .forEach(line -> text.append(line).append('\n'));
        Path file = Files.exists(path) ? path.toRealPath() : path;
        Path draft =
                Files.createDirectories(file.getParent()).resolve("." + file.getFileName() + "." + UUID.randomUUID());
        try {
            Files.move(Files.writeString(draft, text), file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    /** Routes come first, by path, so that those of one resource stand together. */
    private static String orderOf(Row row) {
        return row.entry() instanceof HttpRoute route
                ? "0 " + route.requests().path()
                : "1" + row.entry().title();
    }

    private String lineOf(Row row) {
        String subject = row.entry() instanceof HttpRoute route
                ? route.requests().toString()
                : row.entry().title();
        List<String> fields =
                new ArrayList<>(List.of(Escapes.escape(subject, ""), ConditionText.of(row.allowed(), logic)));
        if (row.entry() instanceof HttpRoute route) {
            if (!route.variant().isEmpty()) {
                fields.add("for " + Escapes.escape(route.variant(), ""));
            }
            if (route.relation() != HttpRoute.Relation.SELF) {
                fields.add((route.relation() == HttpRoute.Relation.PART ? "part-of " : "alias-of ")
                        + Escapes.escape(route.whole().toString(), ""));
            }
        }
        if (!row.starts().equals(row.allowed())) {
            fields.add("starts " + ConditionText.of(row.starts(), logic));
        }
        if (row.accepts().type() != FType.TRUE) {
            fields.add("accepts " + ConditionText.of(row.accepts(), logic));
        }
        if (row.returns().type() != FType.TRUE) {
            fields.add("returns " + ConditionText.of(row.returns(), logic));
        }
        row.calls().forEach(method -> fields.add("calls " + Escapes.escape(method.title(), "")));
        return String.join(SEPARATOR, fields);
    }

    public List<Row> read() throws Unusable {
        List<String> lines = lines();
        if (lines.stream().anyMatch(CONFLICT.asMatchPredicate())) {
            throw new Unusable("has a merge conflict", true);
        }
        Matcher header = HEADER.matcher(lines.stream()
                .filter(line -> !line.isBlank())
                .findFirst()
                .orElseThrow(() -> new Unusable("is empty", true)));
        if (!header.matches()) {
            throw new Unusable("does not start with the line that gives its format", true);
        }
        if (Integer.parseInt(header.group(1)) != FORMAT) {
            throw new Unusable(
                    "has format " + header.group(1) + ", and this release reads format " + FORMAT
                            + "; it needs a newer Prevet",
                    false);
        }
        Map<EntryPoint, Row> rows = new LinkedHashMap<>();
        for (int i = 0; i < lines.size(); i++) {
            try {
                Row row = lines.get(i).isBlank() || lines.get(i).startsWith("#")
                        ? null
                        : rowOf(lines.get(i).strip());
                Assert.isTrue(
                        row == null || rows.put(row.entry(), row) == null, "an earlier line has the same subject");
            } catch (IllegalArgumentException malformed) {
                throw new Unusable("cannot be read at line " + (i + 1) + ": " + malformed.getMessage(), true);
            }
        }
        if (rows.isEmpty()) {
            throw new Unusable("is empty: it lists no route and no method", true);
        }
        return List.copyOf(rows.values());
    }

    private List<String> lines() throws Unusable {
        try {
            return Files.readString(path).replaceFirst("^\\x{FEFF}", "").lines().toList();
        } catch (NoSuchFileException absent) {
            throw new Unusable("is missing", true);
        } catch (CharacterCodingException otherEncoding) {
            throw new Unusable("is not UTF-8", true);
        } catch (IOException unreadable) {
            throw new Unusable("cannot be read: " + unreadable.getMessage(), true);
        }
    }

    private Row rowOf(String line) {
        String[] fields = GAP.split(line, -1);
        Assert.isTrue(fields.length > 1, "it has no condition");
        String subject = Escapes.unescape(fields[0]);
        Map<String, String> given = new HashMap<>();
        SortedSet<BeanMethod> calls = new TreeSet<>();
        for (int i = 2; i < fields.length; i++) {
            String[] field = fields[i].split(" ", 2);
            Assert.isTrue(field.length == 2 && FIELDS.contains(field[0]), "'" + field[0] + "' starts no field");
            Assert.isTrue(
                    !field[0].endsWith("-of") || (field[1].contains(" /") && subject.contains(" /")),
                    "only a route belongs to a route");
            if (field[0].equals("calls")) {
                calls.add(methodOf(Escapes.unescape(field[1])));
            } else {
                given.put(field[0], field[1]);
            }
        }
        return new Row(
                subject.contains(" /") ? routeOf(subject, given) : methodOf(subject),
                ConditionParser.parse(fields[1], logic),
                ConditionParser.parse(given.getOrDefault("starts", fields[1]), logic),
                ConditionParser.parse(given.getOrDefault("accepts", "anyone"), logic),
                ConditionParser.parse(given.getOrDefault("returns", "anyone"), logic),
                calls);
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

    private static BeanMethod methodOf(String text) {
        int dot = text.lastIndexOf('.', text.indexOf('('));
        return new BeanMethod(text.substring(0, Math.max(dot, 0)), text.substring(dot + 1));
    }
}
