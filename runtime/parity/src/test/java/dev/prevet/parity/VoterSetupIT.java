package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.OwnHandler;
import dev.prevet.parity.harness.OwnRoot;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.support.StaticMessageSource;
import org.springframework.security.access.AccessDecisionManager;
import org.springframework.security.access.SecurityConfig;
import org.springframework.security.access.SecurityMetadataSource;
import org.springframework.security.access.annotation.SecuredAnnotationSecurityMetadataSource;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.ExpressionBasedPostInvocationAdvice;
import org.springframework.security.access.expression.method.ExpressionBasedPreInvocationAdvice;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.intercept.AfterInvocationProviderManager;
import org.springframework.security.access.intercept.MethodInvocationPrivilegeEvaluator;
import org.springframework.security.access.intercept.RunAsManagerImpl;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.method.DelegatingMethodSecurityMetadataSource;
import org.springframework.security.access.method.MapBasedMethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PostInvocationAdviceProvider;
import org.springframework.security.access.prepost.PreInvocationAuthorizationAdviceVoter;
import org.springframework.security.access.vote.AffirmativeBased;
import org.springframework.security.access.vote.RoleVoter;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.GlobalMethodSecurityConfiguration;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.util.SimpleMethodInvocation;
import org.springframework.util.ClassUtils;

/** Applications that reach into the voter chain's interceptor, its source or its advice. */
@SuppressWarnings("deprecation")
class VoterSetupIT {
    private static final String INTERCEPTOR = "methodSecurityInterceptor";
    private static final Fixture FIXTURE = Fixture.of("""
            @org.springframework.context.annotation.Lazy public class Archive {
                @PreAuthorize("isAuthenticated()") public String byExpression() { return ran(""); }
                @Secured("ROLE_USER") public String byRole() { return ran(""); }
                public String unannotated() { return ran(""); }
            }""", """
            public class Buttons {
                @PreAuthorize("hasRole('ADMIN') or #owner == authentication.name") public void named(String owner, Long id) {}
                @PreAuthorize("hasRole('ADMIN') or #p1 == 7") public void numbered(String owner, Long id) {}
                @PreAuthorize("hasRole('ADMIN') or #id matches '7'") public void partly(String owner, Long id) {}
                @PreAuthorize("@authz.can(#owner, #id) or hasRole('ADMIN')") public void passed(String owner, Long id) {}
            }""");

    private static MethodSecurityInterceptor interceptor(AnnotationConfigApplicationContext context) {
        return context.getBean(INTERCEPTOR, MethodSecurityInterceptor.class);
    }

    private static void reserveForAdmins(MethodSecurityInterceptor interceptor, String method) {
        MapBasedMethodSecurityMetadataSource added = new MapBasedMethodSecurityMetadataSource();
        added.addSecureMethod(FIXTURE.load("Archive"), method, SecurityConfig.createList("ROLE_ADMIN"));
        assertThat(interceptor.getSecurityMetadataSource())
                .isExactlyInstanceOf(DelegatingMethodSecurityMetadataSource.class);
        ((DelegatingMethodSecurityMetadataSource) interceptor.getSecurityMetadataSource())
                .getMethodSecurityMetadataSources()
                .add(0, added);
    }

    @ParameterizedTest
    @ValueSource(strings = {"byExpression", "byRole", "unannotated"})
    void sourceThatAPostProcessorAddsApplies(String method) {
        BeanPostProcessor adder = new BeanPostProcessor() {
            @Override
            public Object postProcessAfterInitialization(Object bean, String name) {
                if (bean instanceof MethodSecurityInterceptor interceptor) {
                    reserveForAdmins(interceptor, method);
                }
                return bean;
            }
        };
        try (Twins twins = new Twins(
                FIXTURE,
                context -> context.registerBean(BeanPostProcessor.class, () -> adder),
                Stacks.VoterChain.class,
                "Archive")) {
            assertIsForAdmins(twins, method);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"byExpression", "byRole", "unannotated"})
    void sourceAddedAfterTheStartAppliesToALazyBean(String method) {
        try (Twins twins = new Twins(FIXTURE, Stacks.VoterChain.class, "Archive")) {
            twins.change(context -> reserveForAdmins(interceptor(context), method));

            assertIsForAdmins(twins, method);
        }
    }

