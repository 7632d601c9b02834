package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Proxies;
import dev.prevet.parity.harness.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Generated classes live on in users' jars, so every released format must keep working. The files of each format under
 * src/test/resources/formats are as a release wrote them: never regenerate or edit them.
 */
class ReleasedFormatsIT {
    private static String source(String path) throws IOException {
        return Files.readString(Path.of("../src/test/resources/formats", path + ".txt"));
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void format1IsCurrentAndAnswersAsSpringDoes(Class<?> stack) throws IOException {
        Fixture fixture = new Fixture()
                .recompile(source("1/Kept"), source("1/Kept_SecurityMetadata").replace("package fixture;", ""));
        try (Twins twins = new Twins(
                fixture, context -> Proxies.choose(context, true), stack, "Kept", Collaborators.Permissions.class)) {
            assertThat(twins.prevet.log()).noneMatch(line -> line.startsWith("WARN"));
            twins.compareAllGenerated(fixture.load("Kept"));
        }
    }
}
