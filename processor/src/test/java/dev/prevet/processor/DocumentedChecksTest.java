package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.prevet.processor.finding.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Compiles the examples of docs/checks.md. In each entry the first block is the mistake, and the second its fix. */
class DocumentedChecksTest {
    private static final Pattern BLOCK = Pattern.compile("(?s)```java\n(.*?)```");

    private static Map<String, List<String>> entries() throws IOException {
        Map<String, List<String>> entries = new LinkedHashMap<>();
        for (String entry : Files.readString(Path.of("../docs/checks.md")).split("(?m)^### ", -1)) {
            entries.put(
                    entry.lines().findFirst().orElseThrow(),
                    BLOCK.matcher(entry).results().map(block -> block.group(1)).toList());
        }
        entries.keySet().removeIf(title -> title.startsWith("#"));
        return entries;
    }

    static Stream<Arguments> examples() throws IOException {
        return entries().entrySet().stream()
                .filter(entry -> !List.of("InternalError", "SuspendingFunction", "MissingLombok")
                        .contains(entry.getKey()))
                .map(entry -> Arguments.of(
                        entry.getKey(),
                        entry.getValue().get(0),
                        entry.getValue().get(1)));
    }

    @Test
    void everyCheckHasOneEntry() throws IOException {
        assertThat(entries().keySet()).containsExactlyElementsOf(Check.ids());
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("examples")
    void mistakeIsFoundAndFixIsSilent(String check, String mistake, String fix) {
        assertThat(Compilations.findings(compile(mistake)))
                .singleElement()
                .asString()
                .contains("[prevet:" + check + "]");
        assertThat(compile(fix).diagnostics())
                .filteredOn(each -> each.getKind() != Diagnostic.Kind.NOTE)
                .isEmpty();
    }

    private static Compilation compile(String members) {
        String options =
                members.startsWith("// -A") ? members.lines().findFirst().orElseThrow() + "\n" : "";
        return Compilations.compile(options + "@RestController class OrderService {\n" + members + "}");
    }
}
