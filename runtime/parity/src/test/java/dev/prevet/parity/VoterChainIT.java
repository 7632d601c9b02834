package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import dev.prevet.runtime.voter.PrevetMetadataSource;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.BeanUtils;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.Environment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.security.access.AccessDecisionManager;
import org.springframework.security.access.AccessDecisionVoter;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.SecurityConfig;
import org.springframework.security.access.annotation.Jsr250MethodSecurityMetadataSource;
import org.springframework.security.access.annotation.Jsr250Voter;
import org.springframework.security.access.annotation.SecuredAnnotationSecurityMetadataSource;
import org.springframework.security.access.event.AbstractAuthorizationEvent;
import org.springframework.security.access.event.AuthorizationFailureEvent;
import org.springframework.security.access.event.AuthorizedEvent;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.ExpressionBasedAnnotationAttributeFactory;
import org.springframework.security.access.expression.method.ExpressionBasedPostInvocationAdvice;
import org.springframework.security.access.expression.method.ExpressionBasedPreInvocationAdvice;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.intercept.AfterInvocationProviderManager;
import org.springframework.security.access.intercept.RunAsManager;
import org.springframework.security.access.intercept.RunAsManagerImpl;
import org.springframework.security.access.intercept.aopalliance.MethodSecurityInterceptor;
import org.springframework.security.access.method.DelegatingMethodSecurityMetadataSource;
import org.springframework.security.access.method.MapBasedMethodSecurityMetadataSource;
import org.springframework.security.access.method.MethodSecurityMetadataSource;
import org.springframework.security.access.prepost.PostInvocationAdviceProvider;
import org.springframework.security.access.prepost.PreInvocationAuthorizationAdviceVoter;
import org.springframework.security.access.prepost.PrePostAnnotationSecurityMetadataSource;
import org.springframework.security.access.vote.AffirmativeBased;
import org.springframework.security.access.vote.AuthenticatedVoter;
import org.springframework.security.access.vote.ConsensusBased;
import org.springframework.security.access.vote.RoleVoter;
import org.springframework.security.access.vote.UnanimousBased;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.GlobalMethodSecurityConfiguration;
import org.springframework.security.core.Authentication;

/** Configuration that only the voter chain has. */
@SuppressWarnings("deprecation")
class VoterChainIT {
    private static List<AccessDecisionVoter<?>> voters() {
        ExpressionBasedPreInvocationAdvice advice = new ExpressionBasedPreInvocationAdvice();
        advice.setExpressionHandler(Collaborators.configuredHandler());
        return List.of(
                new PreInvocationAuthorizationAdviceVoter(advice),
                new Jsr250Voter(),
                new RoleVoter(),
                new AuthenticatedVoter(),
                new GroupVoter());
    }

    /** Reads the application's own attributes, and abstains from the rest. */
    static class GroupVoter implements AccessDecisionVoter<Object> {
        @Override
        public boolean supports(ConfigAttribute attribute) {
            return "GROUP_USER".equals(attribute.getAttribute());
        }

        @Override
        public boolean supports(Class<?> type) {
            return true;
        }

