package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mockito.Mockito;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/** What guards a method, or changes a rule's meaning, where Prevet cannot see it. */
@SuppressWarnings("deprecation")
class UnseenGuardsIT {
    @Test
    void sourceThatAnswersWhereSpringMissesAGenericOverrideStillDecides() {
        Fixture fixture = Fixture.of(
                "public interface Pair<A, B> { @PreAuthorize(\"hasRole('USER')\") String read(A a, B b); }",
                "public class Half<B> implements Pair<String, B> { public String read(String a, B b) { return \"\"; } }",
                """
                import org.springframework.security.access.*;
                import org.springframework.security.access.method.*;
                import org.springframework.security.config.annotation.method.configuration.*;
                @org.springframework.context.annotation.Configuration(proxyBeanMethods = false)
                @EnableGlobalMethodSecurity(prePostEnabled = true, proxyTargetClass = true)
                public class Fallback extends GlobalMethodSecurityConfiguration {
                    @Override public MethodSecurityMetadataSource methodSecurityMetadataSource() {
                        var all = (DelegatingMethodSecurityMetadataSource) super.methodSecurityMetadataSource();
                        all.getMethodSecurityMetadataSources().add(new AbstractMethodSecurityMetadataSource() {
                            public Collection<ConfigAttribute> getAllConfigAttributes() { return null; }
                            public Collection<ConfigAttribute> getAttributes(java.lang.reflect.Method method, Class<?> type) {
                                return method.getName().equals("read") ? SecurityConfig.createList("ROLE_ADMIN") : List.of();
                            }
                        });
                        return all;
                    }
                }""");
        try (Twins twins = new Twins(fixture, "Fallback", "Half")) {
            assertThat(Stream.of(Callers.USER, Callers.ADMIN)
                            .map(caller -> twins.compare("Half", "read", caller, () -> new Object[] {"", ""})
                                    .isGranted()))
                    .containsExactlyInAnyOrder(true, false);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"@Scope(\"prototype\")", "@Lazy", ""})
    void proxyWhoseAdviceIsHiddenDoesNotFailAStrictStart(String scope) {
        Fixture fixture = Fixture.of(
                "public class Vault { @PreAuthorize(\"hasRole('ADMIN')\") public String open() { return \"\"; } }",
                """
                import org.springframework.context.annotation.*;
                @Configuration public class ByHand {
                    @Bean %s Vault vault() {
                        var factory = new org.springframework.aop.framework.ProxyFactory(new Vault());
                        factory.addAdvisor(org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor.preAuthorize());
                        factory.setOpaque(true);
                        return (Vault) factory.getProxy();
                    }
                }""".formatted(scope));
        try (Application application = new Application(fixture, true, "ByHand")
                .with("prevet.strict", "true")
                .start()) {
            assertThat(application.call("Vault", "open", Callers.USER).isDenied())
                    .isTrue();
            assertThat(application.log()).noneMatch(line -> line.contains("is not enforced"));
        }
    }

    @Test
    void spyOfTheNameDiscovererIsAsked() {
        Fixture fixture = Fixture.of("""
                public class Vault { @PreAuthorize("#one == 'a'") public void open(String one, String other) {} }""");
        Consumer<AnnotationConfigApplicationContext> swapped = context -> {
            DefaultSecurityParameterNameDiscoverer names = Mockito.spy(new DefaultSecurityParameterNameDiscoverer());
            Mockito.doReturn(new String[] {"other", "one"}).when(names).getParameterNames(Mockito.any(Method.class));
            DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
            handler.setParameterNameDiscoverer(names);
            context.registerBean(MethodSecurityExpressionHandler.class, () -> handler);
        };
        for (Class<?> stack : Stacks.served()) {
            try (Twins twins = new Twins(fixture, swapped, stack, "Vault")) {
                assertThat(twins.compare("Vault", "open", Callers.USER, () -> new Object[] {"a", "b"})
                                .isDenied())
                        .isTrue();
            }
        }
    }
}
