package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.Decisions;
import dev.prevet.runtime.internal.evaluation.Enforcement;
import dev.prevet.runtime.internal.evaluation.RuleExpression;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationException;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.ExpressionAuthorizationDecision;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;
import org.springframework.security.authorization.method.MethodInvocationResult;

/** Follows {@code AuthorizationManagerBeforeMethodInterceptor} and its {@code After} twin, and their managers. */
final class AuthorizeEnforcer extends ExpressionEnforcer<AuthorizeEnforcer.Plan> {
    /** Stands for a grant that nobody will see. */
    private static final AuthorizationResult GRANTED = new AuthorizationDecision(true);

    record Plan(RuleExpression expression, MethodAuthorizationDeniedHandler denials) {}

    AuthorizeEnforcer(StockInterceptor stock, Enforcement enforcement) {
        super(stock, enforcement);
    }

    /** A denial handler is a bean, and a call fails if it is missing. So Spring has the method until it has found that. */
    @Override
    boolean canPlan(Method method, Class<?> type) {
        return !enforcement.catalog().rulesOf(type).mayHandleDenial()
                || stock.hasResolved(method, type)
                || lookup.answer(stock.kind, method, type) == null;
    }

    @Override
    @Nullable
    Plan plan(MethodRules rules, Method method, Class<?> type) {
        RuleExpression expression = expressionOf(rules, method, type);
        // Spring's manager fails on a denial by a rule that its own lookup misses.
        boolean handled =
                enforcement.catalog().rulesOf(type).mayHandleDenial() && springFindsTheSame(rules, method, type);
        return expression == null
                ? null
                : new Plan(expression, handled ? (MethodAuthorizationDeniedHandler) stock.manager : THROWING);
    }

    @Override
    @Nullable
    Object enforce(MethodInvocation invocation, Plan plan) throws Throwable {
        return stock.kind == Kind.PRE_AUTHORIZE ? before(invocation, plan) : after(invocation, plan);
    }

    private @Nullable Object before(MethodInvocation invocation, Plan plan) throws Throwable {
        AuthorizationResult result;
        try {
            result = decide(plan.expression, invocation, null, invocation);
        } catch (AuthorizationDeniedException denied) {
            return plan.denials.handleDeniedInvocation(invocation, denied);
        }
        if (result != GRANTED) {
            stock.publish(invocation, result);
            if (result != null && !result.isGranted()) {
                return plan.denials.handleDeniedInvocation(invocation, result);
            }
        }
        try {
            return invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return plan.denials.handleDeniedInvocation(invocation, denied);
        }
    }

    private @Nullable Object after(MethodInvocation invocation, Plan plan) throws Throwable {
        Object returned;
        try {
            returned = invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return plan.denials.handleDeniedInvocation(invocation, denied);
        }
        MethodInvocationResult outcome = new MethodInvocationResult(invocation, returned);
        AuthorizationResult result = decide(plan.expression, invocation, returned, outcome);
        stock.publish(outcome, result);
        return result == null || result.isGranted()
                ? returned
                : plan.denials.handleDeniedInvocationResult(outcome, result);
    }

    /** Follows {@code ExpressionUtils.evaluate}. */
    private @Nullable AuthorizationResult decide(
            RuleExpression expression, MethodInvocation invocation, @Nullable Object returned, Object secured) {
        try {
            Object value = handler().evaluate(expression, invocation, stock.caller, returned);
            if (value instanceof Boolean granted && granted && stock.publisher() == null) {
                return GRANTED;
            }
            return resultOf(enforcement.failClosed() ? Decisions.denyingNull(value) : value, expression, secured);
        } catch (EvaluationException failure) {
            for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof AuthorizationDeniedException denied) {
                    throw denied;
                }
            }
            throw new IllegalArgumentException("Failed to evaluate expression '" + expression + "'", failure);
        }
    }

    @SuppressWarnings("unchecked")
    private @Nullable AuthorizationResult resultOf(@Nullable Object value, RuleExpression expression, Object secured) {
        if (value == null) {
            return null;
        }
        if (value instanceof Boolean granted) {
            return new ExpressionAuthorizationDecision(granted, expression);
        }
        if (Installed.RELEASE.expressionMayGiveManager() && value instanceof AuthorizationManager<?> manager) {
            return ((AuthorizationManager<Object>) manager).authorize(stock.caller, secured);
        }
        if (value instanceof AuthorizationResult result) {
            return Installed.RELEASE.expressionMayGiveAnyResult() ? result : (AuthorizationDecision) result;
        }
        throw new IllegalArgumentException("SpEL expression must return either a Boolean or an AuthorizationDecision");
    }
}
