package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.CallSites;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ClassRules;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import java.lang.reflect.Method;
import java.util.Objects;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.aop.support.StaticMethodMatcherPointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.authorization.method.AuthorizationAdvisor;

/** Takes the place, and the order, of one of the advisors that {@code @EnableMethodSecurity} registers. */
final class RuleAdvisor implements AuthorizationAdvisor {
    private final Kind kind;
    private final AuthorizationAdvisor original;
    private final Catalog catalog;
    private final BeanFactory beans;
    private final boolean failClosed;
    private final Pointcut pointcut = new RulePointcut();
    private final CallSites<MethodRules> calls = new CallSites<>();
    private volatile @Nullable Enforcer enforcer;

    RuleAdvisor(Kind kind, AuthorizationAdvisor original, Catalog catalog, BeanFactory beans, boolean failClosed) {
        this.kind = kind;
        this.original = original;
        this.catalog = catalog;
        this.beans = beans;
        this.failClosed = failClosed;
    }

    Kind kind() {
        return kind;
    }

    /** Until this is called Spring may still be configuring its interceptor, so each call looks at it afresh. */
    void settle() {
        enforcer = newEnforcer();
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        MethodRules known = target == null ? MethodRules.UNKNOWN : calls.get(invocation.getMethod(), target.getClass());
        MethodRules rules = known == null ? lookUp(invocation.getMethod(), target) : known;
        Enforcer settled = enforcer;
        return (settled == null ? newEnforcer() : settled).invoke(invocation, rules);
    }

    private MethodRules lookUp(Method method, @Nullable Object target) {
        Class<?> type = Objects.requireNonNull(target).getClass();
        MethodRules rules = catalog.find(method, type, Stack.MANAGER_STACK);
        return rules.has(kind) ? calls.putIfAbsent(method, type, rules) : rules;
    }

    private Enforcer newEnforcer() {
        StockInterceptor stock = new StockInterceptor(kind, original, beans);
        return switch (kind) {
            case PRE_FILTER, POST_FILTER -> new FilterEnforcer(kind, stock, catalog, failClosed);
            case PRE_AUTHORIZE, POST_AUTHORIZE -> new AuthorizeEnforcer(kind, stock, catalog, failClosed);
            case SECURED, JSR250 -> new RoleEnforcer(kind, stock);
        };
    }

    @Override
    public Pointcut getPointcut() {
        return pointcut;
    }

    @Override
    public Advice getAdvice() {
        return this;
    }

    @Override
    public int getOrder() {
        return original.getOrder();
    }

    private final class RulePointcut extends StaticMethodMatcherPointcut {
        @Override
        public boolean matches(Method method, Class<?> targetClass) {
            if (Catalog.covers(method, targetClass)) {
                ClassRules type = catalog.rulesOf(targetClass);
                if (!type.mayHave(kind)) {
                    return false;
                }
                MethodRules rules = catalog.find(method, targetClass, Stack.MANAGER_STACK);
                if (rules.has(kind)) {
                    return true;
                }
                // Spring's pointcut also takes in methods that a class-level rule does not reach.
                if (!rules.isLeftToSpring() && !type.mayHaveAtClassLevel(kind)) {
                    return false;
                }
            }
            Pointcut stock = original.getPointcut();
            return stock.getClassFilter().matches(targetClass)
                    && stock.getMethodMatcher().matches(method, targetClass);
        }
    }
}
