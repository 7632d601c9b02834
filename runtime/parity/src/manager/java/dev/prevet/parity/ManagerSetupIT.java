package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.OwnHandler;
import dev.prevet.parity.harness.OwnRoot;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.Pointcut;
import org.springframework.aop.PointcutAdvisor;
import org.springframework.aop.support.ComposablePointcut;
import org.springframework.aop.support.DefaultPointcutAdvisor;
import org.springframework.aop.support.RootClassFilter;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.context.support.StaticApplicationContext;
import org.springframework.core.PriorityOrdered;
import org.springframework.core.env.MapPropertySource;
import org.springframework.security.authorization.AuthoritiesAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.method.AuthorizationManagerAfterMethodInterceptor;
import org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor;
import org.springframework.security.authorization.method.AuthorizeReturnObjectMethodInterceptor;
import org.springframework.security.authorization.method.Jsr250AuthorizationManager;
import org.springframework.security.authorization.method.MethodInvocationResult;
import org.springframework.security.authorization.method.PostAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.PreAuthorizeAuthorizationManager;
import org.springframework.security.authorization.method.SecuredAuthorizationManager;
import org.springframework.security.config.ObjectPostProcessor;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.annotation.AnnotationTemplateExpressionDefaults;

/** Applications that reach into the manager stack's managers and interceptors, or bring their own. */
class ManagerSetupIT {
    private static final Class<?> STACK = Stacks.ManagerStack.class;
    private static final Fixture FIXTURE = Fixture.of(
            "public class Secret { @PreAuthorize(\"hasRole('ADMIN')\") public String toString() { return \"secret\"; } }",
            "public class Secrets { public Secret find() { return new Secret(); } }",
            "public class Before { @PreAuthorize(\"hasRole('ADMIN')\") public String call() { return ran(\"\"); } }",
            "public class After { @PostAuthorize(\"hasRole('ADMIN')\") public String call() { return ran(\"\"); } }",
            "public class ByRole { @Secured(\"ROLE_ADMIN\") public String call() { return ran(\"\"); } }",
            "@Retention(RetentionPolicy.RUNTIME) @PreAuthorize(\"hasRole('{value}')\") public @interface RoleBefore { String value(); }",
            "@Retention(RetentionPolicy.RUNTIME) @PostAuthorize(\"hasRole('{value}')\") public @interface RoleAfter { String value(); }",
            """
            import org.springframework.security.authorization.*; import org.springframework.security.authorization.method.*;
            public class Mask implements MethodAuthorizationDeniedHandler {
                public Object handleDeniedInvocation(org.aopalliance.intercept.MethodInvocation call, AuthorizationResult result) { return "masked"; }
            }""",
            """
            import org.springframework.security.authorization.method.*;
            public class Extras {
                @PreAuthorize("hasRole('ADMIN')") public String plain() { return ran(""); }
                @RoleBefore("USER") public String templateBefore() { return ran(""); }
                @RoleAfter("USER") public String templateAfter() { return ran(""); }
                @HandleAuthorizationDenied(handlerClass = Mask.class) @PreAuthorize("hasRole('ADMIN')") public String maskedBefore() { return ran(""); }
                @HandleAuthorizationDenied(handlerClass = Mask.class) @PostAuthorize("hasRole('ADMIN')") public String maskedAfter() { return ran(""); }
            }""");

    /** Keeps Spring's managers, which are no beans. */
    @Configuration(proxyBeanMethods = false)
    static class Managers {
        private final List<Object> kept = new ArrayList<>();

        @Bean
        @Primary
        ObjectPostProcessor<AuthorizationManager<MethodInvocation>> keepBefore() {
            return keeper();
        }

        @Bean
        @Primary
        ObjectPostProcessor<AuthorizationManager<MethodInvocationResult>> keepAfter() {
            return keeper();
        }

        private <T> ObjectPostProcessor<T> keeper() {
            return new ObjectPostProcessor<>() {
                @Override
                public <M extends T> M postProcess(M manager) {
                    kept.add(manager);
                    return manager;
                }
            };
        }

