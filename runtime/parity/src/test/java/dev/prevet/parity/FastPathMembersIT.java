package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Twins;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.BeanUtils;

/** A member that is bound for a run-time class stays the one that SpEL uses. */
class FastPathMembersIT {
    private static final Fixture FIXTURE = Fixture.of(
            """
            public class Doors {
                @PreAuthorize("#door.open")
                public String property(Object door) {
                    return ran("");
                }

                @PreAuthorize("#door.isOpen()")
                public String call(Object door) {
                    return ran("");
                }

                @PreAuthorize("#door.open")
                public String typedProperty(Door door) {
                    return ran("");
                }

                @PreAuthorize("#door.isOpen()")
                public String typedCall(Door door) {
                    return ran("");
                }
            }""",
            "public interface Building { static boolean isOpen() { return true; } }",
            "public class Door implements Building { public boolean isOpen() { return false; } }",
            "class BackDoor extends Door { public boolean isOpen() { return false; } }");

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void staticNamesakeInAnInterfaceIsCalledJustWhereSpelCallsIt(Class<?> stack) {
        try (Twins twins = new Twins(FIXTURE, stack, "Doors")) {
            for (String type : List.of("Door", "Door", "BackDoor", "BackDoor")) {
                Object door = BeanUtils.instantiateClass(FIXTURE.load(type));
                for (String method : List.of("property", "call", "typedProperty", "typedCall")) {
                    Observation call = twins.compare("Doors", method, Callers.USER, () -> new Object[] {door});
                    assertThat(call.journal().generatedEvaluations)
                            .as("generated code decides %s for a %s", method, type)
                            .isOne();
                }
            }
        }
    }
}
