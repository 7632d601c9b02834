package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.spring.Hidden;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.MethodMatcher;
import org.springframework.aop.Pointcut;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.security.authorization.AuthorizationProxyFactory;
import org.springframework.security.authorization.method.AuthorizeReturnObjectMethodInterceptor;

/**
 * Spares Spring's pointcut for {@code @AuthorizeReturnObject} the classes that do not use it. It would otherwise search
 * every method of every bean, and keep what it read.
 */
final class ReturnObjectPointcut extends StaticMethodMatcherPointcut {
    private final Pointcut stock;
    private final MethodMatcher proved;
    private final Catalog catalog;

    private ReturnObjectPointcut(Pointcut stock, Catalog catalog) {
        this.stock = stock;
        this.proved = stock.getMethodMatcher();
        this.catalog = catalog;
    }

    /** Only where the pointcut is proved to need the annotation: it is an intersection with the same test as Spring's. */
    static void install(Object bean, Catalog catalog) {
        if (bean instanceof AuthorizeReturnObjectMethodInterceptor interceptor) {
            Object required = secondTestOf(interceptor.getPointcut());
            if (required != null && required.equals(secondTestOf(springsOwn()))) {
                interceptor.setPointcut(new ReturnObjectPointcut(interceptor.getPointcut(), catalog));
            }
        }
    }

    private static Pointcut springsOwn() {
        return new AuthorizeReturnObjectMethodInterceptor(new AuthorizationProxyFactory() {
                    @Override
                    public <T> @Nullable T proxy(@Nullable T object) {
                        return object;
                    }
                })
                .getPointcut();
    }

    private static @Nullable Object secondTestOf(Pointcut pointcut) {
        MethodMatcher matcher = pointcut.getMethodMatcher();
        return Hidden.Managers.INTERSECTION.isClassOf(matcher) && !matcher.isRuntime()
                ? Hidden.Managers.SECOND_MATCHER.get(matcher)
                : null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // A ComposablePointcut changes in place.
    public boolean matches(Method method, Class<?> targetClass) {
        MethodMatcher matcher = stock.getMethodMatcher();
        return (matcher != proved
                        || !Catalog.covers(method, targetClass)
                        || catalog.rulesOf(targetClass).mayAuthorizeReturnObject())
                && stock.getClassFilter().matches(targetClass)
                && matcher.matches(method, targetClass);
    }
}