        static <M> M find(AnnotationConfigApplicationContext context, Class<M> type) {
            return context.getBean(Managers.class).kept.stream()
                    .filter(type::isInstance)
                    .map(type::cast)
                    .findFirst()
                    .orElseThrow();
        }
    }

    private static <M> Named<Consumer<AnnotationConfigApplicationContext>> on(
            Class<M> type, String name, Consumer<M> setter) {
        return Named.of(type.getSimpleName() + " " + name, context -> setter.accept(Managers.find(context, type)));
    }

    private static AuthorizationManager<Collection<String>> refusal() {
        return (caller, roles) -> {
            Journal.add("refused " + roles.size());
            return new AuthorizationDecision(false);
        };
    }

    private static AuthoritiesAuthorizationManager withHierarchy() {
        AuthoritiesAuthorizationManager authorities = new AuthoritiesAuthorizationManager();
        authorities.setRoleHierarchy(new Collaborators.Hierarchy());
        return authorities;
    }

    static Stream<Named<Consumer<AnnotationConfigApplicationContext>>> setters() {
        return Stream.of(
                on(
                        PreAuthorizeAuthorizationManager.class,
                        "handler",
                        it -> it.setExpressionHandler(Collaborators.configuredHandler())),
                on(
                        PostAuthorizeAuthorizationManager.class,
                        "handler",
                        it -> it.setExpressionHandler(new OwnHandler().withRoot(OwnRoot::new))),
                on(
                        SecuredAuthorizationManager.class,
                        "own authorities",
                        it -> it.setAuthoritiesAuthorizationManager(refusal())),
                on(
                        SecuredAuthorizationManager.class,
                        "hierarchy",
                        it -> it.setAuthoritiesAuthorizationManager(withHierarchy())),
                on(
                        Jsr250AuthorizationManager.class,
                        "own authorities",
                        it -> it.setAuthoritiesAuthorizationManager(refusal())),
                on(
                        Jsr250AuthorizationManager.class,
                        "hierarchy",
                        it -> it.setAuthoritiesAuthorizationManager(withHierarchy())),
                on(Jsr250AuthorizationManager.class, "prefix", it -> it.setRolePrefix("GROUP_")));
    }

    @ParameterizedTest
    @MethodSource("setters")
    void setterCalledAfterTheStartTakesEffect(Consumer<AnnotationConfigApplicationContext> setter) {
        assertThat(Twins.compareAfter(
                        setter, Services.SHOP, () -> new Twins(Services.FIXTURE, STACK, Managers.class, "Shop")))
                .isTrue();
    }

    @ParameterizedTest
    @ValueSource(classes = {PreAuthorizeAuthorizationManager.class, PostAuthorizeAuthorizationManager.class})
    void contextSetAfterTheStartSuppliesTheDenialHandler(Class<?> manager) {
        assertThat(changesAnExtra(context -> {
                    StaticApplicationContext empty = new StaticApplicationContext();
                    empty.refresh();
                    new BeanWrapperImpl(Managers.find(context, manager)).setPropertyValue("applicationContext", empty);
                }))
                .isTrue();
    }

    static Stream<Named<Consumer<AnnotationConfigApplicationContext>>> templates() {
        AnnotationTemplateExpressionDefaults defaults = new AnnotationTemplateExpressionDefaults();
        return Stream.of(
                on(PreAuthorizeAuthorizationManager.class, "templates", it -> it.setTemplateDefaults(defaults)),
                on(PostAuthorizeAuthorizationManager.class, "templates", it -> it.setTemplateDefaults(defaults)));
    }

    /** Security 7 expands templates without being told to. */
    @ParameterizedTest
    @MethodSource("templates")
    void templateDefaultsSetAfterTheStartTakeEffect(Consumer<AnnotationConfigApplicationContext> setter) {
        assertThat(changesAnExtra(setter)).isEqualTo(!Release.atLeast(7));
    }

    private static boolean changesAnExtra(Consumer<AnnotationConfigApplicationContext> change) {
        return Twins.compareAfter(
                change, FIXTURE.load("Extras"), () -> new Twins(FIXTURE, STACK, Managers.class, "Mask", "Extras"));
    }

