package dev.prevet.runtime.internal.shared;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ReleaseTest {
    @ParameterizedTest
    @CsvSource({
        "5.6.12, UNKNOWN",
        "5.7.11, V5_7",
        "5.8.16, V5_8",
        "6.4.2, V6_4",
        "6.5.11, V6_5",
        "6.50.0, UNKNOWN",
        "6.6.0, UNKNOWN",
        "7.0.0, V7_0",
        "7.0.0-M1, UNKNOWN",
        "7.2.0, V7_2",
        "7.3.0, UNKNOWN",
        "8.0.0, UNKNOWN",
        "NKNOWN.1, UNKNOWN"
    })
    void onlyTestedReleasesAreKnown(String version, Release release) {
        assertThat(Release.of(version)).isEqualTo(release);
    }

    @Test
    void unknownReleaseIsNotServed() {
        assertThat(Release.UNKNOWN.servesVoterChain()).isFalse();
        assertThat(Release.UNKNOWN.servesManagerStack()).isFalse();
    }
}