    private static void assertIsForAdmins(Twins twins, String method) {
        assertThat(twins.compare("Archive", method, Callers.USER).isDenied()).isTrue();
        assertThat(twins.compare("Archive", method, Callers.ADMIN).isGranted()).isTrue();
    }

    @ParameterizedTest(name = "the source that is set: {0}")
    @ValueSource(strings = {"none", "empty", "delegating"})
    void interceptorThatObtainsItsOwnSourceKeepsIt(String set) {
        Supplier<MethodSecurityInterceptor> own = () -> {
            SecurityMetadataSource secured = new SecuredAnnotationSecurityMetadataSource();
            MethodSecurityInterceptor interceptor = new MethodSecurityInterceptor() {
                @Override
                public SecurityMetadataSource obtainSecurityMetadataSource() {
                    return secured;
                }
            };
            interceptor.setSecurityMetadataSource(
                    switch (set) {
                        case "empty" -> new MapBasedMethodSecurityMetadataSource();
                        case "delegating" -> new DelegatingMethodSecurityMetadataSource(List.of());
                        default -> null;
                    });
            interceptor.setAuthenticationManager(caller -> caller);
            interceptor.setAccessDecisionManager(new AffirmativeBased(List.of(new RoleVoter())));
            return interceptor;
        };
        try (Twins twins = new Twins(
                FIXTURE, context -> context.registerBean(INTERCEPTOR, MethodSecurityInterceptor.class, own))) {
            twins.change(context -> {
                ProxyFactory factory = new ProxyFactory(BeanUtils.instantiateClass(FIXTURE.load("Archive")));
                factory.addAdvice(interceptor(context));
                context.getBeanFactory().registerSingleton("archive", factory.getProxy(FIXTURE.loader()));
            });

            assertThat(twins.compare("Archive", "byRole", Callers.ADMIN).isDenied())
                    .isTrue();
            assertThat(twins.compare("Archive", "byRole", Callers.USER).isGranted())
                    .isTrue();
        }
    }

    /** "May this caller see the button?" is asked before there are arguments. */
    @ParameterizedTest(name = "{0} with {1} arguments")
    @CsvSource({"named, 0", "numbered, 0", "numbered, 1", "passed, 0", "passed, 1", "partly, 0"})
    void privilegeIsEvaluatedWithoutAllArguments(String name, int count) {
        Method method = ClassUtils.getMethod(FIXTURE.load("Buttons"), name, String.class, Long.class);
        try (Twins twins = new Twins(FIXTURE, Stacks.VoterChain.class, "Buttons")) {
            for (Authentication caller : List.of(Callers.ADMIN, Callers.USER)) {
                Function<Application, Observation> ask = application -> {
                    MethodInvocationPrivilegeEvaluator evaluator = new MethodInvocationPrivilegeEvaluator();
                    evaluator.setSecurityInterceptor(interceptor(application.context));
                    Object[] arguments = count == 0 ? null : new Object[] {"user"};
                    return Observation.of(
                            caller,
                            () -> evaluator.isAllowed(
                                    new SimpleMethodInvocation(application.bean("Buttons"), method, arguments),
                                    caller));
                };
                Observation answer = ask.apply(twins.prevet);

                assertThat(answer).hasToString(ask.apply(twins.stock).toString());
                assertThat(answer.outcome().equals("Boolean true")).isEqualTo(caller.equals(Callers.ADMIN));
            }
        }
    }

    /** Some settings show only together with another. */
    static Stream<Named<Consumer<MethodSecurityInterceptor>>> setters() {
        return Stream.of(
                Named.of(
                        "setSecurityMetadataSource",
                        it -> it.setSecurityMetadataSource(new SecuredAnnotationSecurityMetadataSource())),
                Named.of("setRejectPublicInvocations", it -> {
                    it.setSecurityMetadataSource(new SecuredAnnotationSecurityMetadataSource());
                    it.setRejectPublicInvocations(true);
                }),
                Named.of("setAccessDecisionManager", it -> {
                    ExpressionBasedPreInvocationAdvice advice = new ExpressionBasedPreInvocationAdvice();
                    advice.setExpressionHandler(Collaborators.configuredHandler());
                    it.setAccessDecisionManager(decidedBy(advice));
                }),
                Named.of("setAfterInvocationManager", it -> {
                    AfterInvocationProviderManager after = new AfterInvocationProviderManager();
                    after.setProviders(List.of(new PostInvocationAdviceProvider(
                            new ExpressionBasedPostInvocationAdvice(Collaborators.configuredHandler()))));
                    it.setAfterInvocationManager(after);
                }),
                Named.of("setAuthenticationManager setAlwaysReauthenticate", it -> {
                    it.setAuthenticationManager(caller -> Callers.ADMIN);
                    it.setAlwaysReauthenticate(true);
                }),
                Named.of("setApplicationEventPublisher setPublishAuthorizationSuccess", it -> {
                    it.setApplicationEventPublisher(
                            event -> Journal.add(event.getClass().getSimpleName()));
                    it.setPublishAuthorizationSuccess(true);
                }),
                Named.of(
                        "setMessageSource",
                        it -> it.setMessageSource(new StaticMessageSource() {
                            @Override
                            protected String resolveCodeWithoutArguments(String code, Locale locale) {
                                Journal.add("message " + code);
                                return code;
                            }
                        })),
                Named.of("setRunAsManager", it -> {
                    RunAsManagerImpl runAs = new RunAsManagerImpl();
                    runAs.setKey("key");
                    it.setRunAsManager(runAs);
                }));
    }

