package dev.prevet.audit.internal.logic;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.logicng.formulas.Formula;

class SimplifierTest {
    @Property(tries = 300, seed = "1")
    void shortFormMeansTheSameAndSurvivesItsText(@ForAll long seed) {
        Logic logic = new Logic();
        Formula condition = random(new Random(seed), 4, logic);

        Formula shortened = new Simplifier(logic).simplify(logic.personal(condition), Login.USUAL);
        Formula read = ConditionParser.parse(ConditionText.of(shortened, logic), logic);

        assertThat(logic.widens(condition, read)).isFalse();
        assertThat(logic.widens(read, condition)).isFalse();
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

        Formula shortened =
                new Simplifier(logic).simplify(logic.personal(ConditionParser.parse(written, logic)), Login.USUAL);

        assertThat(ConditionText.of(shortened, logic)).isEqualTo(expected);
    }
}
