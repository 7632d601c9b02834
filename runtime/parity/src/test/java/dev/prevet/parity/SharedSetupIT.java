package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Authz;
import dev.prevet.parity.domain.Checker;
import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Twins;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.aop.framework.ProxyFactoryBean;
import org.springframework.aop.framework.autoproxy.DefaultAdvisorAutoProxyCreator;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.core.Authentication;

/** Configuration that both stacks understand. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
class SharedSetupIT {
    private final Class<?> stack;

    SharedSetupIT(Class<?> stack) {
        this.stack = stack;
    }

    @Test
    void defaults() {
        Services.compare(stack);
    }

    @Test
    void hierarchyEvaluatorAndTrustResolverBeans() {
        Services.compare(
                stack, Collaborators.Hierarchy.class, Collaborators.Permissions.class, Collaborators.Trust.class);
    }

    @Test
    void emptyRolePrefix() {
        Services.compare(stack, Collaborators.NoPrefix.class);
    }

    @Configuration(proxyBeanMethods = false)
    static class ConfiguredHandler {
        @Bean
        static MethodSecurityExpressionHandler handler() {
            return Collaborators.configuredHandler();
        }
    }

    @Test
    void configuredStockHandlerStaysFreeOfSpel() {
        assertThat(Services.compare(stack, ConfiguredHandler.class))
                .anyMatch(Services.journalHas("cache"))
                .flatMap(call -> call.journal().frames)
                .contains("fixture.Shop_SecurityMetadata")
                .noneMatch(frame -> frame.startsWith("org.springframework.expression."));
    }

    @Configuration(proxyBeanMethods = false)
    static class OwnParser {
        @Bean
        static MethodSecurityExpressionHandler handler() {
            DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
            handler.setExpressionParser(new SpelExpressionParser() {
                @Override
                public org.springframework.expression.Expression parseExpression(String text) {
                    return super.parseExpression(text.replace("ADMIN", "USER"));
                }
            });
            return handler;
        }
    }

    @Test
    void ownParserKeepsItsMeaning() {
        try (Twins twins = new Twins(Services.FIXTURE, stack, "Shop", OwnParser.class)) {
            assertThat(twins.compareAll(Services.SHOP)).allMatch(call -> call.journal().generatedEvaluations == 0);
            assertThat(twins.compare("Shop", "role", Callers.USER).isGranted()).isTrue();
        }
    }

    /** A subclass of the handler with its own root, variable and accessor, written as each release needs it. */
    private static Fixture ownRoot(String customization) {
        String supplier = Release.MAJOR == 6 ? "Supplier<Authentication>" : "Supplier<? extends Authentication>";
        String lazy = Release.MAJOR == 5 ? "" : """
                public EvaluationContext createEvaluationContext(%s caller, MethodInvocation call) {
                    StandardEvaluationContext context = (StandardEvaluationContext) super.createEvaluationContext(caller, call);
                    context.setRootObject(createSecurityExpressionRoot(caller.get(), call));
                    return customize(context);
                }""".formatted(supplier);
        return Fixture.of(Services.SOURCE, """
                import org.springframework.security.access.expression.method.*;
                @SuppressWarnings("rawtypes")
                public class Root extends org.springframework.security.access.expression.SecurityExpressionRoot implements MethodSecurityExpressionOperations {
                    private Object filtered, returned;
                    public Root(org.springframework.security.core.Authentication caller) { super(caller); }
                    public boolean isMember(Long id) { Journal.add("isMember " + id); return getAuthentication().getName().equals("user"); }
                    public boolean isAdmin() { return hasRole("ADMIN"); }
                    public boolean hasPermission(Order order, String permission) { Journal.add("own overload"); return true; }
                    public void setFilterObject(Object value) { filtered = value; }
                    public Object getFilterObject() { return filtered; }
                    public void setReturnObject(Object value) { returned = value; }
                    public Object getReturnObject() { return returned; }
                    public Object getThis() { return null; }
                }""", """
                import java.util.function.Supplier;
                import org.aopalliance.intercept.MethodInvocation;
                import org.springframework.expression.*;
                import org.springframework.expression.spel.support.*;
                import org.springframework.security.access.expression.method.*;
                import org.springframework.security.core.Authentication;
                public class Handler extends DefaultMethodSecurityExpressionHandler {
                    protected MethodSecurityExpressionOperations createSecurityExpressionRoot(Authentication caller, MethodInvocation call) {
                        Root root = new Root(caller);
                        root.setPermissionEvaluator(getPermissionEvaluator());
                        root.setTrustResolver(getTrustResolver());
                        return root;
                    }
                    public StandardEvaluationContext createEvaluationContextInternal(Authentication caller, MethodInvocation call) {
                        return customize(super.createEvaluationContextInternal(caller, call));
                    }
                    %s
                    private StandardEvaluationContext customize(StandardEvaluationContext context) {
                        context.setVariable("tenant", "acme");
                        %s
                        return context;
                    }
                }""".formatted(lazy, customization), """
                public class Club {
                    @PreAuthorize("isMember(#id)") public String member(Long id) { return ran(""); }
                    @PreAuthorize("admin") public String admin() { return ran(""); }
                    @PreAuthorize("#tenant == 'acme' and hasRole('USER')") public String tenant() { return ran(""); }
                    @PreAuthorize("#tenant == 'acme'") public String shadowed(String tenant) { return ran(""); }
                    @PreAuthorize("#tenant == 'acme' and #id == 7") public String first(Long id, String tenant) { return ran(""); }
                    @PreAuthorize("#id == 7 and #tenant == 'acme'") public String second(Long id, String tenant) { return ran(""); }
                }""");
    }

    @Test
    void ownRootIsCalledFromGeneratedCode() {
        Fixture fixture = ownRoot("");
        try (Twins twins = new Twins(fixture, stack, "Shop", "Club", "Handler")) {
            assertThat(twins.compareAllGenerated(fixture.load("Shop"))).anyMatch(Services.journalHas("own overload"));
            twins.compareAllGenerated(fixture.load("Club"));
        }
    }

    @Test
    void ownAccessorSendsRulesToSpel() {
        Fixture fixture = ownRoot("context.addPropertyAccessor(new ReflectivePropertyAccessor() {});");
        try (Twins twins = new Twins(fixture, stack, "Shop", "Handler")) {
            assertThat(twins.compareAll(fixture.load("Shop")))
                    .allMatch(call -> call.journal().generatedEvaluations == 0);
        }
    }

    /** A subclass with an overload that SpEL prefers. */
    public static class Stricter extends Authz {
        public boolean can(String permission, Number id) {
            return false;
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"prototype", "lazy", "proxy", "subclass", "factory", "absent"})
    void beanOfAnyShape(String shape) {
        Consumer<AnnotationConfigApplicationContext> replace = context -> {
            context.removeBeanDefinition("authz");
            Supplier<Authz> counted = () -> {
                Journal.add("created");
                return new Authz();
            };
            switch (shape) {
                case "prototype" ->
                    context.registerBean("authz", Authz.class, counted, bean -> bean.setScope("prototype"));
                case "lazy" -> context.registerBean("authz", Authz.class, counted, bean -> bean.setLazyInit(true));
                case "proxy" ->
                    context.registerBean(
                            "authz", Checker.class, () -> (Checker) new ProxyFactory(new Authz()).getProxy());
                case "subclass" -> context.registerBean("authz", Stricter.class);
                case "factory" ->
                    context.registerBean(
                            "authz",
                            ProxyFactoryBean.class,
                            bean -> bean.getPropertyValues().add("target", new Authz()));
                default -> assertThat(context.containsBeanDefinition("authz")).isFalse();
            }
        };
        try (Twins twins = new Twins(Services.FIXTURE, replace, stack, "Shop")) {
            for (int call = 0; call < 3; call++) {
                Observation seen = twins.compare("Shop", "bean", Callers.USER, () -> new Object[] {7L});

                assertThat(seen.isGranted()).isEqualTo(!shape.equals("absent"));
                assertThat(seen.journal().generatedEvaluations).isOne();
            }
        }
    }

    @Test
    void classesWithoutMetadataGoToSpring() {
        Fixture fixture =
                Fixture.of("public interface Api { @PreAuthorize(\"hasRole('ADMIN')\") String call(); }", """
                import org.springframework.context.annotation.Bean;
                public class Beans {
                    @Bean Api lambda() { return () -> ran(""); }
                    @Bean Api anonymous() { return new Api() { public String call() { return ran(""); } }; }
                    @Bean Api local() { class Local implements Api { public String call() { return ran(""); } } return new Local(); }
                    @Bean Api proxy() { return (Api) new org.springframework.aop.framework.ProxyFactory(lambda()).getProxy(); }
                }""");
        try (Twins twins = new Twins(fixture, stack, "Beans")) {
            for (String bean : List.of("Lambda", "Anonymous", "Local", "Proxy")) {
                assertThat(twins.compare(bean, "call", Callers.USER).isDenied()).isTrue();
                assertThat(twins.compare(bean, "call", Callers.ADMIN).isGranted())
                        .isTrue();
            }
        }
    }

    @Test
    void springDataRepository() {
        Fixture fixture = Fixture.of("""
                public interface Orders extends org.springframework.data.repository.Repository<Order, Long> {
                    @PreAuthorize("#who == authentication.name")
                    default String byOwner(@org.springframework.data.repository.query.Param("who") String owner) { return ran(owner); }
                }""", """
                import org.springframework.data.repository.core.*;
                import org.springframework.data.repository.core.support.*;
                public class Data {
                    @org.springframework.context.annotation.Bean Orders orders() {
                        return new RepositoryFactorySupport() {
                            public <T, I> EntityInformation<T, I> getEntityInformation(Class<T> type) { return null; }
                            protected Object getTargetRepository(RepositoryInformation information) { return new Object(); }
                            protected Class<?> getRepositoryBaseClass(RepositoryMetadata metadata) { return Object.class; }
                        }.getRepository(Orders.class);
                    }
                }""");
        try (Twins twins = new Twins(fixture, stack, "Data")) {
            assertThat(twins.compare("Orders", "byOwner", Callers.USER, () -> new Object[] {"user"})
                            .isGranted())
                    .isTrue();
            assertThat(twins.compare("Orders", "byOwner", Callers.ADMIN, () -> new Object[] {"user"})
                            .isDenied())
                    .isTrue();
        }
    }

    @Test
    void childContextUsesItsParentsAdvisors() {
        try (Twins parents = new Twins(Services.FIXTURE, stack)) {
            Iterator<Application> parent =
                    List.of(parents.stock, parents.prevet).iterator();
            Consumer<AnnotationConfigApplicationContext> asChild = context -> {
                context.setParent(parent.next().context);

                context.registerBean(DefaultAdvisorAutoProxyCreator.class);
            };
            try (Twins children = new Twins(Services.FIXTURE, asChild, "Shop")) {
                children.compareAllGenerated(Services.SHOP);
                assertThat(children.prevet.log()).noneMatch(line -> line.startsWith("WARN"));
            }
        }
    }

    @Test
    void childContextWithItsOwnStackFindsBeansOfItsParent() {
        try (Application parent = new Application(Services.FIXTURE, false).start();
                Twins twins = new Twins(
                        Services.FIXTURE,
                        context -> {
                            context.setParent(parent.context);
                            context.removeBeanDefinition("authz");
                        },
                        stack,
                        "Shop")) {
            assertThat(twins.compareAllGenerated(Services.SHOP)).anyMatch(Services.journalHas("can doc:read"));
        }
    }

    @Test
    void manyThreadsMakingFirstCallsEachGetTheirOwnAnswer() throws Exception {
        int threads = 16;
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Application application = new Application(Services.FIXTURE, true, stack, "Shop").start()) {
            CyclicBarrier together = new CyclicBarrier(threads);
            List<Callable<Boolean>> callers = IntStream.range(0, threads)
                    .<Callable<Boolean>>mapToObj(i -> () -> {
                        boolean user = i % 2 == 0;
                        Authentication caller = user ? Callers.USER : Callers.ADMIN;
                        boolean right = true;
                        together.await();
                        for (int round = 0; round < 20; round++) {
                            right &= application.call("Shop", "role", caller).isGranted() != user;
                            right &= application
                                            .call("Shop", "untyped", caller, 7L)
                                            .isGranted()
                                    == user;
                            right &= application
                                            .call("Shop", "index", caller, Samples.orders())
                                            .isGranted()
                                    == user;
                            right &= application
                                    .call("Shop", "list", caller, Samples.orders())
                                    .outcome()
                                    .equals(user ? "ArrayList [order 7, order 3]" : "ArrayList [order 2]");
                        }
                        return right;
                    })
                    .toList();
            for (Future<Boolean> result : pool.invokeAll(callers)) {
                assertThat(result.get()).isTrue();
            }
        } finally {
            pool.shutdownNow();
        }
    }
}
