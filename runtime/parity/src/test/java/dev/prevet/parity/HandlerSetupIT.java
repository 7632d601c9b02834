package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static org.mockito.ArgumentMatchers.any;

import dev.prevet.parity.domain.Authz;
import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.domain.Order;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.OwnHandler;
import dev.prevet.parity.harness.OwnRoot;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.context.support.StaticApplicationContext;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.parameters.AnnotationParameterNameDiscoverer;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ClassUtils;

/** Expression handlers that look like Spring's, but whose state or timing is the application's. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
@SuppressWarnings("deprecation")
class HandlerSetupIT {
    private static final Fixture FIXTURE =
            Fixture.of("@Retention(RetentionPolicy.RUNTIME) public @interface Alias { String value(); }", """
            public class Bank {
                @PreAuthorize("#user == authentication.name")
                public String move(@Alias("user") String from, @Alias("to") String user) { return ran(from); }
                @PostAuthorize("#user matches 'user'")
                public String audit(@Alias("user") String from, @Alias("to") String user) { return ran(from); }
                @PreFilter(value = "filterObject == authentication.name", filterTarget = "names")
                public String delete(@Alias("names") List<String> victims, @Alias("notify") List<String> names) { return ran("" + victims); }
                @PreAuthorize("#order.isOwnedBy('user')") public String argument(Order order) { return ran(""); }
                @PreAuthorize("@authz.owns(#order)") public String bean(Order order) { return ran(""); }
                @PreAuthorize("isAuthenticated() and #order.open") public String root(Order order) { return ran(""); }
            }""", """
            public class Reader {
                @PreAuthorize("hasRole('USER')") public String role() { return ran(""); }
                @PreAuthorize("this == 'target' and getThis() != null") public String target() { return ran(""); }
                @PreAuthorize("hasRole('ADMIN') or filterObject != null") public String unfiltered() { return ran(""); }
                @PostAuthorize("hasRole('USER')") public Order unread(Order order) { return order; }
                @PostAuthorize("returnObject.open and returnObject.id == 7") public Order readTwice(Order order) { return order; }
                @PostAuthorize("hasRole('ADMIN') or returnObject.open") public Order readLate(Order order) { return order; }
                @PostFilter("hasRole('USER')") public List<Order> allOrNone(List<Order> all) { return all; }
                @PostFilter("filterObject.open and filterObject.id > 2") public List<Order> eachTwice(List<Order> all) { return all; }
                @PreFilter("hasRole('ADMIN') or filterObject.id > 2") public List<Order> eachLate(List<Order> all) { return all; }
            }""");

    private final Class<?> stack;

    HandlerSetupIT(Class<?> stack) {
        this.stack = stack;
    }

    static Stream<Named<Supplier<ParameterNameDiscoverer>>> discoverers() {
        Supplier<ParameterNameDiscoverer> aliases = () -> new AnnotationParameterNameDiscoverer("fixture.Alias");
        return Stream.of(
                Named.of("another class", aliases),
                Named.of(
                        "Spring's class, aliases first",
                        () -> new DefaultSecurityParameterNameDiscoverer(List.of(aliases.get()))),
                Named.of(
                        "Spring's class, own discoverer first",
                        () -> new DefaultSecurityParameterNameDiscoverer(List.of(Handlers.reversedNames()))));
    }

    @ParameterizedTest
    @MethodSource("discoverers")
    void parametersHaveTheNamesThatTheDiscovererGives(Supplier<ParameterNameDiscoverer> names) {
        try (Twins twins = new Twins(
                FIXTURE, Handlers.stock(handler -> handler.setParameterNameDiscoverer(names.get())), stack, "Bank")) {
            for (String method : List.of("move", "audit")) {
                assertThat(twins.compare("Bank", method, Callers.USER, () -> new Object[] {"admin", "user"})
                                .isDenied())
                        .isTrue();
            }
            Supplier<Object[]> lists =
                    () -> new Object[] {new ArrayList<>(List.of("admin", "user")), new ArrayList<>()};
            assertThat(twins.compare("Bank", "delete", Callers.USER, lists).outcome())
                    .isEqualTo("String [user]");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"argument", "bean", "root"})
    void methodThatAFilterHidesIsNotCalled(String receiver) {
        Supplier<DefaultMethodSecurityExpressionHandler> handler = () -> new OwnHandler()
                .withRoot(OwnRoot::new)
                .adjust(context -> context.registerMethodFilter(
                        switch (receiver) {
                            case "argument" -> Order.class;
                            case "bean" -> Authz.class;
                            default -> OwnRoot.class;
                        },
                        methods -> new ArrayList<>()));
        try (Twins twins = new Twins(FIXTURE, Handlers.bean(handler), stack, "Bank")) {
            assertThat(twins.compare("Bank", receiver, Callers.USER, () -> new Object[] {Samples.mine()})
                            .outcome())
                    .isEqualTo("throws IllegalArgumentException");
        }
    }

    static class Plain {}

    static class ParserInstaller {
        ParserInstaller(DefaultMethodSecurityExpressionHandler handler) {
            handler.setExpressionParser(Handlers.parserForAdmins());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"role", "unread", "allOrNone"})
    void parserThatAnotherBeanInstallsBeforeTheFirstRuleIsUsed(String method) {
        try (Twins twins = new Twins(
                FIXTURE,
                stack,
                DefaultMethodSecurityExpressionHandler.class,
                Plain.class,
                ParserInstaller.class,
                "Reader")) {
            assertThat(callReader(twins, method).outcome()).matches(".*DeniedException|ArrayList \\[]");
        }
    }

    private static Observation callReader(Twins twins, String name) {
        Method method = ClassUtils.getMethod(FIXTURE.load("Reader"), name, (Class<?>[]) null);
        return twins.compare("Reader", name, Callers.USER, () -> Samples.argumentsFor(method));
    }

    @ParameterizedTest(name = "{1} with a stub for {0}")
    @CsvSource({
        "getFilterObject, role",
        "setFilterObject, role",
        "getReturnObject, role",
        "setReturnObject, role",
        "getThis, role",
        "getFilterObject, readTwice",
        "getReturnObject, unread",
        "getFilterObject, allOrNone"
    })
    void rootMayLeaveWhatNoRuleReadsUnimplemented(String stub, String method) {
        Supplier<DefaultMethodSecurityExpressionHandler> handler =
                () -> new OwnHandler().withRoot(caller -> new StubRoot(caller, stub));
        try (Twins twins = new Twins(FIXTURE, Handlers.bean(handler), stack, "Reader")) {
            assertThat(callReader(twins, method).isGranted()).isTrue();
        }
    }

    public static class StubRoot extends OwnRoot {
        private final String stub;

        StubRoot(Authentication caller, String stub) {
            super(caller);
            this.stub = stub;
        }

        @Override
        protected void asked(String method) {
            if (method.equals(stub)) {
                throw new UnsupportedOperationException();
            }
        }
    }

    @Test
    void rootIsAskedExactlyAsOftenAsSpelAsks() {
        try (Twins twins =
                new Twins(FIXTURE, Handlers.bean(() -> new OwnHandler().withRoot(OwnRoot::new)), stack, "Reader")) {
            assertThat(twins.compareAllGenerated(FIXTURE.load("Reader")))
                    .anyMatch(Services.journalHas("getFilterObject"))
                    .anyMatch(Services.journalHas("getReturnObject"))
                    .anyMatch(Services.journalHas("getThis"));
        }
    }

    private static DefaultMethodSecurityExpressionHandler spy() {
        return Mockito.spy(new DefaultMethodSecurityExpressionHandler());
    }

    @ParameterizedTest
    @ValueSource(strings = {"createEvaluationContext", "filter", "setReturnObject"})
    void spyOfTheHandlerSeesItsCalls(String method) {
        Function<Application, List<String>> seen =
                application -> Mockito.mockingDetails(Handlers.of(application.context)).getInvocations().stream()
                        .filter(call -> call.getMethod().getName().startsWith(method))
                        .map(call -> call.getMethod().toString())
                        .toList();
        try (Twins twins = new Twins(Services.FIXTURE, Handlers.bean(HandlerSetupIT::spy), stack, "Shop")) {
            twins.compareAll(Services.SHOP);

            assertThat(seen.apply(twins.stock)).isNotEmpty();
            assertThat(seen.apply(twins.prevet))
                    .hasSameSizeAs(seen.apply(twins.stock))
                    .isEqualTo(seen.apply(twins.stock));
        }
    }

    @Test
    void stubbedSpyOfTheHandlerDecides() {
        try (Twins twins = new Twins(FIXTURE, Handlers.bean(HandlerSetupIT::spy), stack, "Reader")) {
            twins.change(context ->
                    Mockito.doReturn(List.of()).when(Handlers.of(context)).filter(any(), any(), any()));
            assertThat(callReader(twins, "allOrNone").outcome()).endsWith("[]");

            twins.change(context -> Mockito.doThrow(new AccessDeniedException("stubbed"))
                    .when(Handlers.of(context))
                    .setReturnObject(any(), any()));
            assertThat(callReader(twins, "unread").isDenied()).isTrue();
        }
    }

    static Stream<Named<Consumer<DefaultMethodSecurityExpressionHandler>>> setters() {
        return Stream.of(
                Named.of("setDefaultRolePrefix", handler -> handler.setDefaultRolePrefix("")),
                Named.of("setRoleHierarchy", handler -> handler.setRoleHierarchy(new Collaborators.Hierarchy())),
                Named.of("setTrustResolver", handler -> handler.setTrustResolver(new Collaborators.Trust())),
                Named.of(
                        "setPermissionEvaluator",
                        handler -> handler.setPermissionEvaluator(new Collaborators.Permissions())),
                Named.of(
                        "setPermissionCacheOptimizer",
                        handler -> handler.setPermissionCacheOptimizer((caller, all) -> Journal.add("cache " + all))),
                Named.of(
                        "setParameterNameDiscoverer",
                        handler -> handler.setParameterNameDiscoverer(Handlers.reversedNames())),
                Named.of("setApplicationContext", handler -> {
                    StaticApplicationContext empty = new StaticApplicationContext();
                    empty.refresh();
                    handler.setApplicationContext(empty);
                }));
    }

    @ParameterizedTest
    @MethodSource("setters")
    void setterCalledAfterTheStartTakesEffect(Consumer<DefaultMethodSecurityExpressionHandler> setter) {
        assertThat(changesAnAnswer(setter)).isTrue();
    }

    /** The voter chain's attribute factory keeps the parser that it first used. */
    @Test
    void parserSetAfterTheStartReadsOnlyWhatSpringHasYetToParse() {
        assertThat(changesAnAnswer(handler -> handler.setExpressionParser(Handlers.parserForAdmins())))
                .isEqualTo(stack == Stacks.ManagerStack.class);
    }

    @Test
    void managerFactorySetAfterTheStartTakesEffect() {
        assumeTrue(Release.atLeast(7));
        Class<?> type = ClassUtils.resolveClassName(
                "org.springframework.security.authorization.DefaultAuthorizationManagerFactory", null);

        assertThat(changesAnAnswer(handler -> {
                    Object factory = BeanUtils.instantiateClass(type);
                    new BeanWrapperImpl(factory).setPropertyValue("roleHierarchy", new Collaborators.Hierarchy());
                    new BeanWrapperImpl(handler).setPropertyValue("authorizationManagerFactory", factory);
                }))
                .isTrue();
    }

    private boolean changesAnAnswer(Consumer<DefaultMethodSecurityExpressionHandler> setter) {
        return Twins.compareAfter(
                context -> setter.accept(Handlers.of(context)),
                Services.SHOP,
                () -> new Twins(
                        Services.FIXTURE, Handlers.bean(DefaultMethodSecurityExpressionHandler::new), stack, "Shop"));
    }
}
