package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.expression.RuleExpression;
import dev.prevet.runtime.internal.expression.RuleHandler;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;

/**
 * Enforces a kind of rule that has an expression. Spring's interceptor gets a {@link RuleHandler} too, so generated code
 * also runs inside a manager that observations or the application have wrapped.
 */
abstract class ExpressionEnforcer extends Enforcer {
    ExpressionEnforcer(StockInterceptor stock, Enforcement enforcement) {
        super(stock, enforcement);
    }

    /** Null where Spring may read the rule otherwise. */
    final @Nullable RuleExpression expressionOf(MethodRules rules, Method method, Class<?> type) {
        ExpressionRule rule = Objects.requireNonNull(rules.expression(stock.kind));
        return rule.isFromTemplate() && !springFindsTheSame(rules, method, type)
                ? null
                : handler().getExpressionParser().expressionOf(rule);
    }

    @Override
    final void prepareSpring() {
        handler();
    }

    /** The handler of this moment, wrapped. */
    final RuleHandler handler() {
        if (stock.expressionHandler() instanceof RuleHandler wrapped) {
            return wrapped;
        }
        RuleHandler handler = new RuleHandler(
                (MethodSecurityExpressionHandler) stock.expressionHandler(),
                enforcement,
                Stack.MANAGER_STACK,
                stock.kind.isBefore());
        stock.setExpressionHandler(handler);
        return handler;
    }
}
