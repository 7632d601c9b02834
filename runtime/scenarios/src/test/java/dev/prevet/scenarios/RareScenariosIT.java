package dev.prevet.scenarios;

import dev.prevet.scenarios.harness.Scenarios;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;

/** Changes that few applications make. There are many of them, so they run only with {@code -Drare}. */
@EnabledIfSystemProperty(named = "rare", matches = ".*")
class RareScenariosIT {
    @TestFactory
    Stream<DynamicTest> auditAgreesWithRealRequests() throws IOException {
        return Scenarios.in("rare");
    }
}
