package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.nio.charset.StandardCharsets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.xml.XmlBeanDefinitionReader;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Lazy;
import org.springframework.context.annotation.Scope;
import org.springframework.context.annotation.ScopedProxyMode;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.GlobalMethodSecurityConfiguration;

/** What the start creates, and when. */
@SuppressWarnings("deprecation")
class StartIT {
    /** Writes its creation to the journal. */
    public abstract static class Announced {
        protected Announced() {
            Journal.add("created " + getClass().getSimpleName());
        }
    }

    public static class Early extends Announced {}

    public static class Late extends Announced {}

    public static class Store extends Announced {}

    public static class Evaluator extends Collaborators.Permissions {
        public Evaluator(Store store) {
            Journal.add("created Evaluator with " + store.getClass().getSimpleName());
        }
    }

    private static MethodSecurityExpressionHandler handlerOn(Store store) {
        DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
        handler.setPermissionEvaluator(new Evaluator(store));
        return handler;
    }

    @Configuration(proxyBeanMethods = false)
    static class LazyBean {
        @Bean
        @Lazy
        static MethodSecurityExpressionHandler handler(Store store) {
            return handlerOn(store);
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class LazyBehindAProxy {
        @Bean
        @Lazy
        @Scope(proxyMode = ScopedProxyMode.INTERFACES)
        static MethodSecurityExpressionHandler handler(Store store) {
            return handlerOn(store);
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableGlobalMethodSecurity(prePostEnabled = true)
    static class LazyInjection extends GlobalMethodSecurityConfiguration {
        private final MethodSecurityExpressionHandler handler;

        LazyInjection(@Lazy MethodSecurityExpressionHandler handler) {
            this.handler = handler;
        }

        @Override
        protected MethodSecurityExpressionHandler createExpressionHandler() {
            return handler;
        }

        /** Injecting the list would create the handler. */
        @Override
        public void setMethodSecurityExpressionHandler(List<MethodSecurityExpressionHandler> handlers) {}
    }

    static Stream<Arguments> lazyHandlers() {
        return Stream.concat(
                Stacks.served().stream()
                        .flatMap(stack -> Stream.of(
                                Arguments.of(stack, LazyBean.class), Arguments.of(stack, LazyBehindAProxy.class))),
                Stream.of(Arguments.of(LazyInjection.class, LazyBean.class)));
    }

    @ParameterizedTest
    @MethodSource("lazyHandlers")
    void lazyHandlerIsCreatedWhenSpringCreatesIt(Class<?> stack, Class<?> handler) {
        assertSameStart(
                context -> context.setAllowCircularReferences(false),
                Early.class,
                stack,
                handler,
                "Shop",
                Late.class,
                Store.class);
    }

    @ParameterizedTest(name = "lazy: {0}, circular references: {1}")
    @CsvSource({"false, false", "false, true", "true, false"})
    void handlerFromXmlIsCreatedWhenSpringCreatesIt(boolean lazy, boolean circular) {
        String xml = """
                <beans xmlns="http://www.springframework.org/schema/beans" xmlns:security="http://www.springframework.org/schema/security"
                       xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" default-lazy-init="%s"
                       xsi:schemaLocation="http://www.springframework.org/schema/beans https://www.springframework.org/schema/beans/spring-beans.xsd
                           http://www.springframework.org/schema/security https://www.springframework.org/schema/security/spring-security.xsd">
                  <security:global-method-security pre-post-annotations="enabled">
                    <security:expression-handler ref="handler"/>
                  </security:global-method-security>
                  <bean id="store" class="%s"/>
                  <bean id="evaluator" class="%s"><constructor-arg ref="store"/></bean>
                  <bean id="handler" class="%s"><property name="permissionEvaluator" ref="evaluator"/></bean>
                </beans>""".formatted(
                        lazy,
                        Store.class.getName(),
                        Evaluator.class.getName(),
                        DefaultMethodSecurityExpressionHandler.class.getName());

        assertSameStart(
                context -> {
                    context.setAllowCircularReferences(circular);
                    XmlBeanDefinitionReader reader = new XmlBeanDefinitionReader(context);
                    // Without validation no schema is looked up, in a jar or anywhere else.
                    reader.setValidating(false);
                    reader.loadBeanDefinitions(new ByteArrayResource(xml.getBytes(StandardCharsets.UTF_8)));
                },
                Early.class,
                "Shop",
                Late.class);
    }

    private static void assertSameStart(Consumer<AnnotationConfigApplicationContext> setup, Object... beans) {
        try (Twins twins = new Twins(Services.FIXTURE, setup, beans)) {
            assertThat(twins.prevet.startJournal())
                    .contains("created Early", "created Late")
                    .isEqualTo(twins.stock.startJournal());
            assertThat(twins.compareAll(Services.SHOP)).anyMatch(Services.journalHas("hasPermission"));
            assertThat(twins.compare("Shop", "role", Callers.USER).isDenied()).isTrue();
        }
    }

    static Stream<Arguments> securedClasses() {
        return Stacks.served().stream()
                .flatMap(stack -> Stream.of(
                                "@PreAuthorize(\"hasRole('ADMIN')\")", "@Secured(\"ROLE_ADMIN\")", "@DenyAll")
                        .map(rule -> Arguments.of(stack, rule)));
    }

    /** A test suite starts many contexts, and each further class stays in the metaspace. */
    @ParameterizedTest
    @MethodSource("securedClasses")
    void contextsShareProxyClassesAsInSpring(Class<?> stack, String rule) {
        Fixture fixture = Fixture.of("public class Safe { " + rule + " public String open() { return ran(\"\"); } }");
        Set<Class<?>> stock = new HashSet<>();
        Set<Class<?>> prevet = new HashSet<>();
        for (int start = 0; start < 3; start++) {
            try (Twins twins = new Twins(fixture, stack, "Safe")) {
                assertThat(twins.compare("Safe", "open", Callers.USER).isDenied())
                        .isTrue();
                stock.add(twins.stock.bean("Safe").getClass());
                prevet.add(twins.prevet.bean("Safe").getClass());
            }
        }

        assertThat(prevet).hasSizeLessThanOrEqualTo(stock.size());
    }
}
