package dev.prevet.parity;

import dev.prevet.parity.harness.Fixture;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.io.ClassPathResource;

/**
 * One small application from src/cases/resources. A line that starts with a key and a colon is a setting, an expectation,
 * a call, or a type of a library that is compiled first. Any other line starts a type, which may be formatted as Java is.
 */
record ApplicationCase(String title, String stack, List<String> lines) {
    private static final Pattern KEYED = Pattern.compile("(stacks|with|expect|call|library): .*");
    private static final String IMPORTS = Stream.of(
                    "beans.factory.annotation",
                    "context.annotation",
                    "http",
                    "scheduling.annotation",
                    "stereotype",
                    "web.bind.annotation",
                    "security.access",
                    "security.access.expression",
                    "security.access.expression.method",
                    "security.authorization",
                    "security.authorization.method",
                    "security.config.annotation.method.configuration",
                    "security.core")
            .map(name -> "import org.springframework." + name + ".*; ")
            .collect(Collectors.joining("", "import java.util.function.*; ", ""));

    static Stream<ApplicationCase> in(String file) throws IOException {
        String text = new ClassPathResource("applications/" + file).getContentAsString(StandardCharsets.UTF_8);
        return Arrays.stream(text.split("\n\n", -1)).flatMap(block -> {
            List<String> lines = entriesOf(block);
            return Arrays.stream(lines.get(1).split(" ", -1))
                    .skip(1)
                    .map(stack ->
                            new ApplicationCase(lines.get(0).substring(2), stack, lines.subList(1, lines.size())));
        });
    }

    /** Joins the lines of each type: its annotations, its indented body and its closing brace. */
    private static List<String> entriesOf(String block) {
        List<String> entries = new ArrayList<>();
        boolean open = false;
        for (String line : block.replaceAll("\n +|\n(?=})", " ").lines().toList()) {
            String entry = open ? entries.remove(entries.size() - 1) + " " + line : line;
            entries.add(entry);
            open = !entry.endsWith("}") && !entry.matches("(#|stacks:|with:|expect:|call:) .*");
        }
        return entries;
    }

    List<String> all(String key) {
        return lines.stream()
                .filter(line -> line.startsWith(key + ": "))
                .map(line -> line.substring(key.length() + 2))
                .toList();
    }

    boolean with(String setting) {
        return settings().contains(setting);
    }

    private List<String> settings() {
        return all("with").stream()
                .flatMap(line -> Arrays.stream(line.split(" ", -1)))
                .toList();
    }

    /** Whether javac succeeded. */
    boolean compile(Fixture fixture) {
        fixture.recompile(
                "public class Doc { public final String owner; public Doc(String owner) { this.owner = owner; }"
                        + " public String getOwner() { return owner; } public String toString() { return owner; } }");
        if (!all("library").isEmpty()) {
            fixture.compile(
                    with("processed-library") ? List.of("-parameters") : List.of("-parameters", "-proc:none"),
                    sources(all("library")));
        }
        List<String> types = new ArrayList<>(
                lines.stream().filter(line -> !KEYED.matcher(line).matches()).toList());
        String flags = "(prePostEnabled = true, securedEnabled = true, jsr250Enabled = true, proxyTargetClass = "
                + !with("interface-proxies") + ")";
        types.add("@Configuration "
                + (stack.equals("own")
                        ? ""
                        : (stack.equals("voter") ? "@EnableGlobalMethodSecurity" : "@EnableMethodSecurity") + flags)
                + (with("web") ? " @org.springframework.web.servlet.config.annotation.EnableWebMvc" : "")
                + " public class Enabling {}");
        List<String> options = new ArrayList<>(
                settings().stream().filter(setting -> setting.startsWith("-A")).toList());
        options.add(with("no-parameter-names") ? "-g:none" : "-parameters");
        return fixture.run(options, sources(types));
    }

    /** A class that makes the calls, and gives each as a {@code Callable}. */
    String calls() {
        return IMPORTS + "public class Calls extends dev.prevet.parity.ApplicationCasesIT.Client {"
                + " public List<java.util.concurrent.Callable<Object>> all() { return List.of("
                + all("call").stream().map(call -> "() -> " + call).collect(Collectors.joining(", ")) + "); } }";
    }

    private static String[] sources(List<String> types) {
        return types.stream()
                .map(type -> type.startsWith("package ") ? type : IMPORTS + type)
                .toArray(String[]::new);
    }

    @Override
    public String toString() {
        return title + " (" + stack + ")";
    }
}
