package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Stack;
import java.util.Collection;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.ParserContext;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.core.Authentication;

/**
 * Stands between one of Spring's advices or managers and the application's expression handler. Spring's code runs
 * unchanged, but on {@link Call}s and {@link RuleExpression}s.
 */
public final class RuleHandler implements MethodSecurityExpressionHandler {
    private final MethodSecurityExpressionHandler delegate;
    private final @Nullable StockHandler stock;
    private final Catalog catalog;
    private final Kind kind;
    private final boolean failClosed;

    /** The kind says which rule of a method is meant, and whether filtering comes before the call. */
    public RuleHandler(MethodSecurityExpressionHandler delegate, Catalog catalog, Kind kind, boolean failClosed) {
        this.delegate = delegate instanceof RuleHandler wrapped ? wrapped.delegate : delegate;
        this.stock = StockHandler.of(this.delegate);
        this.catalog = catalog;
        this.kind = kind;
        this.failClosed = failClosed;
    }

    public MethodSecurityExpressionHandler delegate() {
        return delegate;
    }

    public boolean hasStockParser() {
        return RuleExpression.isStock(delegate.getExpressionParser());
    }

    /** Starts a call on the manager stack. A customised handler builds its context at once, as it would for Spring. */
    public Call call(Supplier<? extends @Nullable Authentication> caller, MethodInvocation invocation) {
        StockHandler settings = settings();
        Call call = new Call(this, settings, invocation, caller, null);
        if (settings == null) {
            call.real();
        }
        return call;
    }

    @Override
    public EvaluationContext createEvaluationContext(@Nullable Authentication caller, MethodInvocation invocation) {
        return new Call(this, caller == null ? null : settings(), invocation, null, caller).asContext();
    }

    @Override
    public EvaluationContext createEvaluationContext(
            Supplier<? extends @Nullable Authentication> caller, MethodInvocation invocation) {
        Call call = call(caller, invocation);
        Object target = invocation.getThis();
        if (target != null && hasStockParser()) {
            ExpressionRule rule = catalog.find(invocation.getMethod(), target.getClass(), Stack.MANAGER_STACK)
                    .expression(kind);
            call.expect(rule);
        }
        return call.asContext();
    }

    @Override
    public ExpressionParser getExpressionParser() {
        return new ExpressionParser() {
            @Override
            public Expression parseExpression(String text) {
                return RuleExpression.found(text, delegate.getExpressionParser(), failClosed);
            }

            @Override
            public Expression parseExpression(String text, ParserContext context) {
                return delegate.getExpressionParser().parseExpression(text, context);
            }
        };
    }

    @Override
    public void setReturnObject(@Nullable Object returnObject, EvaluationContext context) {
        Call.of(context).setReturnObject(returnObject);
    }

    @Override
    public Object filter(@Nullable Object target, Expression expression, EvaluationContext context) {
        Call call = Call.of(context);
        StockHandler settings = call.settings();
        ExpressionRule rule = expression instanceof RuleExpression own ? own.ruleFor(call) : null;
        Object filtered = rule != null
                        && settings != null
                        && !settings.hasPermissionCacheOptimizer()
                        && target instanceof Collection<?> elements
                ? Filters.retain(elements, rule, call)
                : delegate.filter(target, expression, call.surrender());
        if (failClosed && kind == Kind.PRE_FILTER && filtered != target) {
            Filters.substitute(target, filtered, call.invocation());
        }
        return filtered;
    }

    private @Nullable StockHandler settings() {
        return stock != null && stock.isMirrored() ? stock : null;
    }
}
