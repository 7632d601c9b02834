package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.prevet.parity.domain.Order;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.security.core.Authentication;
import org.springframework.util.ObjectUtils;

/** {@code prevet.verify}, on honest generated classes and on falsified ones. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
class VerifyIT {
    private static final String SOURCE = """
            public class Vault {
                @PreAuthorize("hasRole('ADMIN') or #key == 'public'") public String open(String key) { return ran(key); }
                @PostAuthorize("returnObject.owner == authentication.name") public Order load(Order order) { return ran(order); }
                @PreFilter("filterObject.id > 5") public String save(List<Order> all) { return ran("" + all); }
                @PostFilter("filterObject.id < 5") public Stream<Order> list(List<Order> all) { return ran(all.stream()); }
                @PreAuthorize("@authz.yes('asked')") public String checked() { return ran(""); }
                @Secured("ROLE_ADMIN") public String purge() { return ran(""); }
            }""";

    private final Class<?> stack;
    private final Logger logger = (Logger) org.slf4j.LoggerFactory.getLogger("dev.prevet.runtime");
    private final ListAppender<ILoggingEvent> events = new ListAppender<>();

    VerifyIT(Class<?> stack) {
        this.stack = stack;
    }

    @BeforeEach
    void listen() {
        events.start();
        logger.addAppender(events);
    }

    @AfterEach
    void stopListening() {
        logger.detachAppender(events);
    }

    private List<String> logged(String level) {
        return events.list.stream()
                .filter(event -> event.getLevel().toString().equals(level))
                .map(ILoggingEvent::getFormattedMessage)
                .toList();
    }

    /** The fingerprint stays right, so nothing but a comparison can tell. */
    private static Fixture falsified(String honest, String lie) throws IOException {
        Fixture fixture = Fixture.of(SOURCE);
        String generated = Files.readString(fixture.file("Vault_SecurityMetadata.java"));
        assertThat(generated).containsOnlyOnce(honest);
        return fixture.recompile(generated.replace("package fixture;", "").replace(honest, lie));
    }

    private Application start(Fixture fixture, boolean strict, Object... beans) {
        return new Application(fixture, true, ObjectUtils.addObjectToArray(beans, stack))
                .with("prevet.verify", "true")
                .with("prevet.strict", String.valueOf(strict))
                .start();
    }

    private static Observation call(Application application, String method) {
        Object[] arguments = switch (method) {
            case "open" -> new Object[] {"s3cret"};
            case "load" -> new Object[] {new Order(1L, "s3cret", false)};
            case "save", "list" -> new Object[] {Samples.orders()};
            default -> new Object[0];
        };
        return application.call("Vault", method, Callers.USER, arguments);
    }

    @Test
    void honestClassEndsEachCallAsSpringDoes() {
        try (Application stock = new Application(
                                Services.FIXTURE, false, stack, "Shop", Collaborators.Permissions.class)
                        .start();
                Application verified = start(Services.FIXTURE, true, "Shop", Collaborators.Permissions.class)) {
            int generated = 0;
            for (Method method : Services.SHOP.getDeclaredMethods()) {
                for (Authentication caller : Callers.ALL) {
                    Observation actual = verified.call("Shop", method.getName(), caller, Samples.argumentsFor(method));
                    assertThat(actual.outcome())
                            .as("%s", method)
                            .isEqualTo(stock.call("Shop", method.getName(), caller, Samples.argumentsFor(method))
                                    .outcome());
                    generated += actual.journal().generatedEvaluations;
                }
            }
            assertThat(generated).isPositive();
        }
        assertThat(logged("ERROR")).isEmpty();
        assertThat(logged("INFO"))
                .last()
                .asString()
                .matches("Prevet compared 24 rules .* found 0 disagreements; 0 rules were never called\\.");
    }

    @Test
    void closingLineCountsTheRulesThatWereNeverCalled() {
        try (Application application = start(Fixture.of(SOURCE), false, "Vault")) {
            assertThat(call(application, "checked").journal().entries)
                    .filteredOn("yes[String asked]"::equals)
                    .hasSize(2);
            call(application, "checked");
            call(application, "purge");
        }
        assertThat(logged("INFO"))
                .last()
                .isEqualTo(
                        "Prevet compared 2 rules with Spring in 3 decisions, and found 0 disagreements; 4 rules were never called.");
    }

    @ParameterizedTest(name = "{0}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            open | caller.hasRole("ADMIN") | true          | @PreAuthorize("hasRole('ADMIN') or #key == 'public'")
            load | return Spel.equal(      | return !Spel.equal( | @PostAuthorize("returnObject.owner == authentication.name")
            save | Spel.greater(           | Spel.less(    | @PreFilter("filterObject.id > 5")
            list | Spel.less(              | Spel.greater( | @PostFilter("filterObject.id < 5")
            """)
    void falsifiedCodeIsReportedAndSpringsAnswerHolds(String method, String honest, String lie, String rule)
            throws IOException {
        Fixture fixture = falsified(honest, lie);
        try (Application stock = new Application(fixture, false, stack, "Vault").start();
                Application unverified = new Application(fixture, true, stack, "Vault").start();
                Application verified = start(fixture, false, "Vault");
                Application strict = start(fixture, true, "Vault")) {
            String springs = call(stock, method).outcome();
            assertThat(call(unverified, method).outcome()).isNotEqualTo(springs);
            assertThat(logged("ERROR")).isEmpty();

            assertThat(call(verified, method).outcome()).isEqualTo(springs);
            assertThat(logged("ERROR"))
                    .anyMatch(line -> line.endsWith("Spring denies, and the generated code grants."))
                    .allMatch(line -> line.contains("fixture.Vault " + method + "(")
                            && line.contains(rule)
                            && !line.contains("s3cret"));
            assertThat(call(strict, method).outcome()).isEqualTo("throws IllegalStateException");
        }
    }

    @ParameterizedTest(name = "{0}: {2}")
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            purge | .secured("ROLE_ADMIN") | .secured("ROLE_USER") | Spring finds @Secured({"ROLE_ADMIN"}), and the generated table has @Secured({"ROLE_USER"}).
            purge | .secured("ROLE_ADMIN") | .onVoterChain()       | Spring finds @Secured({"ROLE_ADMIN"}), and the generated table has none.
            load  | .postAuthorize(2)      | .postFilter(2, "true") | Spring finds @PostAuthorize("returnObject.owner == authentication.name"), and the generated table has none.
            """)
    void falsifiedTableIsReportedAtTheStart(String method, String honest, String lie, String message)
            throws IOException {
        Fixture fixture = falsified(honest, lie);
        try (Application verified = start(fixture, false, "Vault")) {
            assertThat(logged("ERROR"))
                    .anyMatch(line -> line.contains("fixture.Vault " + method + "(") && line.endsWith(message));
            assertThat(call(verified, method).isDenied()).isTrue();
        }
        assertThatThrownBy(() -> start(fixture, true, "Vault")).hasMessageContaining(message);
    }

    @Test
    void objectThatTheStartDidNotSeeIsComparedAtItsCall() throws IOException {
        Fixture fixture = falsified(".secured(\"ROLE_ADMIN\")", ".secured(\"ROLE_USER\")");
        try (Application application = start(fixture, true)) {
            application.context.registerBean("vault", fixture.load("Vault"));

            assertThat(call(application, "purge").outcome()).isEqualTo("throws IllegalStateException");
            assertThat(logged("ERROR")).singleElement().asString().contains("fixture.Vault purge()");
        }
    }

    @Test
    void managerThatARuleGivesIsComparedByItsDecision() throws IOException {
        Assumptions.assumeTrue(stack == Stacks.ManagerStack.class && Release.atLeast(7));
        Fixture fixture = Fixture.of("""
                import org.springframework.security.authorization.*;

                public class Vault {
                    @PreAuthorize("this.requiring('ADMIN')")
                    public String purge() {
                        return ran("");
                    }

                    public AuthorizationManager<Object> requiring(String role) {
                        return AuthorityAuthorizationManager.hasRole(role);
                    }
                }""");
        try (Application honest = start(fixture, true, "Vault")) {
            assertThat(call(honest, "purge").isDenied()).isTrue();
            assertThat(logged("ERROR")).isEmpty();
        }
        String generated = Files.readString(fixture.file("Vault_SecurityMetadata.java"));
        fixture.recompile(generated.replace("package fixture;", "").replace("\"ADMIN\"", "\"USER\""));
        try (Application falsified = start(fixture, false, "Vault")) {
            assertThat(call(falsified, "purge").isDenied()).isTrue();
            assertThat(logged("ERROR"))
                    .singleElement()
                    .asString()
                    .endsWith("Spring denies, and the generated code grants.");
        }
    }

    @Test
    void adviceBehindTheApplicationsOwnDecisionManagerIsSaidToBeOutOfReach() throws IOException {
        Assumptions.assumeTrue(stack == Stacks.VoterChain.class);
        Fixture fixture = falsified("caller.hasRole(\"ADMIN\")", "true").recompile("""
                import org.springframework.security.access.*;
                import org.springframework.security.config.annotation.method.configuration.*;
                @org.springframework.context.annotation.Configuration(proxyBeanMethods = false) @EnableGlobalMethodSecurity(prePostEnabled = true)
                public class Delegating extends GlobalMethodSecurityConfiguration {
                    @Override protected AccessDecisionManager accessDecisionManager() {
                        AccessDecisionManager stock = super.accessDecisionManager();
                        return new AccessDecisionManager() {
                            public void decide(org.springframework.security.core.Authentication who, Object call, Collection<ConfigAttribute> rules) {
                                stock.decide(who, call, rules);
                            }
                            public boolean supports(ConfigAttribute rule) { return true; }
                            public boolean supports(Class<?> type) { return true; }
                        };
                    }
                }""");
        try (Application application = new Application(fixture, true, "Delegating", "Vault")
                .with("prevet.verify", "true")
                .start()) {
            assertThat(call(application, "open").isDenied()).isTrue();
        }
        assertThat(logged("INFO"))
                .anyMatch(line -> line.contains("prevet.verify cannot reach the voters of a fixture.Delegating$1"))
                .anyMatch(line -> line.startsWith("Prevet compared 0 rules"));
    }
}