    private static Pointcut allOfSecrets() {
        return new ComposablePointcut(new RootClassFilter(FIXTURE.load("Secrets")));
    }

    private record PointcutSetter(int order) implements BeanPostProcessor, PriorityOrdered {
        @Override
        public int getOrder() {
            return order;
        }

        @Override
        public Object postProcessBeforeInitialization(Object bean, String name) {
            if (bean instanceof AuthorizeReturnObjectMethodInterceptor interceptor) {
                interceptor.setPointcut(allOfSecrets());
            }
            return bean;
        }
    }

    static Stream<Named<Consumer<AnnotationConfigApplicationContext>>> pointcuts() {
        BeanFactoryPostProcessor definition = beans -> beans.getBeanDefinition("authorizeReturnObjectMethodInterceptor")
                .getPropertyValues()
                .add("pointcut", allOfSecrets());
        return Stream.of(
                Named.of(
                        "the definition",
                        context -> context.registerBean(BeanFactoryPostProcessor.class, () -> definition)),
                Named.of(
                        "the first post-processor",
                        context -> context.registerBean(
                                PointcutSetter.class, () -> new PointcutSetter(Integer.MIN_VALUE))),
                Named.of(
                        "a later post-processor",
                        context -> context.registerBean(PointcutSetter.class, () -> new PointcutSetter(0))));
    }

    @ParameterizedTest
    @MethodSource("pointcuts")
    void ownPointcutChoosesWhoseResultsAreAuthorized(Consumer<AnnotationConfigApplicationContext> setup) {
        try (Twins twins = new Twins(FIXTURE, setup, STACK, "Secrets")) {
            assertThat(twins.compare("Secrets", "find", Callers.USER).isDenied())
                    .isTrue();
            assertThat(twins.compare("Secrets", "find", Callers.ADMIN).isGranted())
                    .isTrue();
        }
    }

    @Test
    void pointcutSetAfterTheStartAppliesToALaterBean() {
        try (Twins twins = new Twins(FIXTURE, STACK)) {
            twins.change(context -> {
                context.getBean("authorizeReturnObjectMethodInterceptor", AuthorizeReturnObjectMethodInterceptor.class)
                        .setPointcut(allOfSecrets());
                context.registerBean(FIXTURE.load("Secrets"));
            });

            assertThat(twins.compare("Secrets", "find", Callers.USER).isDenied())
                    .isTrue();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableMethodSecurity(prePostEnabled = false)
    static class NoFamily {}

    @ParameterizedTest(name = "{0}, behind advice of its own: {1}")
    @CsvSource({"Before, false", "After, false", "ByRole, false", "Before, true"})
    void strictStartAcceptsSpringsInterceptorInsideAnotherAdvisor(String bean, boolean hidden) {
        Supplier<Advisor> advisor = () -> {
            PointcutAdvisor springs = switch (bean) {
                case "Before" -> AuthorizationManagerBeforeMethodInterceptor.preAuthorize();
                case "After" -> AuthorizationManagerAfterMethodInterceptor.postAuthorize();
                default -> AuthorizationManagerBeforeMethodInterceptor.secured();
            };
            MethodInterceptor advice = (MethodInterceptor) springs.getAdvice();
            MethodInterceptor logged = call -> {
                Journal.add("checking");
                return advice.invoke(call);
            };
            return new DefaultPointcutAdvisor(springs.getPointcut(), hidden ? logged : advice);
        };
        Consumer<AnnotationConfigApplicationContext> setup = context -> {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("test", Map.of("prevet.strict", "true")));
            context.registerBean(
                    Advisor.class, advisor, definition -> definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE));
        };
        try (Twins twins = new Twins(FIXTURE, setup, NoFamily.class, bean)) {
            assertThat(twins.compare(bean, "call", Callers.USER).isDenied()).isTrue();
            assertThat(twins.compare(bean, "call", Callers.ADMIN).isGranted()).isTrue();
        }
    }
}
