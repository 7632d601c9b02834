package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Decisions;
import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleExpression;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationException;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationDeniedException;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.ExpressionAuthorizationDecision;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;

/** Follows {@code PreAuthorizeAuthorizationManager} and {@code PostAuthorizeAuthorizationManager}, 6.4 to 7.2. */
final class AuthorizeEnforcer extends ExpressionEnforcer {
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
    MethodInterceptor plan(MethodRules rules, Method method, Class<?> type) {
        RuleExpression expression = expressionOf(rules, method, type);
        // Spring's manager fails on a denial by a rule that its own lookup misses.
        boolean handled =
                enforcement.catalog().rulesOf(type).mayHandleDenial() && springFindsTheSame(rules, method, type);
        return expression == null
                ? null
                : new ByExpression(
                        expression, handled ? (MethodAuthorizationDeniedHandler) stock.manager : Authorizing.THROWING);
    }

    /** Follows {@code ExpressionUtils.evaluate} (Security 6.4 to 7.2). */
    private final class ByExpression extends Authorizing {
        private final RuleExpression expression;

        ByExpression(RuleExpression expression, MethodAuthorizationDeniedHandler denials) {
            super(AuthorizeEnforcer.this.stock, denials);
            this.expression = expression;
        }

        @Override
        @Nullable
        AuthorizationResult decide(MethodInvocation invocation, @Nullable Object returned, Object secured) {
            try {
                Object value = handler().evaluate(expression, invocation, stock.caller, returned);
                if (value instanceof Boolean granted && granted && !stock.publishesEvents()) {
                    return GRANTED;
                }
                return resultOf(enforcement.failClosed() ? Decisions.denyingNull(value) : value, secured);
            } catch (EvaluationException failure) {
                throw translated(failure);
            }
        }

        private RuntimeException translated(EvaluationException failure) {
            for (Throwable cause = failure.getCause(); cause != null; cause = cause.getCause()) {
                if (cause instanceof AuthorizationDeniedException denied) {
                    return denied;
                }
            }
            return new IllegalArgumentException("Failed to evaluate expression '" + expression + "'", failure);
        }

        @SuppressWarnings("unchecked")
        private @Nullable AuthorizationResult resultOf(@Nullable Object value, Object secured) {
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
            throw new IllegalArgumentException(
                    "SpEL expression must return either a Boolean or an AuthorizationDecision");
        }
    }
}
