package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.Escapes;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A list of changes for people to read, in which those with one cause stand together. */
public final class Changes {
    private static final int MOST_LISTED = 40;
    private static final int MOST_CAUSES = 50;
    private static final int LONGEST_LINE = 400;

    private final Map<List<String>, Map<String, List<String>>> byCause = new LinkedHashMap<>();

    /**
     * Notes a change.
     *
     * @param what the rest of a sentence that starts with the title
     * @param cause a last line, which changes with one cause share; or empty text
     */
    void add(String title, String what, String cause, String... details) {
        byCause.computeIfAbsent(List.of(what, cause), unused -> new LinkedHashMap<>())
                .putIfAbsent(Escapes.escape(title, ""), List.of(details));
    }

    public boolean isEmpty() {
        return byCause.isEmpty();
    }

    /** One for each cause, up to as many as a person would read. */
    public List<String> paragraphs() {
        return Stream.concat(
                        byCause.entrySet().stream()
                                .limit(MOST_CAUSES)
                                .map(each -> paragraphOf(
                                        each.getKey().get(0), each.getKey().get(1), each.getValue())),
                        Stream.of("There are " + (byCause.size() - MOST_CAUSES) + " more changes.")
                                .filter(unused -> byCause.size() > MOST_CAUSES))
                .toList();
    }

    static String shortened(String line) {
        return line.length() <= LONGEST_LINE ? line : line.substring(0, LONGEST_LINE - 4) + " ...";
    }

    private static String paragraphOf(String what, String cause, Map<String, List<String>> changes) {
        List<String> lines = new ArrayList<>();
        boolean alike = changes.values().stream().distinct().count() == 1;
        lines.add((changes.size() == 1 ? changes.keySet().iterator().next() : "Each of these " + changes.size()) + " "
                + what);
        lines.addAll(alike ? changes.values().iterator().next() : List.of());
        lines.add(cause);
        if (changes.size() > 1) {
            changes.entrySet().stream().limit(MOST_LISTED).forEach(change -> {
                lines.add("- " + change.getKey().replaceFirst(",$", ""));
                (alike ? List.<String>of() : change.getValue())
                        .stream().filter(detail -> !detail.isEmpty()).forEach(detail -> lines.add("    " + detail));
            });
            lines.add(changes.size() > MOST_LISTED ? "- and " + (changes.size() - MOST_LISTED) + " more" : "");
        }
        return lines.stream()
                .filter(line -> !line.isEmpty())
                .map(Changes::shortened)
                .collect(Collectors.joining("\n    "));
    }
}
