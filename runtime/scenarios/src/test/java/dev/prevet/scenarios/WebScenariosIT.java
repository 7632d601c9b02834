package dev.prevet.scenarios;

import dev.prevet.scenarios.harness.Scenarios;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The ways into an application, and what a request passes before its handler. */
class WebScenariosIT {
    @TestFactory
    Stream<DynamicTest> auditAgreesWithRealRequests() throws IOException {
        return Scenarios.in("web");
    }
}
