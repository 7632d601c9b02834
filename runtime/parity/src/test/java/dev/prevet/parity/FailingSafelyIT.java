package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Metadata that is missing or out of date, start-up warnings, and the two properties that tighten Spring's behaviour. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
class FailingSafelyIT {
    private static final String USERS = "@PreAuthorize(\"hasRole('USER')\")";
    private static final String ADMINS = "@PreAuthorize(\"hasRole('ADMIN')\")";

    private final Class<?> stack;

    FailingSafelyIT(Class<?> stack) {
        this.stack = stack;
    }

    private static String service(String onClass, String onRead, String onWrite) {
        return """
                %s public class Service extends Base {
                    @Secured("ROLE_ADMIN") public String audit() { return ran(""); }
                    %s public String read(String name, String other) { return ran(""); }
                    %s public String write() { return ran(""); }
                }""".formatted(onClass, onRead, onWrite);
    }

    private static String base(String onClass, String onWrite) {
        return "%s public class Base { %s public String write() { return ran(\"\"); } }".formatted(onClass, onWrite);
    }

    private static String metadata(String body) {
        return """
                import dev.prevet.runtime.generated.*;
                public class Service_SecurityMetadata extends GeneratedMetadata {
                    public void declare(RuleTable rules) {}
                    %s
                }""".formatted(body);
    }

    static Stream<Arguments> changes() {
        return Stream.of(
                Arguments.of("a rule is added", service("", USERS, ADMINS)),
                Arguments.of("a rule is changed", service("", ADMINS, "")),
                Arguments.of("a rule is removed", service("", "", "")),
                Arguments.of("the class gains a rule", service(ADMINS, USERS, "")),
                Arguments.of("a supertype's method gains a rule", base("", ADMINS)),
                Arguments.of("a supertype gains a rule", base(ADMINS, "")),
                Arguments.of(
                        "a meta-annotation changes",
                        "@Retention(RetentionPolicy.RUNTIME) " + ADMINS + " public @interface Mark {}"),
                Arguments.of("the format is newer", metadata("public Service_SecurityMetadata() { super(99, 0); }")),
                Arguments.of(
                        "the class fails to link",
                        metadata("public Service_SecurityMetadata() { super(1, 0); throw new NoSuchMethodError(); }")));
    }

