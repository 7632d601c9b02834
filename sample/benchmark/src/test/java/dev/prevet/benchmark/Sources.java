package dev.prevet.benchmark;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.util.FileSystemUtils;

/** Writes the sources that are too many to keep: beans of ten methods each, every secured method with its own rule. */
final class Sources {
    static final int MIXED_METHODS = 200;

    private static final String HEADER = """
            package load;

            import dev.prevet.benchmark.Documents.Document;
            import org.springframework.security.access.prepost.PreAuthorize;

            """;

    private Sources() {}

    /** So many secured beans, as many plain ones, and the bean of the mixed workload if asked. */
    static Path write(String name, int beans, int plainMethods, boolean mixed) throws IOException {
        Path root = Path.of("target/load", name).toAbsolutePath();
        FileSystemUtils.deleteRecursively(root);
        Path directory = Files.createDirectories(root.resolve("src/load"));
        for (int i = 0; i < beans; i++) {
            Files.writeString(directory.resolve("Secured" + i + ".java"), bean("Secured" + i, 10 * i, 10, true));
            Files.writeString(directory.resolve("Plain" + i + ".java"), bean("Plain" + i, 0, plainMethods, false));
        }
        if (mixed) {
            String cases = IntStream.range(0, MIXED_METHODS)
                    .mapToObj("case %d -> bean.m%<d(document, document.id());\n"::formatted)
                    .collect(Collectors.joining());
            Files.writeString(directory.resolve("SecuredMix.java"), bean("SecuredMix", 0, MIXED_METHODS, true));
            Files.writeString(directory.resolve("Driver.java"), HEADER + """
                    public record Driver(SecuredMix bean, Document document) implements java.util.function.IntFunction<Object> {
                        public Object apply(int method) {
                            return switch (method) {
                                %s default -> throw new IllegalArgumentException();
                            };
                        }
                    }""".formatted(cases));
        }
        return root;
    }

    private static String bean(String name, int firstRule, int methods, boolean secured) {
        StringBuilder source = new StringBuilder(HEADER + "public class " + name + " {\n");
        for (int i = 0; i < methods; i++) {
            source.append(secured ? "    @PreAuthorize(\"" + rule(firstRule + i) + "\")\n" : "")
                    .append("    public Object m%d(Document document, Long id) {\n        return id;\n    }\n\n"
                            .formatted(i));
        }
        return source + "}\n";
    }

    private static String rule(int number) {
        return switch (number % 3) {
            case 0 -> "hasRole('ADMIN') or hasAuthority('A" + number + "')";
            case 1 -> "hasAuthority('A" + number + "') or #document.owner == authentication.name";
            default -> "@authz.can('doc:" + number + "', #id)";
        };
    }

    static ClassLoader loader(Path root) throws IOException {
        return new URLClassLoader(new URL[] {root.resolve("classes").toUri().toURL()}, Sources.class.getClassLoader());
    }
}
