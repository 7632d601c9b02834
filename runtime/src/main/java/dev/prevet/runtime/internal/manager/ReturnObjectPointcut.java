package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Catalog;
import java.lang.reflect.Method;
import org.springframework.aop.Pointcut;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.security.authorization.method.AuthorizeReturnObjectMethodInterceptor;

/**
 * Spares Spring's pointcut for {@code @AuthorizeReturnObject} the classes that do not use it. It would otherwise search
 * every method of every bean, and keep what it read.
 */
final class ReturnObjectPointcut extends StaticMethodMatcherPointcut {
    private final Pointcut stock;
    private final Catalog catalog;

    private ReturnObjectPointcut(Pointcut stock, Catalog catalog) {
        this.stock = stock;
        this.catalog = catalog;
    }

    static void install(Object bean, Catalog catalog) {
        if (bean instanceof AuthorizeReturnObjectMethodInterceptor interceptor) {
            interceptor.setPointcut(new ReturnObjectPointcut(interceptor.getPointcut(), catalog));
        }
    }

    @Override
    public boolean matches(Method method, Class<?> targetClass) {
        return (!Catalog.covers(method, targetClass)
                        || catalog.rulesOf(targetClass).mayAuthorizeReturnObject())
                && stock.getClassFilter().matches(targetClass)
                && stock.getMethodMatcher().matches(method, targetClass);
    }
}
