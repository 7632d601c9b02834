package dev.prevet.parity.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Seeds;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.springframework.beans.BeanUtils;

/** Generated code compiles, and uses the member that SpEL uses, whatever else has that member's name. */
class NamesakePropertiesIT {
    private static final int PAIRS = 80;

    @Provide
    Arbitrary<Long> seeds() {
        return Seeds.of(2);
    }

    @Property(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void prevetUsesTheMemberThatSpringUses(@ForAll("seeds") long seed) {
        Namesakes namesakes = new Namesakes(seed);
        List<Namesakes.Call> calls = IntStream.range(0, PAIRS)
                .mapToObj(namesakes::addPair)
                .flatMap(List::stream)
                .toList();
        Fixture fixture = Fixture.of(namesakes.source());

        List<String> differences = new ArrayList<>();
        int generated = 0;
        List<Class<?>> stacks = Stacks.served();
        try (Twins twins = new Twins(fixture, stacks.get(stacks.size() - 1), "Table")) {
            for (Namesakes.Call call : calls) {
                Object target = BeanUtils.instantiateClass(fixture.load(call.subclass()));
                Observation expected = twins.stock.call("Table", call.method(), Callers.USER, Namesakes.values(target));
                Observation actual = twins.prevet.call("Table", call.method(), Callers.USER, Namesakes.values(target));
                generated += actual.journal().generatedEvaluations;
                if (!actual.toString().equals(expected.toString())) {
                    differences.add("%n%s%n  Spring: %s%n  Prevet: %s".formatted(call, expected, actual));
                }
            }
        }
        assertThat(differences).isEmpty();
        assertThat(generated).isGreaterThan(calls.size() / 10);
    }
}