        @Override
        public int vote(Authentication caller, Object secured, Collection<ConfigAttribute> attributes) {
            Journal.add("vote "
                    + attributes.stream()
                            .map(each -> each.getClass().getSimpleName() + " " + each)
                            .toList());
            if (attributes.stream().noneMatch(this::supports)) {
                return ACCESS_ABSTAIN;
            }
            return caller.getName().equals("user") ? ACCESS_GRANTED : ACCESS_DENIED;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableGlobalMethodSecurity(prePostEnabled = true, securedEnabled = true, jsr250Enabled = true)
    static class Own extends GlobalMethodSecurityConfiguration {
        private final String manager;

        Own(Environment environment) {
            manager = environment.getProperty("manager", "affirmative");
        }

        @Override
        protected AccessDecisionManager accessDecisionManager() {
            return switch (manager) {
                case "consensus" -> new ConsensusBased(voters());
                case "unanimous" -> new UnanimousBased(voters());
                case "opaque" -> (AccessDecisionManager) new ProxyFactory(new AffirmativeBased(voters())).getProxy();
                default -> new AffirmativeBased(voters());
            };
        }

        @Override
        protected RunAsManager runAsManager() {
            RunAsManagerImpl runAs = new RunAsManagerImpl();
            runAs.setKey("key");
            return runAs;
        }

        @Override
        protected MethodSecurityExpressionHandler createExpressionHandler() {
            return Collaborators.configuredHandler();
        }

        @Override
        protected MethodSecurityMetadataSource customMethodSecurityMetadataSource() {
            MapBasedMethodSecurityMetadataSource source = new MapBasedMethodSecurityMetadataSource();
            source.addSecureMethod(Services.SHOP, "plain", SecurityConfig.createList("ROLE_ADMIN"));
            source.addSecureMethod(Services.SHOP, "open", SecurityConfig.createList("ROLE_USER"));
            return source;
        }

        @Override
        protected AuthenticationManager authenticationManager() {
            return caller -> {
                Journal.add("authenticate " + caller.getName());
                return Callers.ADMIN;
            };
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"affirmative", "consensus", "unanimous", "opaque"})
    void ownConfigurationWithEachDecisionManager(String manager) {
        Consumer<AnnotationConfigApplicationContext> choose = context -> context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource("test", Map.of("manager", manager)));
        try (Twins twins = new Twins(Services.FIXTURE, choose, Own.class, "Shop")) {
            assertThat(twins.compareAllGenerated(Services.SHOP)).anyMatch(Services.journalHas("vote"));
            assertThat(twins.compare("Shop", "plain", Callers.USER).isDenied()).isTrue();
            assertThat(twins.compare("Shop", "open", Callers.ADMIN).isDenied()).isTrue();
        }
    }

    @Test
    void runAsIsAppliedAndRestored() {
        try (Twins twins = new Twins(Services.FIXTURE, Own.class, "Shop")) {
            Observation call = twins.compare("Shop", "runAs", Callers.ADMIN);

            assertThat(call.outcome()).contains("ROLE_RUN_AS_AUDITOR");
            assertThat(call.journal().entries).endsWith("then [ROLE_ADMIN, ADMIN]");
        }
    }

    @Test
    void unauthenticatedTokenIsAuthenticatedFirst() {
        try (Twins twins = new Twins(Services.FIXTURE, Own.class, "Shop")) {
            Observation call = twins.compare("Shop", "role", new UsernamePasswordAuthenticationToken("someone", ""));

            assertThat(call.isGranted()).isTrue();
            assertThat(call.journal().entries).contains("authenticate someone");
        }
    }

    static class Events implements ApplicationListener<AbstractAuthorizationEvent> {
        @Override
        public void onApplicationEvent(AbstractAuthorizationEvent event) {
            Object attributes = event instanceof AuthorizationFailureEvent failure
                    ? failure.getConfigAttributes()
                    : event instanceof AuthorizedEvent success ? success.getConfigAttributes() : "";
            Journal.add(event.getClass().getSimpleName() + " " + attributes);
        }
    }

    @Test
    void eventsCarryTheSameAttributes() {
        try (Twins twins = new Twins(Services.FIXTURE, Stacks.VoterChain.class, "Shop", Events.class)) {
            Stream.of(twins.stock, twins.prevet)
                    .forEach(each -> each.context
                            .getBean(MethodSecurityInterceptor.class)
                            .setPublishAuthorizationSuccess(true));

            assertThat(twins.compareAllGenerated(Services.SHOP))
                    .anyMatch(Services.journalHas("AuthorizedEvent [[authorize: 'permitAll', filter: 'filterObject"))
                    .anyMatch(Services.journalHas("AuthorizationFailureEvent"))
                    .anyMatch(Services.journalHas("AuthenticationCredentialsNotFoundEvent"));
        }
    }

