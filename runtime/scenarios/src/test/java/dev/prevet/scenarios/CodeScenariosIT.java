package dev.prevet.scenarios;

import dev.prevet.scenarios.harness.Scenarios;
import java.io.IOException;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** The application's own code that decides, and what the audit makes of edits to it. */
class CodeScenariosIT {
    @TestFactory
    Stream<DynamicTest> auditAgreesWithRealRequests() throws IOException {
        return Scenarios.in("code");
    }
}