    private static Fixture changed(String source) {
        return new Fixture()
                .recompile(base("", ""), "@Retention(RetentionPolicy.RUNTIME) public @interface Mark {}")
                .compile(List.of("-parameters"), service("", USERS, "@Mark"))
                .recompile(source);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("changes")
    void staleMetadataIsBypassedWithAWarning(String change, String source) {
        assertStale(changed(source));
    }

    @Test
    void swappedParameterNamesAreStale() {
        String original = service("", "@PreAuthorize(\"#name == authentication.name\")", "");

        assertStale(Fixture.of(base("", ""), original)
                .recompile(original.replace("String name, String other", "String other, String name")));
    }

    @Test
    void generatedClassWhoseDependencyIsGoneIsStale() throws IOException {
        Fixture fixture = Fixture.of(
                base("", ""),
                "public class Policy { public static boolean allows() { return true; } }",
                service("", "@PreAuthorize(\"hasRole('USER') or T(fixture.Policy).allows()\")", ""));
        Files.delete(fixture.file("Policy.class"));

        assertStale(fixture);
    }

    private void assertStale(Fixture fixture) {
        try (Twins twins = new Twins(fixture, stack, "Service")) {
            assertThat(twins.compareAll(fixture.load("Service")))
                    .allMatch(call -> call.journal().generatedEvaluations == 0);
            assertThat(twins.prevet.log())
                    .filteredOn(line -> line.startsWith("WARN"))
                    .singleElement()
                    .asString()
                    .contains("leaves fixture.Service to Spring");
        }
        assertThatThrownBy(() -> start(fixture, "prevet.strict", "Service"))
                .hasMessageContaining("metadata of fixture.Service is stale");
    }

    @Test
    void classThatLostItsLastRuleIsStale() {
        String source = "public class Last { %s public String read() { return ran(\"\"); } }";
        Fixture fixture = Fixture.of(source.formatted(ADMINS)).recompile(source.formatted(""));
        try (Twins twins = new Twins(fixture, stack, "Last")) {
            assertThat(twins.compare("Last", "read", Callers.USER).isGranted()).isTrue();
            assertThat(twins.prevet.log())
                    .anyMatch(line -> line.startsWith("WARN") && line.contains("last rule was removed"));
        }
        assertThatThrownBy(() -> start(fixture, "prevet.strict", "Last")).hasMessageContaining("is stale");
    }

    @Test
    void changeThatTouchesNoRuleIsNotStale() {
        Fixture fixture = changed(base("", "").replace("} }", "} public void added() {} }"));
        try (Twins twins = new Twins(fixture, stack, "Service")) {
            twins.compareAllGenerated(fixture.load("Service"));
        }
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource({"boolean allows(String name), true", "Boolean allows(Object name), false"})
    void constantAndSignatureChangedInAnotherJarAreFollowed(String signature, boolean generated) {
        Fixture fixture = Fixture.of(
                        base("", ""),
                        "public class Policy { public static final String ROLE = \"USER\"; public static boolean allows(String name) { return true; } }",
                        service(
                                "",
                                "@PreAuthorize(\"hasRole(T(fixture.Policy).ROLE) and T(fixture.Policy).allows(#name)\")",
                                ""))
                .recompile(
                        "public class Policy { public static final String ROLE = \"ADMIN\"; public static %s { return true; } }"
                                .formatted(signature));
        try (Twins twins = new Twins(fixture, stack, "Service")) {
            assertThat(twins.compareAll(fixture.load("Service")).stream()
                            .anyMatch(call -> call.journal().generatedEvaluations > 0))
                    .isEqualTo(generated);
            assertThat(twins.prevet
                            .call("Service", "read", Callers.USER, "", "")
                            .isDenied())
                    .isTrue();
        }
    }

    @Test
    void noMetadataAtAllSaysHowToAddTheProcessor() {
        Fixture fixture = new Fixture().recompile(Services.SOURCE);
        try (Twins twins = new Twins(fixture, stack, "Shop")) {
            twins.compareAll(fixture.load("Shop"));
            assertThat(twins.prevet.log())
                    .anyMatch(line -> line.startsWith("WARN") && line.contains("annotationProcessorPaths"));
        }
        assertThatThrownBy(() -> start(fixture, "prevet.strict", "Shop"))
                .hasMessageContaining("No secured class has generated metadata");
    }

    @Test
    void oneWarningListsMissingBeansAndDisabledFamilies() {
        String enabling = stack == Stacks.VoterChain.class
                ? "EnableGlobalMethodSecurity(prePostEnabled = true)"
                : "EnableMethodSecurity";
        Fixture fixture = Fixture.of(base("", ""), service("", "@PreAuthorize(\"@nowhere.can()\")", "@PermitAll"))
                .recompile("@org.springframework.security.config.annotation.method.configuration." + enabling
                        + " public class Flags {}");
        try (Application application = new Application(fixture, true, "Flags", "Service").start()) {
            assertThat(application.log())
                    .filteredOn(line -> line.startsWith("WARN"))
                    .singleElement()
                    .asString()
                    .contains("names the bean 'nowhere'", "securedEnabled is off")
                    .doesNotContain("jsr250Enabled");
        }
        assertThatThrownBy(() -> new Application(fixture, true, "Flags", "Service")
                        .with("prevet.strict", "true")
                        .start())
                .hasMessageContaining("names the bean 'nowhere'");
    }

    @ParameterizedTest
    @CsvSource({"@dev.hilla.Endpoint, '', true", "'', @dev.hilla.Endpoint, true", "'', '', false"})
    void strictStartLeavesJsr250ToAnotherFramework(String onClass, String onMethod, boolean starts) {
        String enabling = stack == Stacks.VoterChain.class
                ? "EnableGlobalMethodSecurity(prePostEnabled = true)"
                : "EnableMethodSecurity";
        Fixture fixture = Fixture.of(
                        "%s public class Api { %s @DenyAll public void call() {} }".formatted(onClass, onMethod))
                .recompile("@org.springframework.security.config.annotation.method.configuration." + enabling
                        + " public class Flags {}");
        Application application = new Application(fixture, true, "Flags", "Api").with("prevet.strict", "true");

        if (starts) {
            assertThat(application.start().log()).noneMatch(line -> line.startsWith("WARN"));
            application.close();
        } else {
            assertThatThrownBy(application::start).hasMessageContaining("jsr250Enabled is off");
        }
    }

    @Test
    void strictStartsWhenAllIsWell() {
        try (Application application = start(Services.FIXTURE, "prevet.strict", "Shop")) {
            assertThat(application.call("Shop", "role", Callers.ADMIN).journal().generatedEvaluations)
                    .isOne();
        }
    }

    @Test
    void disabledRuntimeLeavesStockSpring() {
        try (Application application = new Application(Services.FIXTURE, true, stack, "Shop")
                .with("prevet.enabled", "false")
                .start()) {
            Observation call = application.call("Shop", "role", Callers.USER);

            assertThat(call.isDenied()).isTrue();
            assertThat(call.journal().generatedEvaluations).isZero();
        }
    }

    @ParameterizedTest(name = "generated: {0}")
    @ValueSource(booleans = {true, false})
    void failClosedShutsBothHoles(boolean generated) {
        String source = """
                public class Holes {
                    @PreAuthorize("#order?.shared") public String before(Order order) { return ran(""); }
                    @PostAuthorize("returnObject?.shared") public Order after() { return ran(null); }
                    @PreFilter("filterObject.owner == 'admin'") public String list(List<Order> all) { return ran("" + all); }
                    @PreFilter("filterObject > 1") public String set(Set<Integer> all) { return ran("" + all); }
                    @PreFilter("filterObject > 1") public String sorted(SortedSet<Integer> all) { return ran("" + all); }
                }""";
        Fixture fixture = generated ? Fixture.of(source) : new Fixture().recompile(source);
        try (Application application = start(fixture, "prevet.fail-closed", "Holes")) {
            assertThat(application
                            .call("Holes", "before", Callers.USER, (Object) null)
                            .isGranted())
                    .isFalse();
            assertThat(application
                            .call("Holes", "before", Callers.USER, Samples.mine())
                            .isGranted())
                    .isTrue();
            assertThat(application.call("Holes", "after", Callers.USER).isGranted())
                    .isFalse();
            // Before 6.4 Spring throws on an immutable collection, so it has no such hole.
            String refused = "throws UnsupportedOperationException";
            assertThat(application
                            .call("Holes", "list", Callers.USER, List.copyOf(Samples.orders()))
                            .outcome())
                    .isEqualTo(!Release.atLeast(6, 4) ? refused : "String [order 2]");
            assertThat(application
                            .call("Holes", "set", Callers.USER, Set.of(1, 2))
                            .outcome())
                    .isEqualTo(!Release.atLeast(6, 4) ? refused : "String [2]");
            assertThat(application
                            .call(
                                    "Holes",
                                    "sorted",
                                    Callers.USER,
                                    Collections.unmodifiableSortedSet(new TreeSet<>(Set.of(1, 2))))
                            .outcome())
                    .isEqualTo(!Release.atLeast(6, 4) ? refused : "throws AccessDeniedException");
        }
    }

    private Application start(Fixture fixture, String property, String bean) {
        return new Application(fixture, true, stack, bean)
                .with(property, "true")
                .start();
    }
}