    @ParameterizedTest
    @CsvSource({"true,false,false", "false,true,false", "false,false,true", "false,true,true"})
    void onlyEnabledFamiliesAreEnforced(boolean prePost, boolean secured, boolean jsr250) {
        Fixture fixture = Fixture.of(Services.SOURCE, """
                @org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity(
                    prePostEnabled = %s, securedEnabled = %s, jsr250Enabled = %s)
                public class Flags {}""".formatted(prePost, secured, jsr250));
        Services.assertEnforcedFamilies(fixture, prePost, secured, jsr250);
    }

    @Test
    void springsSourceIsNeverAskedAboutGeneratedRules() {
        assertThat(lookupsInTheShop(false)).as("stock Spring logs each lookup").isNotEmpty();
        assertThat(lookupsInTheShop(true)).isEmpty();
    }

    /** Listens from before the start, because Spring looks most rules up while it makes the proxy. */
    private static List<String> lookupsInTheShop(boolean prevet) {
        Logger logger = (Logger) LoggerFactory.getLogger(PrePostAnnotationSecurityMetadataSource.class);
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        logger.setLevel(Level.DEBUG);
        try (Application application =
                new Application(Services.FIXTURE, prevet, Stacks.VoterChain.class, "Shop").start()) {
            assertThat(application.call("Shop", "role", Callers.USER).isDenied())
                    .isTrue();
        } finally {
            logger.setLevel(null);
            logger.detachAppender(log);
        }
        return log.list.stream()
                .map(ILoggingEvent::getFormattedMessage)
                .filter(line -> line.contains("fixture.Shop"))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void sourceBuiltByHand(boolean generatedClassItself) throws ReflectiveOperationException {
        List<MethodSecurityMetadataSource> stock = List.of(
                new PrePostAnnotationSecurityMetadataSource(
                        new ExpressionBasedAnnotationAttributeFactory(new DefaultMethodSecurityExpressionHandler())),
                new SecuredAnnotationSecurityMetadataSource(),
                new Jsr250MethodSecurityMetadataSource());
        Object expected = proxy(new DelegatingMethodSecurityMetadataSource(stock));
        Object actual = proxy(
                generatedClassItself
                        ? (MethodSecurityMetadataSource) Services.FIXTURE
                                .load("Shop_SecurityMetadata")
                                .getConstructor()
                                .newInstance()
                        : new PrevetMetadataSource(stock));

        List<Observation> calls = new ArrayList<>();
        for (Method method : Services.SHOP.getDeclaredMethods()) {
            for (Authentication caller : Callers.ALL) {
                Observation call = Application.call(actual, method, caller, Samples.argumentsFor(method));
                assertThat(call)
                        .as("%s", method)
                        .hasToString(Application.call(expected, method, caller, Samples.argumentsFor(method))
                                .toString());
                calls.add(call);
            }
        }
        assertThat(calls)
                .anyMatch(call -> call.journal().generatedEvaluations > 0)
                .anyMatch(Observation::isDenied);
        assertThat(Application.call(actual, Services.SHOP.getMethod("plain"), Callers.ADMIN)
                        .outcome())
                .as("rejectPublicInvocations")
                .isEqualTo("throws IllegalArgumentException");
    }

    private static Object proxy(MethodSecurityMetadataSource source) {
        AfterInvocationProviderManager after = new AfterInvocationProviderManager();
        after.setProviders(List.of(new PostInvocationAdviceProvider(
                new ExpressionBasedPostInvocationAdvice(Collaborators.configuredHandler()))));
        MethodSecurityInterceptor interceptor = new MethodSecurityInterceptor();
        interceptor.setSecurityMetadataSource(source);
        interceptor.setAccessDecisionManager(new AffirmativeBased(voters()));
        interceptor.setAfterInvocationManager(after);
        interceptor.setRejectPublicInvocations(true);
        ProxyFactory factory = new ProxyFactory(BeanUtils.instantiateClass(Services.SHOP));
        factory.addAdvice(interceptor);
        return factory.getProxy(Services.FIXTURE.loader());
    }
}
