package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.AccessAudit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The lock is the one that release 0.1.0 wrote for this application. */
class FormatOneLockTest {
    private Path lock;

    @BeforeEach
    void copyTheLock(@TempDir Path folder) throws IOException {
        lock = Files.copy(Path.of("src/test/resources/format-1.lock"), folder.resolve("access.lock"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"voter", "manager"})
    void unchangedApplicationPassesUnderEitherProfile(String profile) {
        AuditDemo.audit("--spring.profiles.active=" + profile).assertSameAs(lock);

        assertThat(lock).content().startsWith("# Prevet access lock, format 1.");
    }

    @Test
    void wideningStillFails() {
        AccessAudit audit = AuditDemo.audit("--orders.public-paths=/api/catalog,/api/status,/error,/internal/**");

        assertThatThrownBy(() -> audit.assertNoWiderThan(lock))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll("GET /internal/order-count is wider", "now gets in: an anonymous caller");
    }
}
