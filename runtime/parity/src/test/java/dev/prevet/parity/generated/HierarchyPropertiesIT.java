package dev.prevet.parity.generated;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Proxies;
import dev.prevet.parity.harness.Seeds;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import org.springframework.aop.support.AopUtils;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;

/** Hierarchies that nobody thought of. Each try compiles one batch, and calls every method by every declaration. */
class HierarchyPropertiesIT {
    private static final int BATCH = 50;
    private static final List<Authentication> CALLERS = Stream.of("ROLE_R0", "ROLE_R1", "ROLE_R2")
            .map(role -> Callers.named(role, role))
            .toList();
    private static final AtomicInteger HIERARCHIES = new AtomicInteger();
    private static final AtomicInteger RECOVERED = new AtomicInteger();

    @Provide
    Arbitrary<Long> seeds() {
        return Seeds.of(2);
    }

    @Property(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void everyMethodHasSpringsRule(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<Hierarchy> batch = IntStream.range(0, BATCH)
                .mapToObj(i -> new Hierarchy("Case" + i, random))
                .toList();
        assertThat(compare(batch))
                .as("calls that ran generated code, in each set-up")
                .allMatch(calls -> calls > BATCH);
        HIERARCHIES.addAndGet(BATCH);
    }

    /** Shapes on which Spring's lookup does not find what the source suggests. */
    @Example
    void methodsThatSpringFindsByADetourHaveSpringsRule() {
        Hierarchy bridgeInBetween = new Hierarchy(
                "BridgeLeaf",
                "public interface BridgeApi { @RolesAllowed(\"R2\") default Object covariant(String a, String b) { return \"\"; } }",
                "public abstract class BridgeTop { public String covariant(String a, String b) { return \"\"; } }",
                "abstract class BridgeMiddle extends BridgeTop implements BridgeApi {}",
                "public class BridgeLeaf extends BridgeMiddle implements BridgeApi { @MetaDeep public String covariant(String a, String b) { return \"\"; } }");
        Hierarchy defaultSeenEarly = new Hierarchy(
                "EarlyLeaf",
                "public interface EarlyApi { @PreAuthorize(\"@authz.yes('default')\") default Object plain(String a, String b) { return \"\"; } }",
                "public class EarlyTop implements EarlyApi { @MetaPre public Object plain(String a, String b) { return \"\"; } }",
                "public class EarlyLeaf extends EarlyTop { public Object plain(String a, String b) { return \"\"; } }");
        Hierarchy untracedBridge = new Hierarchy(
                "UntracedLeaf",
                "public interface UntracedBoth<T, U> { default Object take(T a, U b) { return \"\"; } }",
                "public interface UntracedOne<T> { default Object take(T a, String b) { return \"\"; } }",
                "public interface UntracedPart<T> extends UntracedBoth<T, String> {}",
                "abstract class UntracedTop<T> implements UntracedPart<T> {}",
                """
                public abstract class UntracedMiddle extends UntracedTop<String> implements UntracedOne<String>, UntracedPart<String> {
                    @RolesAllowed("R1") public Object take(String a, String b) { return ""; }
                }""",
                """
                public class UntracedLeaf extends UntracedMiddle implements UntracedPart<String>, UntracedBoth<String, String> {
                    @PreAuthorize("@authz.yes('own')") public Object own(String a, String b) { return ""; }
                }""");

        assertThat(compare(List.of(bridgeInBetween, defaultSeenEarly, untracedBridge)))
                .anyMatch(calls -> calls > 0);
    }

    /** Where old Spring misses the method's rule it takes the class's, so finding the method's would open the call. */
    @Example
    void permissionThatSpringMissesDoesNotLiftTheDenialOfTheClass() {
        List<Hierarchy> batch = List.of(
                partlyBound("Pre", "@PreAuthorize(\"permitAll\")", "@PreAuthorize(\"denyAll\")"),
                partlyBound("Jsr", "@PermitAll", "@DenyAll"),
                partlyBound("Roles", "@Secured(\"ROLE_R0\")", "@Secured(\"ROLE_R1\")"));

        assertThat(compare(batch))
                .as("set-ups compared")
                .hasSize(2 * Stacks.served().size());
    }

    @Example
    void ruleThatSpringMissesOnlyEverAddsChecks() {
        List<Hierarchy> batch = List.of(
                partlyBound("Pre", "@PreAuthorize(\"@authz.yes('top')\")", ""),
                partlyBound("Post", "@PostAuthorize(\"@authz.yes('after top')\")", ""),
                partlyBound("Roles", "@Secured(\"ROLE_R0\")", ""));

        assertThat(compare(batch))
                .as("calls that ran generated code, in each set-up")
                .allMatch(calls -> calls > 0);
    }

    private static Hierarchy partlyBound(String name, String onMethod, String onClass) {
        return new Hierarchy(
                name + "Leaf",
                "public abstract class %sTop<T, U> { %s public abstract Object generic(T a, U b); }"
                        .formatted(name, onMethod),
                """
                %s public class %sLeaf<T> extends %<sTop<T, String> {
                    public Object generic(T a, String b) { return ""; }
                }""".formatted(onClass, name));
    }

    /** Compares on each stack and kind of proxy, and gives for each how many calls ran generated code. */
    private static List<Integer> compare(List<Hierarchy> batch) {
        List<Integer> generatedCalls = new ArrayList<>();
        Fixture fixture = Fixture.of(
                Stream.concat(Hierarchy.SHARED.stream(), batch.stream().flatMap(each -> each.sources.stream()))
                        .toArray(String[]::new));
        for (Class<?> stack : Stacks.served()) {
            for (boolean classProxies : List.of(false, true)) {
                Object[] beans = Stream.concat(Stream.of(stack), batch.stream().map(each -> each.bean))
                        .toArray();
                try (Twins twins = new Twins(fixture, context -> Proxies.choose(context, classProxies), beans)) {
                    assertThat(twins.prevet.log())
                            .filteredOn(line -> !(MissedRules.ARE_POSSIBLE && line.contains("Spring misses a rule")))
                            .noneMatch(line -> line.startsWith("WARN"));
                    int generated = batch.stream()
                            .mapToInt(each -> compare(twins, fixture, each, stack + ", class proxies: " + classProxies))
                            .sum();
                    generatedCalls.add(generated);
                }
            }
        }
        return generatedCalls;
    }

    private static int compare(Twins twins, Fixture fixture, Hierarchy hierarchy, String setup) {
        Object stock = twins.stock.bean(hierarchy.bean);
        Object prevet = twins.prevet.bean(hierarchy.bean);
        Class<?> type = fixture.load(hierarchy.bean);
        Set<Method> methods = new LinkedHashSet<>(List.of(type.getMethods()));
        ClassUtils.getAllInterfacesForClassAsSet(type).forEach(each -> methods.addAll(List.of(each.getMethods())));
        if (AopUtils.isAopProxy(stock) || !MissedRules.ARE_POSSIBLE) {
            assertThat(AopUtils.isAopProxy(prevet))
                    .as("proxied:%n%s", hierarchy.sources)
                    .isEqualTo(AopUtils.isAopProxy(stock));
        }
        int generated = 0;
        for (Method method : methods) {
            if (method.getDeclaringClass() == Object.class
                    || !method.getDeclaringClass().isInstance(stock)) {
                continue;
            }
            for (Authentication caller : CALLERS) {
                Observation expected = Application.call(stock, method, caller, "a", "b");
                Observation actual = Application.call(prevet, method, caller, "a", "b");
                generated += actual.journal().generatedEvaluations;
                if (!actual.toString().equals(expected.toString())
                        && MissedRules.explain(twins.stock, stock, method, expected, actual)) {
                    RECOVERED.incrementAndGet();
                    continue;
                }
                assertThat(actual)
                        .as(
                                "%s as %s on %s, in%n%s%n",
                                method, caller.getName(), setup, String.join("\n", hierarchy.sources))
                        .hasToString(expected.toString());
            }
        }
        return generated;
    }

    @AfterContainer
    static void count() {
        System.out.println(
                HIERARCHIES + " hierarchies compared; " + RECOVERED + " calls had a rule that this Spring misses.");
    }
}
