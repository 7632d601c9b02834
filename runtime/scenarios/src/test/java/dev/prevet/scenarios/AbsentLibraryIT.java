package dev.prevet.scenarios;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.scenarios.harness.Application;
import dev.prevet.scenarios.harness.Project;
import dev.prevet.scenarios.harness.ScenarioFile;
import dev.prevet.scenarios.harness.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

/** A class can run although one of its methods names a library that is absent. Reflection then fails on the whole class. */
class AbsentLibraryIT {
    private static final String SOURCE = """
            base   logged-in
            import tools.jackson.databind.annotation.JsonSerialize
            import tools.jackson.databind.ser.std.ToStringSerializer
            send   GET /salary; as COOK -> 200 [[without => with]] 4200
            --- App
            static class Printer {}

            static class Salary {
                void printOn(Printer printer) {}

                @Override
                public String toString() {
                    String caller = SecurityContextHolder.getContext().getAuthentication().getName();
                    return caller.matches("[[HR => HR|COOK]]") ? "4200" : "hidden";
                }
            }

            record Payslip(@JsonSerialize(using = ToStringSerializer.class) Object salary) {}

            static final Object SALARY = new Salary();

            @RestController
            static class Salaries {
                @GetMapping("/salary")
                Payslip one() {
                    return new Payslip(SALARY);
                }
            }
            """;

    private static Application start(Side side) throws IOException {
        Project project = Project.write(ScenarioFile.blueprintOf(SOURCE, side), "absent library/" + side)
                .compile();
        Files.delete(project.classes().resolve("payroll/App$Printer.class"));
        return Application.start(project);
    }

    @Test
    void classThatReadsTheCallerIsLockedWhole() throws Exception {
        Path lock;
        try (Application before = start(Side.BEFORE)) {
            before.confirmAnswers();
            lock = before.writeLock();
        }
        try (Application after = start(Side.AFTER)) {
            after.confirmAnswers();
            assertThatThrownBy(() -> after.audit().assertNoWiderThan(lock))
                    .isExactlyInstanceOf(AssertionError.class)
                    .hasMessageContaining("The callback Salary, which could not be read has changed");
        }
    }
}
