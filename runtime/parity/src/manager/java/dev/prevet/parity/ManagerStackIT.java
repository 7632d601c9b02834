package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import io.micrometer.observation.ObservationHandler;
import io.micrometer.observation.ObservationRegistry;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.method.MethodInvocationResult;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.method.configuration.EnableReactiveMethodSecurity;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextHolderStrategy;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import reactor.core.publisher.Mono;

/** Configuration that only the manager stack has. On Security 7 it also runs without spring-security-access. */
class ManagerStackIT {
    private static final Class<?> STACK = Stacks.ManagerStack.class;
    private static final String METHOD =
            "import org.springframework.security.authorization.*; import org.springframework.security.authorization.method.*; ";

    @ParameterizedTest
    @CsvSource({"true,false,false", "false,true,false", "false,false,true"})
    void onlyEnabledFamiliesAreEnforced(boolean prePost, boolean secured, boolean jsr250) {
        Fixture fixture = Fixture.of(Services.SOURCE).recompile("""
                @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity(
                    prePostEnabled = %s, securedEnabled = %s, jsr250Enabled = %s)
                public class Flags {}""".formatted(prePost, secured, jsr250));
        Services.assertEnforcedFamilies(fixture, prePost, secured, jsr250);
    }

    @Test
    void grantedCallPassesNoneOfSpringsInterceptors() {
        Fixture fixture = Fixture.of("""
                public class All {
                    @PreFilter("true") @PreAuthorize("true") @PostAuthorize("true") @PostFilter("true") @Secured("ROLE_USER") @RolesAllowed("USER")
                    public List<Order> call(List<Order> orders) { Journal.addWithFrames("body"); return orders; }
                }""");
        try (Twins twins = new Twins(fixture, STACK, "All")) {
            Predicate<String> springs = frame -> frame.startsWith("org.springframework.security.authorization.method.");

            assertThat(twins.stock
                            .call("All", "call", Callers.USER, Samples.orders())
                            .journal()
                            .frames)
                    .anyMatch(springs);
            assertThat(twins.prevet
                            .call("All", "call", Callers.USER, Samples.orders())
                            .journal()
                            .frames)
                    .noneMatch(springs)
                    .filteredOn(frame -> frame.endsWith(".RuleAdvisor"))
                    .hasSize(6);
        }
    }

