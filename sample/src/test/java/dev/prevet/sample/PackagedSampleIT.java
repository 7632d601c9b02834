package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PackagedSampleIT {
    @ParameterizedTest(name = "{0}, ahead of time: {2}")
    @CsvSource({"voter, voter chain, false", "manager, manager stack, false", "manager, manager stack, true"})
    void answersEveryRequestFromGeneratedRules(String profile, String stack, boolean aot) throws Exception {
        try (RunningSample sample = new RunningSample(profile, "-Dspring.aot.enabled=" + aot)) {
            assertThat(sample.log().contains("AOT-processed")).isEqualTo(aot);
            assertThat(sample.summary())
                    .isEqualTo("Prevet serves the " + stack
                            + ": 15 rules generated (0 with parts in SpEL), 0 left to Spring.");
            for (Exchange exchange : Exchange.ALL) {
                assertThat(exchange.actual(sample)).as("%s", exchange).isEqualTo(exchange.expected());
            }
            assertThat(sample.send("", "GET", "/login", "").body()).contains("name=\"password\"");
        }
    }

    @Test
    void aotHintsCoverGeneratedClassesAndWhatTheyUse() throws IOException {
        Path hints =
                Path.of("target/classes/META-INF/native-image/dev.prevet/prevet-sample/reachability-metadata.json");
        assertThat(hints)
                .content()
                .contains(
                        "dev.prevet.sample.OrderService_SecurityMetadata",
                        "\"dev.prevet.sample.Order\"",
                        "DeferringMethodInterceptor");
    }

    @Test
    void reportStaysOutOfTheJar() throws IOException {
        try (JarFile jar = new JarFile("target/orders.jar")) {
            assertThat(jar.stream().map(JarEntry::getName))
                    .anyMatch(name -> name.endsWith("OrderService_SecurityMetadata.class"))
                    .noneMatch(name -> name.endsWith("access.json") || name.endsWith("access.html"));
        }
    }
}
