package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.RuleExpression;
import dev.prevet.runtime.internal.evaluation.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/** Follows {@code PreFilterAuthorizationMethodInterceptor} and {@code PostFilterAuthorizationMethodInterceptor}. */
final class FilterEnforcer extends ExpressionEnforcer {
    FilterEnforcer(Kind kind, StockInterceptor stock, Catalog catalog, boolean failClosed) {
        super(kind, stock, catalog, failClosed);
    }

    @Override
    @Nullable
    Object enforce(MethodInvocation invocation, ExpressionRule rule, RuleHandler handler) throws Throwable {
        if (kind == Kind.POST_FILTER) {
            return filter(invocation.proceed(), invocation, rule, handler);
        }
        @Nullable Object[] arguments = invocation.getArguments();
        int position = rule.filterTarget().isEmpty() && arguments.length == 1
                ? 0
                : rule.parameters().indexOf(rule.filterTarget());
        Object target = position < 0 ? null : arguments[position];
        if (target == null || target.getClass().isArray()) {
            return stock.interceptor.invoke(invocation);
        }
        filter(target, invocation, rule, handler);
        return invocation.proceed();
    }

    private Object filter(
            @Nullable Object target, MethodInvocation invocation, ExpressionRule rule, RuleHandler handler) {
        RuleExpression expression = RuleExpression.of(rule, handler.delegate().getExpressionParser());
        return handler.filter(target, expression, handler.call(invocation));
    }
}
