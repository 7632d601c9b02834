package dev.prevet.processor;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.JavaFileObject;

/** Compiles test sources in the package {@code shop}, beside an order and a checker bean. */
final class Compilations {
    private static final String IMPORTS = Stream.of(
                    "java.lang.annotation",
                    "java.util",
                    "jakarta.annotation.security",
                    "reactor.core.publisher",
                    "org.springframework.context.annotation",
                    "org.springframework.stereotype",
                    "org.springframework.web.bind.annotation",
                    "org.springframework.security.access.annotation",
                    "org.springframework.security.access.prepost",
                    "org.springframework.security.core.parameters",
                    "org.springframework.security.web.access.expression",
                    "org.springframework.security.config.annotation.web.builders",
                    "org.springframework.security.config.annotation.method.configuration")
            .map(name -> "import " + name + ".*;")
            .collect(Collectors.joining(" ", "package shop; ", " "));

    private Compilations() {}

    /** A source whose line numbers are those of the text. */
    static JavaFileObject source(String name, String text) {
        return JavaFileObjects.forSourceString("shop." + name, IMPORTS + text);
    }

    static List<JavaFileObject> withShop(JavaFileObject... sources) {
        List<JavaFileObject> all = new ArrayList<>(List.of(sources));
        all.add(JavaFileObjects.forResource("domain/Order.java"));
        all.add(JavaFileObjects.forResource("domain/Authz.java"));
        return all;
    }

    static Compiler prevet(String... options) {
        List<String> all = new ArrayList<>(List.of("-Xmaxerrs", "10000", "-Xmaxwarns", "10000", "-encoding", "UTF-8"));
        all.addAll(List.of(options));
        return Compiler.javac().withProcessors(new PrevetProcessor()).withOptions(all);
    }

    /** A first line such as {@code // -Aprevet.stack=voter} gives options too. */
    static Compilation compile(String text, String... options) {
        String first = text.lines().findFirst().orElse("");
        Stream<String> own =
                first.startsWith("// -A") ? Stream.of(first.substring(3).split(" ", -1)) : Stream.empty();
        return prevet(Stream.concat(own, Stream.of(options)).toArray(String[]::new))
                .compile(withShop(source("Case", text)));
    }

    /** Prevet's findings, each as its line, its level and its text. */
    static List<String> findings(Compilation compilation) {
        return compilation.diagnostics().stream()
                .filter(each -> each.getMessage(Locale.ROOT).startsWith("[prevet:"))
                .sorted(Comparator.comparing(Diagnostic::getLineNumber))
                .map(each -> each.getLineNumber() + " " + each.getKind().name().toLowerCase(Locale.ROOT) + " "
                        + each.getMessage(Locale.ROOT))
                .toList();
    }

    /** What javac itself says of generated code, and its errors about anything else. */
    static List<String> complaints(Compilation compilation) {
        return compilation.diagnostics().stream()
                .filter(each -> !each.getMessage(Locale.ROOT).startsWith("[prevet:"))
                .filter(each -> each.getKind() == Diagnostic.Kind.ERROR
                        || (each.getSource() != null
                                && each.getSource().getName().contains("SecurityMetadata")))
                .map(Object::toString)
                .toList();
    }

    static String generated(Compilation compilation, String type) {
        return text(compilation
                .generatedSourceFile("shop." + type + "_SecurityMetadata")
                .orElseThrow());
    }

    static String text(JavaFileObject file) {
        try (InputStream in = file.openInputStream()) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    static List<File> classPath() {
        return Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .map(File::new)
                .toList();
    }

    /** A class with one rule. */
    static String ruled(String expression) {
        String literal = expression
                .chars()
                .mapToObj(c -> c == '"' || c == '\\'
                        ? "\\" + (char) c
                        : c < ' ' ? "\\%03o".formatted(c) : c > '~' ? "\\u%04x".formatted(c) : Character.toString(c))
                .collect(Collectors.joining());
        return "@PreAuthorize(\"" + literal + "\")";
    }
}
