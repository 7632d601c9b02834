package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.metadata.CallSites;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import org.aopalliance.aop.Advice;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Pointcut;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.InfrastructureProxy;
import org.springframework.security.authorization.method.AuthorizationAdvisor;

/** Takes the place, and the order, of one of the advisors that {@code @EnableMethodSecurity} registers. */
final class RuleAdvisor implements AuthorizationAdvisor, InfrastructureProxy {
    private final Kind kind;
    private final AuthorizationAdvisor original;
    private final Enforcement enforcement;
    private final BeanFactory beans;
    private final Pointcut pointcut;
    private volatile @Nullable Enforcer enforcer;
    private volatile boolean configured;
    private final CallSites<MethodInterceptor> plans = new CallSites<>();

    RuleAdvisor(Kind kind, AuthorizationAdvisor original, Enforcement enforcement, BeanFactory beans) {
        this.kind = kind;
        this.original = original;
        this.enforcement = enforcement;
        this.beans = beans;
        this.pointcut = enforcement.verifier() == null
                ? new RulePointcut(kind, original.getPointcut(), enforcement.catalog())
                : original.getPointcut();
    }

    Kind kind() {
        return kind;
    }

    /** Null until Spring has built its interceptor, which creates beans of the application's. */
    @Nullable
    SpringLookup lookup() {
        return isBuilt() ? enforcer().lookup : null;
    }

    /** The manager that a post-processor has put in place of Spring's. Null if there is none, or none yet. */
    @Nullable
    Object wrapper() {
        StockInterceptor stock = isBuilt() ? enforcer().stock : null;
        return stock == null || stock.unwrapped ? null : stock.manager;
    }

    private boolean isBuilt() {
        return configured || enforcer != null;
    }

    @Override
    public @Nullable Object invoke(MethodInvocation invocation) throws Throwable {
        Object target = invocation.getThis();
        MethodInterceptor plan = target == null ? null : plans.get(invocation.getMethod(), target.getClass());
        return (plan == null ? firstCall(invocation, target) : plan).invoke(invocation);
    }

    private MethodInterceptor firstCall(MethodInvocation invocation, @Nullable Object target) {
        Enforcer current = enforcer();
        MethodInterceptor plan = target == null ? null : current.planFor(invocation, target.getClass());
        return plan == null || target == null
                ? current.bySpring
                : plans.putIfAbsent(invocation.getMethod(), target.getClass(), plan);
    }

    void wrapHandler() {
        enforcer().prepareSpring();
    }

    private Enforcer enforcer() {
        Enforcer known = enforcer;
        if (known == null) {
            StockInterceptor stock = new StockInterceptor(kind, original, beans);
            known = switch (kind) {
                case PRE_FILTER, POST_FILTER -> new FilterEnforcer(stock, enforcement);
                case PRE_AUTHORIZE, POST_AUTHORIZE -> new AuthorizeEnforcer(stock, enforcement);
                case SECURED, JSR250 -> new RoleEnforcer(stock, enforcement);
            };
            enforcer = known;
        }
        return known;
    }

    @Override
    public Object getWrappedObject() {
        return original;
    }

    @Override
    public Pointcut getPointcut() {
        return pointcut;
    }

    @Override
    public Advice getAdvice() {
        return this;
    }

    /** Spring builds its interceptor to answer this. */
    @Override
    public int getOrder() {
        int order = original.getOrder();
        configured = true;
        return order;
    }
}
