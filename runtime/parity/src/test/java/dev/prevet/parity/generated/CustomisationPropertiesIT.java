package dev.prevet.parity.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.generated.Customisations.Customisation;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.OwnHandler;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Seeds;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.BeanCreationException;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;

/** Set-ups that nobody thought of. Each try takes every customisation once, together with up to two others. */
class CustomisationPropertiesIT {
    /** The length limit refuses only the rule of {@code Lengthy}, which is lazy so that the context starts. */
    private static final Fixture FIXTURE = Fixture.of("""
            public class Desk {
                @PreAuthorize("hasRole('USER') or hasAnyRole('read', 'STAFF')") public String role() { return ran(""); }
                @PreAuthorize("isFullyAuthenticated()") public String fully() { return ran(""); }
                @PreAuthorize("hasPermission(#order, read)") public String permission(Order order) { return ran(""); }
                @PreAuthorize("#order.owner == authentication.name") public String property(Order order) { return ran(""); }
                @PreAuthorize("#order.isOwnedBy(#name)") public String method(Order order, String name) { return ran(""); }
                @PreAuthorize("@authz.can(#name, 7) and @authz.pick(#name)") public String bean(String name) { return ran(""); }
                @PreAuthorize("#id == 7 and #name < 'v'") public String named(Long id, String name) { return ran(""); }
                @PreAuthorize("#p0 == 7 and #a1 == 'user'") public String numbered(Long id, String name) { return ran(""); }
                @PreAuthorize("#name == 'user' and #id + 1 == 8") public String partly(Long id, String name) { return ran(""); }
                @PreAuthorize("#id < T(Integer).MAX_VALUE and T(Math).abs(-1) == 1") public String type(Long id) { return ran(""); }
                @PreAuthorize("T(Status).PAID == #order.status") public String imported(Order order) { return ran(""); }
                @PreAuthorize("#tags[3] == ''") public String index(List<String> tags) { return ran(""); }
                @PreAuthorize("#tenant == 'acme'") public String variable() { return ran(""); }
                @PostAuthorize("returnObject.owner == authentication.name") public Order load(Order order) { return ran(order); }
                @PreFilter(value = "filterObject.id != #id", filterTarget = "orders")
                public String save(Long id, List<Order> orders) { return ran("" + orders); }
                @PostFilter("hasRole('ADMIN') or filterObject.owner == 'user'") public List<Order> list(List<Order> all) { return ran(all); }
            }""", """
            @org.springframework.context.annotation.Lazy public class Lengthy {
                @PreAuthorize("hasRole('USER') or hasRole('ADMIN') or hasRole('STAFF') or hasRole('GUEST')")
                public String call() { return ran(""); }
            }""");

    private enum Moment {
        BEFORE_THE_START,
        AFTER_THE_START,
        AFTER_CALLS
    }

    private record Step(Customisation customisation, Moment moment) {
        @Override
        public String toString() {
            return customisation.name() + " " + moment;
        }
    }

    @Provide
    Arbitrary<Long> seeds() {
        return Seeds.of(1);
    }

    @Property(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void everyCombinationAnswersAsInSpring(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> differences = new ArrayList<>();
        List<Class<?>> stacksWithGeneratedCode = new ArrayList<>();
        for (Customisation first : Customisations.ALL) {
            List<Step> steps = new ArrayList<>(List.of(atAnyMoment(first, random)));
            for (int others = random.nextInt(3); others > 0; others--) {
                steps.add(atAnyMoment(pick(Customisations.ALL, random), random));
            }
            for (Class<?> stack : Stacks.served()) {
                try {
                    if (compare(stack, steps).stream().anyMatch(call -> call.journal().generatedEvaluations > 0)) {
                        stacksWithGeneratedCode.add(stack);
                    }
                } catch (AssertionError difference) {
                    differences.add("%n%s on %s: %s".formatted(steps, stack.getSimpleName(), difference.getMessage()));
                }
            }
        }

        assertThat(differences).isEmpty();
        assertThat(stacksWithGeneratedCode).containsAll(Stacks.served());
    }

    /** The one known difference: Spring goes on calling the methods that an earlier resolver found. */
    @Test
    void aResolverChangedAfterCallsCountsAsIfItHadAlwaysBeenThere() {
        List<Customisation> resolvers = Customisations.ALL.stream()
                .filter(Customisation::changesResolver)
                .toList();
        assertThat(resolvers).isNotEmpty();
        for (Customisation resolver : resolvers) {
            for (Class<?> stack : Stacks.served()) {
                try (Twins twins = new Twins(FIXTURE, Handlers.bean(OwnHandler::new), stack, "Desk")) {
                    Class<?> desk = FIXTURE.load("Desk");
                    int generated = 0;
                    for (Method method : desk.getDeclaredMethods()) {
                        generated += twins.prevet
                                .call("Desk", method.getName(), Callers.USER, Samples.argumentsFor(method))
                                .journal()
                                .generatedEvaluations;
                    }
                    assertThat(generated).isPositive();

                    twins.change(context -> resolver.action().accept(Handlers.of(context)));

                    twins.compareAll(desk);
                }
            }
        }
    }

    /** A resolver that changes after calls has a test of its own. */
    private static Step atAnyMoment(Customisation customisation, Random random) {
        Moment moment = pick(List.of(Moment.values()), random);
        return new Step(
                customisation,
                customisation.changesResolver() && moment == Moment.AFTER_CALLS ? Moment.AFTER_THE_START : moment);
    }

    /** Gives the calls that were made once every step was taken. */
    private static List<Observation> compare(Class<?> stack, List<Step> steps) {
        boolean subclass = steps.stream().anyMatch(step -> step.customisation().needsSubclass());
        try (Twins twins = new Twins(
                FIXTURE,
                Handlers.bean(() -> take(
                        steps,
                        Moment.BEFORE_THE_START,
                        subclass ? new OwnHandler() : new DefaultMethodSecurityExpressionHandler())),
                stack,
                "Desk",
                "Lengthy")) {
            twins.change(context -> take(steps, Moment.AFTER_THE_START, Handlers.of(context)));
            if (steps.stream().anyMatch(step -> step.moment() == Moment.AFTER_CALLS)) {
                twins.compareEach(FIXTURE.load("Desk"));
                twins.change(context -> take(steps, Moment.AFTER_CALLS, Handlers.of(context)));
            }
            assertThat(callLengthy(twins.prevet)).as("the lengthy rule").isEqualTo(callLengthy(twins.stock));
            return twins.compareEach(FIXTURE.load("Desk"));
        }
    }

    /** The voter chain parses a rule, and may refuse it, while the bean is made. */
    private static String callLengthy(Application application) {
        try {
            return application.call("Lengthy", "call", Callers.USER).toString();
        } catch (BeanCreationException refused) {
            return "the bean is not created";
        }
    }

    private static DefaultMethodSecurityExpressionHandler take(
            List<Step> steps, Moment moment, DefaultMethodSecurityExpressionHandler handler) {
        steps.stream()
                .filter(step -> step.moment() == moment)
                .forEach(step -> step.customisation().action().accept(handler));
        return handler;
    }

    private static <T> T pick(List<T> options, Random random) {
        return options.get(random.nextInt(options.size()));
    }
}
