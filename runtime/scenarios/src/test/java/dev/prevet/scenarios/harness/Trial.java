package dev.prevet.scenarios.harness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.Verdict;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;

/** One run of a scenario, as the steps that labels are made of. Each start of an application confirms its answers. */
public final class Trial {
    /** What a label does with a running application. */
    interface Step {
        void run(Application application) throws Exception;
    }

    private final Scenario scenario;

    private Trial(Scenario scenario) {
        this.scenario = scenario;
    }

    public static void run(Scenario scenario) throws Exception {
        assertThat(scenario.after().exchanges()).as("the scenario's requests").isNotEmpty();
        scenario.label().check(new Trial(scenario));
    }

    boolean changesSomething() {
        return !scenario.before().buildsTheSameAs(scenario.after());
    }

    List<String> admitted() {
        return onlyIn(scenario.after(), scenario.before());
    }

    List<String> shutOut() {
        return onlyIn(scenario.before(), scenario.after());
    }

    private static List<String> onlyIn(Blueprint open, Blueprint closed) {
        assertThat(open.exchanges())
                .map(Exchange::request)
                .as("the requests on each side")
                .isEqualTo(closed.exchanges().stream().map(Exchange::request).toList());
        return open.exchanges().stream()
                .filter(Exchange::getsIn)
                .map(Exchange::request)
                .filter(request -> closed.exchanges().stream()
                        .anyMatch(other -> other.request().equals(request) && !other.getsIn()))
                .toList();
    }

    /** An application that refuses everyone, or no one, proves little. */
    void requireBothOutcomes() {
        assertThat(scenario.after().exchanges())
                .map(Exchange::getsIn)
                .as("whether each request gets in")
                .contains(true, false);
    }

    /** Written before any request, as in a user's test. */
    Path lockBefore() throws Exception {
        try (Application application = start(scenario.before(), "before")) {
            Path lock = application.writeLock();
            application.confirmAnswers();
            assertHidden(application);
            return lock;
        }
    }

    /** The audit is made before any request, and judged once the answers are confirmed. */
    void after(Step step) throws Exception {
        try (Application application = start(scenario.after(), "after")) {
            application.writeLock();
            judge(application, step);
        }
    }

    void before(Step step) throws Exception {
        try (Application application = start(scenario.before(), "before")) {
            judge(application, step);
        }
    }

    void afterItsRequests(Step step) throws Exception {
        try (Application application = start(scenario.after(), "after")) {
            judge(application, step);
        }
    }

    private void judge(Application application, Step step) throws Exception {
        application.confirmAnswers();
        step.run(application);
        assertHidden(application);
    }

    void verdicts(BiConsumer<Exchange, Verdict> check) throws Exception {
        after(application -> scenario.after()
                .exchanges()
                .forEach(exchange -> check.accept(
                        exchange,
                        application
                                .audit()
                                .verdict(
                                        exchange.method(),
                                        exchange.path(),
                                        exchange.caller().authentication()))));
    }

    /** A crash is no AssertionError, and a lock that cannot be read has another opening, so neither passes for this. */
    void assertFails(String opening, Runnable check) {
        assertThat(scenario.says()).as("what the failure must say").isNotEmpty();
        assertThatThrownBy(check::run, "the audit's check")
                .isExactlyInstanceOf(AssertionError.class)
                .hasMessageStartingWith(opening)
                .hasMessageContainingAll(scenario.says().toArray(String[]::new))
                .satisfies(failure -> assertListsItsCauses(failure.getMessage()));
    }

    private void assertListsItsCauses(String message) {
        scenario.hides().forEach(secret -> assertThat(message).doesNotContain(secret));
        if (scenario.causes() != null) {
            assertThat(message.lines().filter(line -> line.matches("  \\S.*")))
                    .as("%s", message)
                    .hasSize(scenario.causes());
        }
    }

    private void assertHidden(Application application) throws IOException {
        if (!scenario.hides().isEmpty()) {
            Path report = application.writeReport();
            for (Path file :
                    List.of(application.writeLock(), report.resolve("access.json"), report.resolve("access.html"))) {
                assertThat(Files.readString(file)).as("%s", file).doesNotContain(scenario.hides());
            }
        }
    }

    private Application start(Blueprint blueprint, String side) throws IOException {
        return Application.start(Project.write(blueprint, scenario.name().replace('/', ' ') + "/" + side)
                .compile());
    }
}
