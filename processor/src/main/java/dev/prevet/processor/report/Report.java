package dev.prevet.processor.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import dev.prevet.processor.read.Stack;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** access.json, and the page that shows it.  */
public final class Report {
    private static final int FORMAT = 1;
    private static final String DATA_MARK = "/*DATA*/";

    private final Map<String, List<Entry>> byType = new TreeMap<>();
    private Stack stack = Stack.MANAGER_STACK;

    private record Document(int formatVersion, String matrixStack, List<Entry> methods) {}

    /** Replaces what an earlier round said of the type. */
    public void put(String type, List<Entry> entries, Stack matrixStack) {
        byType.put(type, entries);
        stack = matrixStack;
    }

    public String json() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(document()) + "\n";
    }

    /** Gson escapes the characters that could end the script element. */
    public String html() throws IOException {
        try (InputStream page = Objects.requireNonNull(Report.class.getResourceAsStream("access.html"))) {
            return new String(page.readAllBytes(), UTF_8).replace(DATA_MARK, new Gson().toJson(document()));
        }
    }

    private Document document() {
        List<Entry> methods = byType.values().stream()
                .flatMap(entries -> entries.stream().sorted(Comparator.comparing(Entry::method)))
                .toList();
        return new Document(FORMAT, Entries.nameOf(stack), methods);
    }
}
