package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.RuleHandler;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;

/**
 * Enforces a kind of rule that has an expression. Spring's interceptor gets a {@link RuleHandler} too, so generated code
 * also runs inside a manager that observations or the application have wrapped.
 */
abstract class ExpressionEnforcer extends Enforcer {
    final Kind kind;
    final boolean failClosed;
    private final Catalog catalog;

    ExpressionEnforcer(Kind kind, StockInterceptor stock, Catalog catalog, boolean failClosed) {
        super(stock);
        this.kind = kind;
        this.catalog = catalog;
        this.failClosed = failClosed;
        wrapHandler();
    }

    abstract @Nullable Object enforce(MethodInvocation invocation, ExpressionRule rule, RuleHandler handler)
            throws Throwable;

    @Override
    final @Nullable Object invoke(MethodInvocation invocation, MethodRules rules) throws Throwable {
        RuleHandler handler = stock.expressionHandler() instanceof RuleHandler wrapped ? wrapped : wrapHandler();
        ExpressionRule rule = rules.expression(kind);
        return rule != null && rule.isConfirmed() && stock.unwrapped && handler.hasStockParser()
                ? enforce(invocation, rule, handler)
                : stock.interceptor.invoke(invocation);
    }

    private RuleHandler wrapHandler() {
        RuleHandler handler = new RuleHandler(stock.expressionHandler(), catalog, kind, failClosed, stock.caller);
        stock.setExpressionHandler(handler);
        return handler;
    }
}
