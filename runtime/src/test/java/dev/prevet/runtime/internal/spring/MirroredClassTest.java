package dev.prevet.runtime.internal.spring;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MirroredClassTest {
    record Two(int first, int second) {
        static final int STATIC = 0;
    }

    @ParameterizedTest
    @CsvSource({
        "first second, ",
        "first second? third?, ",
        "first, has the unknown field second",
        "first second third, lacks the field third"
    })
    void classMustHaveExactlyTheKnownFields(String known, String difference) {
        assertThat(new MirroredClass(Two.class.getName(), known).difference())
                .isEqualTo(difference == null ? null : Two.class.getName() + " " + difference);
    }

    @Test
    void absentClassDiffers() {
        assertThat(new MirroredClass("no.Such", "").difference()).isEqualTo("no.Such is absent");
    }
}
