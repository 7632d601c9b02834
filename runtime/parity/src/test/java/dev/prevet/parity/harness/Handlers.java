package dev.prevet.parity.harness;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.core.StandardReflectionParameterNameDiscoverer;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.spel.standard.SpelExpressionParser;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;

/** Expression handlers as beans, and parts for them that change what a rule means. */
public final class Handlers {
    private Handlers() {}

    /** Gives each context a handler of its own. */
    public static Consumer<AnnotationConfigApplicationContext> bean(
            Supplier<DefaultMethodSecurityExpressionHandler> handler) {
        return context -> context.registerBean("handler", DefaultMethodSecurityExpressionHandler.class, handler);
    }

    /** Gives each context a handler of Spring's own class. */
    public static Consumer<AnnotationConfigApplicationContext> stock(
            Consumer<DefaultMethodSecurityExpressionHandler> setup) {
        return bean(() -> {
            DefaultMethodSecurityExpressionHandler handler = new DefaultMethodSecurityExpressionHandler();
            setup.accept(handler);
            return handler;
        });
    }

    public static DefaultMethodSecurityExpressionHandler of(AnnotationConfigApplicationContext context) {
        return context.getBean("handler", DefaultMethodSecurityExpressionHandler.class);
    }

    /** Makes every rule ask for the authority ADMIN as well. */
    public static ExpressionParser parserForAdmins() {
        return new SpelExpressionParser() {
            @Override
            public Expression parseExpression(String text) {
                return super.parseExpression("hasAuthority('ADMIN') and (" + text + ")");
            }
        };
    }

    /** Gives a method's parameters their names in reverse order. */
    public static ParameterNameDiscoverer reversedNames() {
        return new StandardReflectionParameterNameDiscoverer() {
            @Override
            public String[] getParameterNames(Method method) {
                String[] names = new String[method.getParameterCount()];
                Arrays.setAll(names, i -> method.getParameters()[names.length - 1 - i].getName());
                return names;
            }
        };
    }
}