    @Test
    void callerIsFetchedOnlyWhenNeeded() {
        try (Twins twins = new Twins(Services.FIXTURE, STACK, "Shop")) {
            assertThat(twins.compare("Shop", "open", null).isGranted()).isTrue();
            assertThat(twins.compare("Shop", "role", null).outcome())
                    .endsWith("AuthenticationCredentialsNotFoundException");
            assertThat(twins.compare("Shop", "own", null, () -> new Object[] {Samples.mine()})
                            .outcome())
                    .endsWith("IllegalArgumentException");
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Events {
        @Bean
        static AuthorizationEventPublisher publisher() {
            InvocationHandler journal = (proxy, method, arguments) -> {
                if (method.getDeclaringClass() == Object.class) {
                    return method.invoke("publisher", arguments);
                }
                Journal.add("event " + (arguments[1] instanceof MethodInvocationResult ? "after " : "before ")
                        + Journal.show(arguments[2]));
                return null;
            };
            return (AuthorizationEventPublisher) Proxy.newProxyInstance(
                    Events.class.getClassLoader(), new Class<?>[] {AuthorizationEventPublisher.class}, journal);
        }
    }

    @Test
    void eventsCarryTheSameDecisions() {
        assertThat(Services.compare(STACK, Events.class))
                .anyMatch(Services.journalHas("event after ExpressionAuthorizationDecision"))
                .anyMatch(Services.journalHas("event before AuthorityAuthorizationDecision"));
    }

    @Configuration(proxyBeanMethods = false)
    static class Observed {
        @Bean
        static ObservationRegistry registry() {
            ObservationRegistry registry = ObservationRegistry.create();
            registry.observationConfig().observationHandler(new ObservationHandler<>() {
                @Override
                public void onStop(io.micrometer.observation.Observation.Context context) {
                    Journal.add("observed " + context.getName() + " " + context.getContextualName()
                            + context.getLowCardinalityKeyValues() + context.getHighCardinalityKeyValues());
                }

                @Override
                public boolean supportsContext(io.micrometer.observation.Observation.Context context) {
                    return true;
                }
            });
            return registry;
        }
    }

    @Test
    void observationsSurroundGeneratedRules() {
        assertThat(Services.compare(STACK, Observed.class))
                .anyMatch(Services.journalHas("observed").and(call -> call.journal().generatedEvaluations > 0));
    }

    @Test
    void startUpLineNamesWhatWrapsTheManagers() {
        Map.of(Observed.class, "Micrometer observes", PostProcessed.class, "An ObjectPostProcessor wraps")
                .forEach((configuration, cause) -> {
                    try (Application prevet =
                            new Application(Services.FIXTURE, true, STACK, configuration, "Shop").start()) {
                        assertThat(prevet.log()).anyMatch(line -> line.contains("slower path. " + cause));
                    }
                });
    }

    @Configuration(proxyBeanMethods = false)
    static class PostProcessed {
        @Bean
        @Primary
        static ObjectPostProcessor<AuthorizationManager<MethodInvocation>> wrapper() {
            return new ObjectPostProcessor<>() {
                @Override
                @SuppressWarnings("unchecked")
                public <M extends AuthorizationManager<MethodInvocation>> M postProcess(M manager) {
                    ProxyFactory factory = new ProxyFactory(manager);
                    factory.addAdvice((MethodInterceptor) call -> {
                        // Spring's interceptor also asks for the manager's text, for a debug message.
                        if (!call.getMethod().getName().equals("toString")) {
                            Journal.add("wrapped " + manager.getClass().getSimpleName() + "."
                                    + call.getMethod().getName());
                        }
                        return call.proceed();
                    });
                    return (M) factory.getProxy();
                }
            };
        }
    }

    @Test
    void postProcessorWrapsSpringsOwnManagers() {
        assertThat(Services.compare(STACK, PostProcessed.class))
                .anyMatch(Services.journalHas("wrapped PreAuthorizeAuthorizationManager")
                        .and(call -> call.journal().generatedEvaluations > 0))
                .anyMatch(Services.journalHas("wrapped SecuredAuthorizationManager"));
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnStrategy {
        @Bean
        static SecurityContextHolderStrategy strategy() {
            ProxyFactory factory = new ProxyFactory(SecurityContextHolder.getContextHolderStrategy());
            factory.addAdvice(
                    (MethodInterceptor) call -> call.getMethod().getName().equals("getContext")
                                    && SecurityContextHolder.getContext().getAuthentication() == null
                            ? new SecurityContextImpl(Callers.ADMIN)
                            : call.proceed());
            return (SecurityContextHolderStrategy) factory.getProxy();
        }
    }

    @Test
    void callerComesFromTheStrategyBean() {
        try (Twins twins = new Twins(Services.FIXTURE, STACK, "Shop", OwnStrategy.class)) {
            twins.compareAllGenerated(Services.SHOP);
            assertThat(twins.compare("Shop", "role", null).isGranted()).isTrue();
        }
    }

    @ParameterizedTest(name = "offset {0}")
    @ValueSource(ints = {0, 1000})
    void rulesKeepTheirOrderAroundATransaction(int offset) {
        Fixture fixture = Fixture.of("""
                public class Ordered {
                    @org.springframework.transaction.annotation.Transactional
                    @PreFilter("@authz.yes('preFilter')") @PreAuthorize("@authz.yes('pre')") @Secured("ROLE_USER")
                    @PostAuthorize("@authz.yes('post')") @PostFilter("@authz.yes('postFilter')")
                    public List<Order> call(List<Order> orders) { return ran(orders); }
                }""", """
                import org.springframework.transaction.*;
                import org.springframework.transaction.support.*;
                @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity(securedEnabled = true, offset = %d)
                @org.springframework.transaction.annotation.EnableTransactionManagement(order = 450)
                public class Transactions implements PlatformTransactionManager {
                    public TransactionStatus getTransaction(TransactionDefinition definition) { Journal.add("begin"); return new SimpleTransactionStatus(); }
                    public void commit(TransactionStatus status) { Journal.add("commit"); }
                    public void rollback(TransactionStatus status) { Journal.add("rollback"); }
                }""".formatted(offset));
        try (Twins twins = new Twins(fixture, "Transactions", "Ordered")) {
            twins.compareAllGenerated(fixture.load("Ordered"));
            List<String> entries = twins.compare("Ordered", "call", Callers.USER, () -> new Object[] {Samples.orders()})
                    .journal()
                    .entries;

            assertThat(entries).containsOnlyOnce("yes[String pre]", "yes[String post]", "begin");
            assertThat(entries.get(0).equals("begin")).isEqualTo(offset > 0);
        }
    }

    @ParameterizedTest(name = "with the defaults bean: {0}")
    @ValueSource(booleans = {false, true})
    void templatesAreExpandedWhereSpringExpandsThem(boolean defaults) {
        Fixture fixture = Fixture.of(
                "@Retention(RetentionPolicy.RUNTIME) @PreAuthorize(\"hasRole('{value}')\") public @interface HasRole { String value(); }",
                "public class Templated { @HasRole(\"USER\") public String call() { return ran(\"\"); } }");
        Object[] beans = {
            STACK, "Templated", defaults ? AnnotationTemplateExpressionDefaults.class : Collaborators.Trust.class
        };
        try (Twins twins = new Twins(fixture, beans)) {
            boolean expanded = defaults || Release.MAJOR > 6;
            for (int call = 0; call < 2; call++) {
                Observation seen = twins.compare("Templated", "call", Callers.USER);

                assertThat(seen.isGranted()).isEqualTo(expanded);
                assertThat(seen.journal().generatedEvaluations).isEqualTo(expanded ? 1 : 0);
            }
        }
    }

    @ParameterizedTest(name = "with events: {0}")
    @ValueSource(booleans = {false, true})
    void resultsHandlersAndReturnedObjects(boolean events) {
        Fixture fixture = Fixture.of(
                METHOD + """
                @org.springframework.stereotype.Component public class Deciders {
                    public AuthorizationDecision decision(boolean granted) { return new AuthorizationDecision(granted); }
                    public AuthorizationResult result(boolean granted) { return () -> granted; }
                    public AuthorizationManager<Object> manager() { return AuthorityAuthorizationManager.hasRole("ADMIN"); }
                    public boolean thrown() { throw new AuthorizationDeniedException("thrown"); }
                    public boolean getThrown() { return thrown(); }
                }""",
                METHOD + """
                public class Mask implements MethodAuthorizationDeniedHandler {
                    public Object handleDeniedInvocation(org.aopalliance.intercept.MethodInvocation call, AuthorizationResult result) { return "masked " + result.getClass().getSimpleName(); }
                    public Object handleDeniedInvocationResult(MethodInvocationResult call, AuthorizationResult result) { return "masked " + call.getResult(); }
                }""",
                METHOD + "public class Absent extends Mask {}",
                "public class Secret { @PreAuthorize(\"hasRole('ADMIN')\") public String getValue() { return ran(\"secret\"); } public String toString() { return \"\"; } }",
                METHOD + """
                public class Results {
                    @PreAuthorize("@deciders.decision(hasRole('USER'))") public String decision() { return ran(""); }
                    @PreAuthorize("@deciders.result(false)") public String result() { return ran(""); }
                    @PreAuthorize("@deciders.manager()") public String manager() { return ran(""); }
                    @PostAuthorize("@deciders.manager()") public String managerAfter() { return ran(""); }
                    @PreAuthorize("@authz.boxed(null)") public String undecided() { return ran(""); }
                    @PreAuthorize("@deciders.thrown()") public String thrown() { return ran(""); }
                    @PreAuthorize("@deciders.thrown") public String thrownByGetter() { return ran(""); }
                    @Secured({"ROLE_USER", " "}) public String blank() { return ran(""); }
                    @AuthorizeReturnObject public Secret secret() { return new Secret(); }
                }""",
                METHOD + """
                @HandleAuthorizationDenied(handlerClass = Mask.class) public class Masked {
                    @PreAuthorize("hasRole('ADMIN')") public String before() { return ran("before"); }
                    @PostAuthorize("hasRole('ADMIN')") public String after() { return ran("after"); }
                    @PreAuthorize("@deciders.thrown()") public String thrown() { return ran(""); }
                    @PreAuthorize("permitAll") public String inside() { throw new AuthorizationDeniedException("inside"); }
                    @Secured("ROLE_ADMIN") public String secured() { return ran(""); }
                    @HandleAuthorizationDenied(handlerClass = Absent.class) @PreAuthorize("permitAll") public String unhandled() { return ran(""); }
                }""");
        try (Twins twins = new Twins(
                fixture,
                STACK,
                "Deciders",
                "Mask",
                "Results",
                "Masked",
                events ? Events.class : Collaborators.Trust.class)) {
            twins.compareAllGenerated(fixture.load("Results"));
            twins.compareAllGenerated(fixture.load("Masked"));
            assertThat(twins.compare("Masked", "after", Callers.USER).outcome()).isEqualTo("String masked after");

            for (Application application : List.of(twins.stock, twins.prevet)) {
                Object secret = ReflectionUtils.invokeMethod(
                        ClassUtils.getMethod(fixture.load("Results"), "secret"), application.bean("Results"));
                Method value = ClassUtils.getMethod(fixture.load("Secret"), "getValue");
                Observation denied = Application.call(secret, value, Callers.USER);

                assertThat(denied.isDenied()).isTrue();
                assertThat(denied.journal().generatedEvaluations).isEqualTo(application == twins.prevet ? 1 : 0);
                assertThat(Application.call(secret, value, Callers.ADMIN).isGranted())
                        .isTrue();
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"OnMethod", "OnClass", "Inherited", "ByMeta"})
    void classWithNoRuleStillAuthorizesWhatItReturns(String type) {
        String method = "public Secret find() { return new Secret(); }";
        Fixture fixture = Fixture.of(
                "public class Secret { @DenyAll public String toString() { return \"leaked\"; } }",
                METHOD + "@Retention(RetentionPolicy.RUNTIME) @AuthorizeReturnObject public @interface Guarded {}",
                METHOD + "public class OnMethod { @AuthorizeReturnObject " + method + " }",
                METHOD + "@AuthorizeReturnObject public class OnClass { " + method + " }",
                "public class Inherited extends OnMethod { " + method + " }",
                "public class ByMeta { @Guarded " + method + " }");
        try (Twins twins = new Twins(fixture, STACK, type)) {
            assertThat(twins.compare(type, "find", Callers.USER).isDenied()).isTrue();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableReactiveMethodSecurity
    static class Reactive {}

    @Test
    void reactiveMethodSecurityStaysWithSpring() throws ReflectiveOperationException {
        Fixture fixture = Fixture.of("""
                import reactor.core.publisher.Mono;
                public class Feed { @PreAuthorize("hasRole('ADMIN')") public Mono<String> read() { return Mono.just("news"); } }""");
        try (Application application = new Application(fixture, true, Reactive.class, "Feed")
                .with("prevet.strict", "true")
                .with("prevet.verify", "true")
                .start()) {
            Mono<?> news = (Mono<?>) fixture.load("Feed").getMethod("read").invoke(application.bean("Feed"));
            Function<Authentication, Observation> read = caller -> Observation.of(
                    null,
                    () -> news.contextWrite(ReactiveSecurityContextHolder.withAuthentication(caller))
                            .block());

            assertThat(read.apply(Callers.USER).isDenied()).isTrue();
            assertThat(read.apply(Callers.ADMIN).outcome()).isEqualTo("String news");
            assertThat(application.log())
                    .anyMatch(line -> line.contains("reactive method security is enforced by Spring"))
                    .anyMatch(line -> line.startsWith("WARN prevet.verify has nothing to compare"))
                    .noneMatch(line -> line.contains("is compared with it"));
        }
    }
}
