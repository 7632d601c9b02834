package dev.prevet.runtime.internal.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseTest {
    @ParameterizedTest
    @CsvSource({
        "5.7.11, V5_7",
        "5.8.16, UNKNOWN",
        "6.4.2, UNKNOWN",
        "6.5.11, V6_5",
        "6.50.0, UNKNOWN",
        "7.0.0, V7",
        "7.2.0, V7",
        "8.0.0, UNKNOWN",
        "unknown, UNKNOWN"
    })
    void onlyMirroredReleasesAreKnown(String version, Release release) {
        assertThat(Release.of(version)).isEqualTo(release);
    }
}
