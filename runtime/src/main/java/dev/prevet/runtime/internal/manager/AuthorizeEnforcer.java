package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.Call;
import dev.prevet.runtime.internal.evaluation.Decisions;
import dev.prevet.runtime.internal.evaluation.RuleExpression;
import dev.prevet.runtime.internal.evaluation.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.spring.Release;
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
final class AuthorizeEnforcer extends ExpressionEnforcer {
    /** Stands for a grant that nobody will see. */
    private static final AuthorizationResult GRANTED = new AuthorizationDecision(true);

    AuthorizeEnforcer(Kind kind, StockInterceptor stock, Catalog catalog, boolean failClosed) {
        super(kind, stock, catalog, failClosed);
    }

    @Override
    @Nullable
    Object enforce(MethodInvocation invocation, ExpressionRule rule, RuleHandler handler) throws Throwable {
        return kind == Kind.PRE_AUTHORIZE ? before(invocation, rule, handler) : after(invocation, rule, handler);
    }

    private @Nullable Object before(MethodInvocation invocation, ExpressionRule rule, RuleHandler handler)
            throws Throwable {
        AuthorizationResult result;
        try {
            result = decide(rule, handler, handler.call(invocation), invocation);
        } catch (AuthorizationDeniedException denied) {
            return denials().handleDeniedInvocation(invocation, denied);
        }
        if (result != GRANTED) {
            stock.publish(invocation, result);
            if (result != null && !result.isGranted()) {
                return denials().handleDeniedInvocation(invocation, result);
            }
        }
        try {
            return invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return denials().handleDeniedInvocation(invocation, denied);
        }
    }

    private @Nullable Object after(MethodInvocation invocation, ExpressionRule rule, RuleHandler handler)
            throws Throwable {
        Object returned;
        try {
            returned = invocation.proceed();
        } catch (AuthorizationDeniedException denied) {
            return denials().handleDeniedInvocation(invocation, denied);
        }
        MethodInvocationResult outcome = new MethodInvocationResult(invocation, returned);
        Call call = handler.call(invocation);
        call.setReturnObject(returned);
        AuthorizationResult result = decide(rule, handler, call, outcome);
        stock.publish(outcome, result);
        return result == null || result.isGranted()
                ? returned
                : denials().handleDeniedInvocationResult(outcome, result);
    }

    /** Follows {@code ExpressionUtils.evaluate}. */
    private @Nullable AuthorizationResult decide(ExpressionRule rule, RuleHandler handler, Call call, Object secured) {
        try {
            Object value = call.evaluate(rule);
            if (value instanceof Boolean granted && granted && stock.publisher == null) {
                return GRANTED;
            }
            return resultOf(failClosed ? Decisions.denyingNull(value) : value, rule, handler, secured);
        } catch (EvaluationException failure) {
            for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof AuthorizationDeniedException denied) {
                    throw denied;
                }
            }
            throw new IllegalArgumentException("Failed to evaluate expression '" + rule.text() + "'", failure);
        }
    }

    @SuppressWarnings("unchecked")
    private @Nullable AuthorizationResult resultOf(
            @Nullable Object value, ExpressionRule rule, RuleHandler handler, Object secured) {
        if (value == null) {
            return null;
        }
        if (value instanceof Boolean granted) {
            return new ExpressionAuthorizationDecision(
                    granted, RuleExpression.of(rule, handler.delegate().getExpressionParser()));
        }
        boolean security7 = Release.CURRENT == Release.V7;
        if (security7 && value instanceof AuthorizationManager<?> manager) {
            return ((AuthorizationManager<Object>) manager).authorize(stock.caller, secured);
        }
        if (value instanceof AuthorizationResult result) {
            // The managers of 6.5 cast, and so fail on any other result.
            return security7 ? result : (AuthorizationDecision) result;
        }
        throw new IllegalArgumentException("SpEL expression must return either a Boolean or an AuthorizationDecision");
    }

    /** Spring's manager knows the method's {@code @HandleAuthorizationDenied}. */
    private MethodAuthorizationDeniedHandler denials() {
        return (MethodAuthorizationDeniedHandler) stock.manager;
    }
}
