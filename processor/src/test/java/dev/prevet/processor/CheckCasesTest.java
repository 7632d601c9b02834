package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import dev.prevet.processor.finding.Check;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * The cases under src/test/resources/cases. A line that ends in {@code // level Check: text} must get that finding, and
 * every other line must get none. A line of three dashes starts another compilation.
 */
class CheckCasesTest {
    private static final Pattern EXPECTED = Pattern.compile("// (error|warning) (\\w+): (.*)");

    static Stream<Named<String>> cases() throws IOException {
        List<Named<String>> cases = new ArrayList<>();
        try (Stream<Path> files = Files.list(Path.of("src/test/resources/cases"))) {
            for (Path file : files.sorted().toList()) {
                String[] sections = Files.readString(file).split("(?m)^---\n", -1);
                for (int i = 0; i < sections.length; i++) {
                    cases.add(Named.of(file.getFileName() + " " + (i + 1), sections[i]));
                }
            }
        }
        return cases.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void markedLinesGetTheirFindingAndOthersNone(String source) {
        Compilation compilation = Compilations.compile(source);
        List<String> unexpected = new ArrayList<>(Compilations.findings(compilation));
        List<String> missing = new ArrayList<>();
        List<String> lines = source.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            Matcher expected = EXPECTED.matcher(lines.get(i));
            if (expected.find()) {
                String start = (i + 1) + " " + expected.group(1) + " [prevet:" + expected.group(2) + "] ";
                unexpected.stream()
                        .filter(finding -> finding.startsWith(start) && finding.contains(expected.group(3)))
                        .findFirst()
                        .ifPresentOrElse(unexpected::remove, () -> missing.add(start + expected.group(3)));
            }
        }

        assertThat(Map.of("missing", missing, "unexpected", unexpected))
                .isEqualTo(Map.of("missing", List.of(), "unexpected", List.of()));
        assertThat(Compilations.complaints(compilation)).isEmpty();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void withEveryCheckOffTheGeneratedCodeCompilesWithoutWarnings(String source) {
        Compilation compilation = Compilations.compile(
                source.replaceFirst("-Aprevet.(error|warn)=MissingRule", "-Aprevet.report=false"),
                "-Aprevet.off=all",
                "-Xlint:all");

        assertThat(Compilations.findings(compilation)).isEmpty();
        assertThat(Compilations.complaints(compilation)).isEmpty();
    }

    @Test
    void everyCheckOnRulesHasACase() throws IOException {
        Set<String> covered = cases().flatMap(
                        source -> EXPECTED.matcher(source.getPayload()).results())
                .map(match -> match.group(2))
                .collect(Collectors.toSet());

        assertThat(Check.ids())
                .filteredOn(id -> !covered.contains(id))
                .containsExactly(
                        "ExpressionTooLarge", "InvalidOption", "InternalError", "SuspendingFunction", "MissingLombok");
    }
}
