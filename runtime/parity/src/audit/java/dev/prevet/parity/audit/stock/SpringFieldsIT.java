package dev.prevet.parity.audit.stock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.internal.spring.SpringField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

/** The audit's list of Spring's fields, against the release that is running. */
class SpringFieldsIT {
    /** Libraries that only some of the suites have. */
    private static final Pattern OPTIONAL = Pattern.compile("\\.(messaging|actuate)\\.");

    @Test
    void eachListedClassDeclaresItsField() {
        List<String> found = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (SpringField field : SpringField.values()) {
            for (String owner : field.expectedIn()) {
                if (ClassUtils.isPresent(owner, null)) {
                    boolean declared = Arrays.stream(
                                    ClassUtils.resolveClassName(owner, null).getDeclaredFields())
                            .anyMatch(each -> each.getName().equals(field.field()));
                    (declared ? found : missing).add(owner + "." + field.field());
                }
            }
        }
        assertThat(missing).isEmpty();
        assertThat(found)
                .as("some fields are in several classes, so more are found than this release has")
                .hasSizeGreaterThan((int) Stream.of(SpringField.values())
                        .filter(field -> field.expectedIn().stream()
                                .anyMatch(owner -> !OPTIONAL.matcher(owner).find()))
                        .count());
    }
}
