package dev.prevet.parity.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.ExpressionTable;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Rule;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Seeds;
import dev.prevet.parity.harness.Stacks;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import javax.tools.Diagnostic;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;

/** Expressions that nobody thought of. Each try compiles one batch. */
@PropertyDefaults(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class ExpressionPropertiesIT {
    private static final int BATCH = 250;
    private static final AtomicInteger EVALUATIONS = new AtomicInteger();
    private static final AtomicInteger REJECTED = new AtomicInteger();

    @Provide
    Arbitrary<Long> seeds() {
        return Seeds.of(3);
    }

    @Property
    void prevetAnswersAsSpringDoes(@ForAll("seeds") long seed) {
        ExpressionTable table = new ExpressionTable(new Expressions(seed, false).batch(BATCH).stream());
        for (Class<?> stack : Stacks.served()) {
            ExpressionTable.Result result = table.compare(stack, Callers.ALL);
            EVALUATIONS.addAndGet(result.evaluations());

            assertThat(result.differences())
                    .as("differences on %s", stack.getSimpleName())
                    .isEmpty();
            assertThat(result.generated()).hasSizeGreaterThan(BATCH / 3);
        }
    }

    /** The voter chain is the oracle here, because it also fails on a result that is no decision. */
    @Property
    void whatPrevetRejectsNeverEvaluatesCleanlyInSpring(@ForAll("seeds") long seed) {
        List<Rule> expressions = new Expressions(seed, true).batch(BATCH);
        Fixture checked = new Fixture();
        checked.run(List.of("-proc:only", "-Aprevet.stack=voter"), ExpressionTable.source(expressions));
        Map<Integer, String> rejected = checked.findings().stream()
                .filter(finding -> finding.getKind() == Diagnostic.Kind.ERROR)
                .collect(Collectors.toMap(
                        finding -> (int) finding.getLineNumber() - 2,
                        finding -> finding.getMessage(null),
                        (first, second) -> first));

        List<String> clean = new ArrayList<>();
        Fixture plain = new Fixture().recompile(ExpressionTable.source(expressions));
        try (Application spring = new Application(plain, false, Stacks.VoterChain.class, "Table").start()) {
            rejected.forEach((number, finding) -> {
                Observation call = spring.call(
                        "Table", "m" + number, Callers.USER, Samples.ROWS.get(0).get());
                if (call.isGranted() || call.isDenied()) {
                    clean.add("\n" + expressions.get(number) + "\n" + finding);
                }
            });
        }

        assertThat(rejected).isNotEmpty();
        assertThat(clean).isEmpty();
        REJECTED.addAndGet(rejected.size());
    }

    @AfterContainer
    static void count() {
        System.out.println(
                EVALUATIONS + " evaluations compared, " + REJECTED + " rejected expressions tried in Spring.");
    }
}
