package dev.prevet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Finding;
import dev.prevet.scenarios.harness.Application;
import dev.prevet.scenarios.harness.Project;
import dev.prevet.scenarios.harness.ScenarioFile;
import dev.prevet.scenarios.harness.Side;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a test can do with one audit: filter its values, accept them, demand a rule everywhere, and read its report. */
class AssertionsIT {
    private static final String SOURCE = """
            base shifts
            set  spring.application.name=payroll
            --- App
            @RestController
            static class Shifts extends RuledShifts {
                @DeleteMapping("/{id}")
                public void drop(@PathVariable long id) {}

                @PutMapping("/{id}")
                public void move(@PathVariable long id) {}

                @GetMapping("/kinds")
                public String kinds() {
                    return "early, late";
                }

                @GetMapping("/rota")
                @jakarta.annotation.security.PermitAll
                public String rota() {
                    return "rota";
                }
            }

            @Service
            static class Archive {
                @PreAuthorize("#employee == authentication.name")
                public void read(String employee) {}

                @PreAuthorize("hasRole('HR')")
                private void shred() {}
            }
            """;
    private static final String HOLE = "weak-write Shifts";
    private static final String FINDING = "unenforced-annotation payroll.App$Archive.shred()";

    private static Application application;
    private static AccessAudit audit;

    @BeforeAll
    static void start() throws IOException {
        application = Application.start(Project.write(ScenarioFile.blueprintOf(SOURCE, Side.AFTER), "assertions")
                .compile());
        audit = application.audit();
    }

    @AfterAll
    static void stop() throws IOException {
        application.close();
    }

    private static String printedBy(Runnable check) {
        PrintStream console = System.out;
        ByteArrayOutputStream printed = new ByteArrayOutputStream();
        System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
        try {
            check.run();
        } finally {
            System.setOut(console);
        }
        return printed.toString(StandardCharsets.UTF_8);
    }

    @Test
    void findingsAndLikelyHolesAreValues() {
        assertThat(audit.findings()).map(Finding::id).containsExactly(FINDING);
        assertThat(audit.likelyHoles()).singleElement().satisfies(hole -> {
            assertThat(hole.id()).isEqualTo(HOLE);
            assertThat(hole.kind()).isEqualTo("weak-write");
            assertThat(hole.subjects()).containsExactly("DELETE /shifts/{id}", "PUT /shifts/{id}");
        });
    }

    @Test
    void acceptingTakesBothKinds() {
        AccessAudit reviewed = audit.accepting(audit.findings()).accepting(audit.likelyHoles());

        assertThat(printedBy(() -> {
                    reviewed.assertNoFindings();
                    reviewed.assertNoLikelyHoles();
                }))
                .doesNotContain("no longer occurs");
    }

    @Test
    void acceptingOneRouteLeavesTheOther() {
        assertThat(audit.accepting("weak-write PUT /shifts/{id}").likelyHoles())
                .map(Finding::id)
                .containsExactly("weak-write DELETE /shifts/{id}");
    }

    @Test
    void acceptedEntryThatIsGoneIsPrintedAndFailsNothing() {
        AccessAudit reviewed = audit.accepting(HOLE, FINDING, "open-write POST /old", "closed-route GET /older");

        assertThat(printedBy(reviewed::assertNoLikelyHoles))
                .contains("\"open-write POST /old\" is accepted, but no longer occurs")
                .doesNotContain("older");
        assertThat(printedBy(reviewed::assertNoFindings))
                .contains("\"closed-route GET /older\" is accepted, but no longer occurs");
    }

    @Test
    void denyByDefaultNamesWhatOnlyTheCatchAllCovers() {
        assertThatThrownBy(audit::assertEveryEntryPointHasARule)
                .hasMessageContainingAll(
                        "catch-all-only Shifts", "GET /shifts/kinds", "DELETE /shifts/{id}", "PUT /shifts/{id}")
                .hasMessageNotContainingAny("/rota", "/grades", "/error");
        audit.accepting("catch-all-only Shifts").assertEveryEntryPointHasARule();
    }

    @Test
    void reportSpeaksInTheWordsOfTheSource(@TempDir Path folder) {
        audit.writeReport(folder);

        assertThat(folder.resolve("access.json"))
                .content()
                .contains(
                        "\"@PermitAll\"",
                        "\"#employee == authentication.name\"",
                        "\"URL rule for any request: authenticated\"")
                .contains(
                        "\"variant\": \"produces text/html\"",
                        "\"application\": \"payroll\"",
                        "\"id\": \"" + HOLE + "\"")
                .containsPattern("\"prevetVersion\": \"\\d+\\.\\d+")
                .doesNotContain("#p0", "@RolesAllowed");
    }
}
