package dev.prevet.scenarios;

import dev.prevet.scenarios.harness.Scenarios;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The signs of a likely hole, and the routes that only look like one. */
class HoleScenariosIT {
    @TestFactory
    Stream<DynamicTest> auditPointsAtHolesAndAtNothingElse() throws IOException {
        return Scenarios.in("holes");
    }
}
