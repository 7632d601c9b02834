package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Row;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/** Writes {@code access.lock}. docs/audit-lock.md defines its format. */
public final class LockWriter {
    static final String SEPARATOR = "   ";
    static final String PROFILES = "profiles";
    static final String RELEASE = "spring-security";
    static final String WAY = "way";
    static final String NOTHING = "nothing";

    /** A longer line goes on below, with a field on each line. */
    private static final int WIDTH = 160;

    private static final String INDENT = "\n    ";
    private static final Pattern OPERATOR = Pattern.compile("\\??\\{[^}]*}|'[^']*'|( (?:and|or) )");

    private final Logic logic;
    private final List<List<String>> ways;

    private LockWriter(Lock lock, Logic logic) {
        this.logic = logic;
        this.ways = lock.rows().stream()
                .filter(row -> row.entry() instanceof HttpRoute)
                .collect(Collectors.groupingBy(Row::way, Collectors.counting()))
                .entrySet()
                .stream()
                .sorted(Comparator.comparing((Map.Entry<List<String>, Long> way) -> -way.getValue())
                        .thenComparing(way -> way.getKey().toString()))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** A reader never sees half a file. */
    public static void write(Lock lock, Path path, Logic logic) throws IOException {
        Path file = Files.exists(path) ? path.toRealPath() : path.toAbsolutePath();
        Path draft =
                Files.createDirectories(file.getParent()).resolve("." + file.getFileName() + "." + UUID.randomUUID());
        try {
            Files.move(
                    Files.writeString(draft, new LockWriter(lock, logic).textOf(lock)),
                    file,
                    StandardCopyOption.ATOMIC_MOVE);
        } finally {
            Files.deleteIfExists(draft);
        }
    }

    private String textOf(Lock lock) {
        List<String> head = List.of(
                "# Prevet access lock, format " + Lock.FORMAT
                        + ". Review each change, and accept it with -Dprevet.accept=true.",
                PROFILES + SEPARATOR + Escapes.escape(String.join(", ", lock.profiles()), ""),
                RELEASE + SEPARATOR + lock.release());
        List<String> rows = lock.rows().stream()
                .map(row -> Map.entry(orderOf(row), lineOf(row)))
                .sorted(Map.Entry.<String, String>comparingByKey().thenComparing(Map.Entry.comparingByValue()))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        List<String> ofWays = IntStream.range(0, ways.size())
                .mapToObj(i -> lineOf(
                        WAY + " " + (i + 1),
                        ways.get(i).isEmpty()
                                ? List.of(NOTHING)
                                : ways.get(i).stream()
                                        .map(stage -> "through " + Escapes.escape(stage, ""))
                                        .toList()))
                .toList();
        List<String> deciders =
                lock.deciders().stream().map(LockWriter::lineOf).sorted().toList();
        return Stream.of(head, rows, ofWays, deciders)
                .filter(part -> !part.isEmpty())
                .map(part -> String.join("\n", part) + "\n")
                .collect(Collectors.joining("\n"));
    }

    /** Routes come first, by path, so that those of one resource stand together. */
    private static String orderOf(Row row) {
        return row.entry() instanceof HttpRoute route
                ? "0 " + route.requests().path()
                : (row.entry() instanceof BeanMethod ? "2" : "1") + row.entry().title();
    }

    private static String lineOf(Decider decider) {
        Fingerprint print = decider.fingerprint();
        return Escapes.escape(decider.title(), "")
                + SEPARATOR
                + print.code()
                + (print.settings().isEmpty() ? "" : SEPARATOR + "settings " + print.settings());
    }

    private String lineOf(Row row) {
        List<String> fields = new ArrayList<>(List.of(textOf(row.allowed())));
        if (row.entry() instanceof HttpRoute route) {
            if (!route.variant().isEmpty()) {
                fields.add("for " + Escapes.escape(route.variant(), ""));
            }
            if (route.relation() != HttpRoute.Relation.SELF) {
                fields.add((route.relation() == HttpRoute.Relation.PART ? "part-of " : "alias-of ")
                        + Escapes.escape(route.whole().toString(), ""));
            }
            if (!row.way().equals(ways.get(0))) {
                fields.add(WAY + " " + (ways.indexOf(row.way()) + 1));
            }
        }
        if (!row.starts().equals(row.allowed())) {
            fields.add("starts " + textOf(row.starts()));
        }
        if (row.accepts().type() != FType.TRUE) {
            fields.add("accepts " + textOf(row.accepts()));
        }
        if (row.returns().type() != FType.TRUE) {
            fields.add("returns " + textOf(row.returns()));
        }
        row.checks()
                .forEach(check ->
                        fields.add((check.pinned() ? "through " : "guard ") + Escapes.escape(check.text(), "")));
        row.calls().forEach(method -> fields.add("calls " + Escapes.escape(method.title(), "")));
        return lineOf(
                Escapes.escape(
                        row.entry() instanceof HttpRoute route
                                ? route.requests().toString()
                                : row.entry().title(),
                        ""),
                fields);
    }

    private static String lineOf(String subject, List<String> fields) {
        String line = subject + SEPARATOR + String.join(SEPARATOR, fields);
        return line.length() <= WIDTH ? line : subject + SEPARATOR + String.join(INDENT, fields);
    }

    /** A long condition goes on below, before an operator. */
    private String textOf(Formula condition) {
        String text = ConditionText.of(condition, logic);
        StringBuilder wrapped = new StringBuilder();
        int start = 0;
        int last = 0;
        List<Integer> breaks = text.length() <= WIDTH
                ? List.of()
                : Stream.concat(
                                OPERATOR.matcher(text)
                                        .results()
                                        .filter(found -> found.group(1) != null)
                                        .map(MatchResult::start),
                                Stream.of(text.length()))
                        .toList();
        for (int at : breaks) {
            if (at - start > WIDTH && last > start) {
                wrapped.append(text, start, last).append(INDENT);
                start = last + 1;
            }
            last = at;
        }
        return wrapped.append(text, start, text.length()).toString();
    }
}
