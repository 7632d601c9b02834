package dev.prevet.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * access.json, and the page that shows it.
 *
 * @param source {@code compiler} or {@code audit}
 * @param findings in an audit, all its findings; otherwise null
 * @param audit null in the compiler's report
 */
public record Report(
        int formatVersion,
        String matrixStack,
        List<Entry> methods,
        String source,
        @Nullable List<Entry.Note> findings,
        @Nullable Audit audit) {
    private static final int FORMAT = 1;
    private static final String DATA_MARK = "/*DATA*/";

    public static Report ofCompiler(List<Entry> entries, String matrixStack) {
        return new Report(FORMAT, matrixStack, sorted(entries), "compiler", null, null);
    }

    public static Report ofAudit(List<Entry> entries, String matrixStack, List<Entry.Note> findings, Audit audit) {
        return new Report(FORMAT, matrixStack, sorted(entries), "audit", findings, audit);
    }

    private static List<Entry> sorted(List<Entry> entries) {
        return entries.stream()
                .sorted(Comparator.comparing(Entry::type).thenComparing(Entry::method))
                .toList();
    }

    public String json() {
        return new GsonBuilder()
                        .setPrettyPrinting()
                        .disableHtmlEscaping()
                        .create()
                        .toJson(this) + "\n";
    }

    /** Gson escapes the characters that could end the script element. */
    public String html() throws IOException {
        try (InputStream page = Objects.requireNonNull(Report.class.getResourceAsStream("access.html"))) {
            return new String(page.readAllBytes(), UTF_8).replace(DATA_MARK, new Gson().toJson(this));
        }
    }
}
