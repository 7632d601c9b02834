package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleExpression;
import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import java.lang.reflect.Method;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Follows {@code PreFilterAuthorizationMethodInterceptor} and {@code PostFilterAuthorizationMethodInterceptor} (Security 6.4 to 7.2). */
final class FilterEnforcer extends ExpressionEnforcer {
    FilterEnforcer(StockInterceptor stock, Enforcement enforcement) {
        super(stock, enforcement);
    }

    @Override
    @Nullable
    MethodInterceptor plan(MethodRules rules, Method method, Class<?> type) {
        RuleExpression expression = expressionOf(rules, method, type);
        return expression == null ? null : invocation -> enforce(invocation, expression);
    }

    private @Nullable Object enforce(MethodInvocation invocation, RuleExpression expression) throws Throwable {
        if (stock.kind == Kind.POST_FILTER) {
            Object returned = invocation.proceed();
            RuleHandler handler = handler();
            return handler.filter(
                    returned, expression, handler.createEvaluationContext(stock.caller, invocation), invocation);
        }
        RuleHandler handler = handler();
        EvaluationContext context = handler.createEvaluationContext(stock.caller, invocation);
        handler.filter(
                targetOf(expression.rule().filterTarget(), context, invocation), expression, context, invocation);
        return invocation.proceed();
    }

    private static Object targetOf(String name, EvaluationContext context, MethodInvocation invocation) {
        boolean named = StringUtils.hasText(name);
        Assert.state(named || invocation.getArguments().length == 1, "@PreFilter needs a filterTarget here");
        Object target = named ? context.lookupVariable(name) : invocation.getArguments()[0];
        Assert.notNull(target, "The target of @PreFilter is null, or no argument has its name");
        Assert.state(!target.getClass().isArray(), "@PreFilter cannot filter an array");
        return target;
    }
}
