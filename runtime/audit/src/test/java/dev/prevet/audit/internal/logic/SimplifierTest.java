package dev.prevet.audit.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.logicng.datastructures.Assignment;
import org.logicng.formulas.Formula;
import org.logicng.formulas.Variable;

class SimplifierTest {
    @Property(tries = 300, seed = "1")
    void shortFormMeansTheSameAndSurvivesItsText(@ForAll long seed) {
        Logic logic = new Logic();
        Formula condition = random(new Random(seed), 4, logic);

        Formula shortened = new Simplifier(logic).simplify(logic.personal(condition), Login.USUAL);
        Formula read = ConditionParser.parse(ConditionText.of(shortened, logic), logic, 1_000);

        for (Assignment caller : callers(logic)) {
            assertThat(read.evaluate(caller))
                    .as("%s against %s for %s", read, condition, caller.positiveVariables())
                    .isEqualTo(condition.evaluate(caller));
        }
    }

    /** Every caller there can be: an anonymous one has none of these authorities, and is not remembered. */
    private static List<Assignment> callers(Logic logic) {
        List<Variable> variables = List.of(
                logic.named("c0"),
                logic.named("c1"),
                logic.anonymous,
                logic.remembered,
                logic.authority("R0"),
                logic.authority("R1"),
                logic.authority("R2"));
        return IntStream.range(0, 1 << variables.size())
                .filter(bits -> (bits & 0b100) == 0 || bits < 0b1000)
                .mapToObj(bits -> new Assignment(BitSet.valueOf(new long[] {bits}).stream()
                        .mapToObj(variables::get)
                        .toList()))
                .toList();
    }

    private static Formula random(Random random, int depth, Logic logic) {
        return switch (random.nextInt(depth == 0 ? 3 : 8)) {
            case 0 -> logic.authority("R" + random.nextInt(3));
            case 1 -> logic.named("c" + random.nextInt(2));
            case 2 -> random.nextBoolean() ? logic.anonymous : logic.remembered;
            case 3 -> random(random, depth - 1, logic).negate();
            case 4, 5 -> logic.factory.and(random(random, depth - 1, logic), random(random, depth - 1, logic));
            default -> logic.factory.or(random(random, depth - 1, logic), random(random, depth - 1, logic));
        };
    }

    @ParameterizedTest
    @CsvSource({
        "authenticated and A, A",
        "(A or B) and A, A",
        "(A or B or C) and (A or B), A or B",
        "not anonymous and (A or {x}), authenticated and (A or {x})",
        "anonymous and A, nobody",
        "ROLE_ANONYMOUS or authenticated, anyone"
    })
    void dropsWhatIsRedundant(String written, String expected) {
        Logic logic = new Logic();

        Formula shortened = new Simplifier(logic)
                .simplify(logic.personal(ConditionParser.parse(written, logic, 1_000)), Login.USUAL);

        assertThat(ConditionText.of(shortened, logic)).isEqualTo(expected);
    }
}
