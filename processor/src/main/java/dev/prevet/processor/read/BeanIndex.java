package dev.prevet.processor.read;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;

/**
 * Tells other modules which classes declare a bean. There is one small resource for each name, because a processor can
 * read the class path only by name, and because a partial build must not lose the entries that it does not see.
 */
public final class BeanIndex {
    private static final String DIRECTORY = "META-INF/prevet/beans/";
    private static final int LONGEST_FILE_NAME = 120;

    private final Filer filer;
    private final Map<String, Set<String>> declarers = new TreeMap<>();

    public BeanIndex(Filer filer) {
        this.filer = filer;
    }

    /** Takes the classes that declare each bean. */
    public void addAll(Map<String, Set<String>> byBean) {
        byBean.forEach((bean, classes) -> declarers
                .computeIfAbsent(pathOf(bean), unused -> new TreeSet<>())
                .addAll(classes));
    }

    List<String> declarersOf(String bean) {
        try (InputStream in =
                filer.getResource(StandardLocation.CLASS_PATH, "", pathOf(bean)).openInputStream()) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        } catch (IOException | RuntimeException absent) {
            return List.of();
        }
    }

    public void write() throws IOException {
        for (Map.Entry<String, Set<String>> entry : declarers.entrySet()) {
            try (OutputStream out = filer.createResource(StandardLocation.CLASS_OUTPUT, "", entry.getKey())
                    .openOutputStream()) {
                out.write((String.join("\n", entry.getValue()) + "\n").getBytes(UTF_8));
            }
        }
    }

    /** Safe on any file system. Names that map to one path share its file. */
    private static String pathOf(String bean) {
        StringBuilder name = new StringBuilder();
        for (char c : bean.toLowerCase(Locale.ROOT).toCharArray()) {
            name.append((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9') ? c : '-');
        }
        return DIRECTORY + name.substring(0, Math.min(name.length(), LONGEST_FILE_NAME)) + ".bean";
    }
}
