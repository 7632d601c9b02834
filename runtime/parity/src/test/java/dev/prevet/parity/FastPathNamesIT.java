package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Twins;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;

/** What is remembered under a role's or a bean's name never outlives the settings or the bean that it came from. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
@SuppressWarnings("deprecation")
class FastPathNamesIT {
    private static final Fixture FIXTURE = Fixture.of("""
            public class Names {
                @PreAuthorize("hasRole('Aa')") public String first() { return ran(""); }
                @PreAuthorize("hasRole('BB')") public String sameHash() { return ran(""); }
                @PreAuthorize("hasRole(#role)") public String given(String role) { return ran(""); }
                @PreAuthorize("@gate.asBoolean") public String bean() { return ran(""); }
                @PreAuthorize("@gate.asBoolean and hasRole('USER')") public String afterBean() { return ran(""); }
            }""");

    private final Class<?> stack;

    FastPathNamesIT(Class<?> stack) {
        this.stack = stack;
    }

    public record Gate(boolean open, Runnable effect) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            effect.run();
            return open;
        }
    }

    @Test
    void rolesWithOneHashStayApart() {
        Authentication caller = new TestingAuthenticationToken("user", "", "ROLE_Aa");
        try (Twins twins = new Twins(FIXTURE, stack, "Names")) {
            for (int round = 0; round < 2; round++) {
                assertThat(generated(twins.compare("Names", "first", caller))).isTrue();
                assertThat(generated(twins.compare("Names", "sameHash", caller)))
                        .isFalse();
                for (String role : List.of("BB", "Aa")) {
                    assertThat(generated(twins.compare(
                                    "Names", "given", caller, () -> new Object[] {String.valueOf(role.toCharArray())})))
                            .isEqualTo(role.equals("Aa"));
                }
            }
        }
    }

    @Test
    void replacedBeanIsAsked() {
        try (Twins twins = new Twins(FIXTURE, stack, "Names")) {
            for (boolean open : List.of(true, false, true)) {
                twins.change(context -> {
                    context.getDefaultListableBeanFactory().destroySingleton("gate");
                    context.getBeanFactory().registerSingleton("gate", new Gate(open, () -> {}));
                });
                assertThat(generated(twins.compare("Names", "bean", Callers.USER)))
                        .isEqualTo(open);
                assertThat(generated(twins.compare("Names", "bean", Callers.USER)))
                        .isEqualTo(open);
            }
        }
    }

    @Test
    void aliasHidesTheSingletonOfItsName() {
        try (Twins twins = new Twins(FIXTURE, stack, "Names")) {
            twins.change(context -> {
                context.registerBean("gate", Gate.class, () -> new Gate(true, () -> {}));
                context.registerBean("shut", Gate.class, () -> new Gate(false, () -> {}));
                context.getBean("gate");
            });
            assertThat(generated(twins.compare("Names", "bean", Callers.USER))).isTrue();

            twins.change(context -> context.registerAlias("shut", "gate"));
            assertThat(generated(twins.compare("Names", "bean", Callers.USER))).isFalse();

            twins.change(context -> context.removeAlias("gate"));
            assertThat(generated(twins.compare("Names", "bean", Callers.USER))).isTrue();
        }
    }

    @Test
    void prefixSetWithinARuleHoldsWhenItDoesForSpring() {
        try (Twins twins = new Twins(FIXTURE, Handlers.stock(handler -> {}), stack, "Names")) {
            twins.change(context -> context.getBeanFactory()
                    .registerSingleton(
                            "gate", new Gate(true, () -> Handlers.of(context).setDefaultRolePrefix("GROUP_"))));

            assertThat(generated(twins.compare("Names", "afterBean", Callers.USER)))
                    .isEqualTo(!Release.atLeast(7));
            assertThat(generated(twins.compare("Names", "afterBean", Callers.USER)))
                    .isFalse();
        }
    }

    /** Whether generated code granted. */
    private static boolean generated(Observation seen) {
        assertThat(seen.journal().generatedEvaluations).isPositive();
        return seen.isGranted();
    }
}