    private static AccessDecisionManager decidedBy(ExpressionBasedPreInvocationAdvice advice) {
        return new AffirmativeBased(List.of(new PreInvocationAuthorizationAdviceVoter(advice), new RoleVoter()));
    }

    @ParameterizedTest
    @MethodSource("setters")
    void setterOfTheInterceptorCalledAfterTheStartTakesEffect(Consumer<MethodSecurityInterceptor> setter) {
        assertThat(changesAnAnswer(context -> setter.accept(interceptor(context)), Stacks.VoterChain.class))
                .isTrue();
    }

    @Test
    void strategySetAfterTheStartTakesEffect() {
        assumeTrue(Release.atLeast(5, 8));
        ProxyFactory always = new ProxyFactory(SecurityContextHolder.getContextHolderStrategy());
        always.addAdvice((MethodInterceptor) call -> call.getMethod().getName().equals("getContext")
                ? new SecurityContextImpl(Callers.ADMIN)
                : call.proceed());

        assertThat(changesAnAnswer(
                        context -> new BeanWrapperImpl(interceptor(context))
                                .setPropertyValue("securityContextHolderStrategy", always.getProxy()),
                        Stacks.VoterChain.class))
                .isTrue();
    }

    /** Only {@code afterPropertiesSet} reads what {@code setValidateConfigAttributes} sets. */
    @Test
    void interceptorHasNoUntestedSetter() {
        List<String> tested = Stream.concat(
                        setters().flatMap(each -> Stream.of(each.getName().split(" ", -1))),
                        Stream.of("setSecurityContextHolderStrategy", "setValidateConfigAttributes"))
                .toList();

        assertThat(Arrays.stream(MethodSecurityInterceptor.class.getMethods()).map(Method::getName))
                .filteredOn(name -> name.startsWith("set"))
                .isSubsetOf(tested);
    }

    @Configuration(proxyBeanMethods = false)
    @EnableGlobalMethodSecurity(prePostEnabled = true, securedEnabled = true)
    static class OwnAdvice extends GlobalMethodSecurityConfiguration {
        final ExpressionBasedPreInvocationAdvice advice = new ExpressionBasedPreInvocationAdvice();

        @Override
        protected AccessDecisionManager accessDecisionManager() {
            advice.setExpressionHandler(getExpressionHandler());
            return decidedBy(advice);
        }
    }

    static Stream<Named<Supplier<MethodSecurityExpressionHandler>>> handlers() {
        return Stream.of(
                Named.of("without beans", DefaultMethodSecurityExpressionHandler::new),
                Named.of("configured", Collaborators::configuredHandler),
                Named.of("with its own root", () -> new OwnHandler().withRoot(OwnRoot::new)));
    }

    @ParameterizedTest
    @MethodSource("handlers")
    void handlerGivenToTheAdviceAfterTheStartTakesEffect(Supplier<MethodSecurityExpressionHandler> handler) {
        assertThat(changesAnAnswer(
                        context -> context.getBean(OwnAdvice.class).advice.setExpressionHandler(handler.get()),
                        OwnAdvice.class))
                .isTrue();
    }

    private static boolean changesAnAnswer(
            Consumer<AnnotationConfigApplicationContext> change, Class<?> configuration) {
        return Twins.compareAfter(change, Services.SHOP, () -> new Twins(Services.FIXTURE, configuration, "Shop"));
    }
}
