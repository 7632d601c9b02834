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
    private final Supplier<? extends @Nullable Authentication> source;
    private @Nullable ExpressionParser stockParser;

    /**
     * Wraps a handler.
     *
     * @param kind which rule of a method is meant, and whether filtering comes before the call
     * @param source where {@link #call} gets the caller from
     */
    public RuleHandler(
            MethodSecurityExpressionHandler delegate,
            Catalog catalog,
            Kind kind,
            boolean failClosed,
            Supplier<? extends @Nullable Authentication> source) {
        this.delegate = delegate instanceof RuleHandler wrapped ? wrapped.delegate : delegate;
        this.stock = StockHandler.of(this.delegate);
        this.catalog = catalog;
        this.kind = kind;
        this.failClosed = failClosed;
        this.source = source;
    }

    public MethodSecurityExpressionHandler delegate() {
        return delegate;
    }

    @Nullable
    StockHandler stock() {
        return stock;
    }

    Supplier<? extends @Nullable Authentication> source() {
        return source;
    }

    @SuppressWarnings("ReferenceEquality")
    public boolean hasStockParser() {
        ExpressionParser parser = delegate.getExpressionParser();
        if (parser != stockParser && RuleExpression.isStock(parser)) {
            stockParser = parser;
        }
        return parser == stockParser;
    }

    /** Starts a call on the manager stack. A customised handler builds its context at once, as it would for Spring. */
    public Call call(MethodInvocation invocation) {
        Call call = new Call(this, invocation, null);
        if (!isMirrored()) {
            call.adopt(delegate.createEvaluationContext(source, invocation));
        }
        return call;
    }

    @Override
    public EvaluationContext createEvaluationContext(@Nullable Authentication caller, MethodInvocation invocation) {
        Call call = new Call(this, invocation, caller);
        if (caller == null || !isMirrored()) {
            call.adopt(delegate.createEvaluationContext(caller, invocation));
        }
        return call.asContext();
    }

    @Override
    public EvaluationContext createEvaluationContext(
            Supplier<? extends @Nullable Authentication> caller, MethodInvocation invocation) {
        Call call = new Call(this, invocation, null);
        call.fetchFrom(caller);
        if (!isMirrored()) {
            call.adopt(delegate.createEvaluationContext(caller, invocation));
        }
        Object target = invocation.getThis();
        if (target != null && hasStockParser()) {
            call.expect(catalog.find(invocation.getMethod(), target.getClass(), Stack.MANAGER_STACK)
                    .expression(kind));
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

    private boolean isMirrored() {
        return stock != null && stock.isMirrored();
    }
}
