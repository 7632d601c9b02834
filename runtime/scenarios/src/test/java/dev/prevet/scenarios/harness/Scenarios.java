package dev.prevet.scenarios.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.springframework.core.io.support.PathMatchingResourcePatternResolver;

/** Makes a test of each scenario in a folder. {@code -Dprevet.scenario=REGEX} chooses among them by name. */
public final class Scenarios {
    private Scenarios() {}

    public static Stream<DynamicTest> in(String folder) throws IOException {
        Pattern chosen = Pattern.compile(System.getProperty("prevet.scenario", ""));
        List<Scenario> all = Arrays.stream(
                        new PathMatchingResourcePatternResolver().getResources("classpath:" + folder + "/*.txt"))
                .flatMap(file -> ScenarioFile.scenariosIn(file).stream())
                .sorted(Comparator.comparing(Scenario::name))
                .toList();
        assertThat(all).map(Scenario::name).isNotEmpty().doesNotHaveDuplicates();
        return all.stream()
                .filter(scenario -> chosen.matcher(scenario.name()).find())
                .map(scenario -> DynamicTest.dynamicTest(scenario.name(), () -> run(scenario)));
    }

    /** Maven's report shows a dynamic test only by its number. */
    private static void run(Scenario scenario) {
        try {
            Trial.run(scenario);
        } catch (Exception | AssertionError failure) {
            throw new AssertionError(scenario.name() + "\n" + failure, failure);
        }
    }
}
