package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.caller.ParsedRule;
import dev.prevet.runtime.internal.caller.RootCaller;
import dev.prevet.runtime.internal.caller.StockCaller;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.stock.StockContexts;
import dev.prevet.runtime.internal.stock.StockRoots;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.TypedValue;

/** A generated rule, as an expression that Spring's own advice can hold. */
public final class RuleExpression extends ForwardingExpression {
    private final ExpressionRule rule;

    final ParsedRule code;

    RuleExpression(ParsedRule code) {
        this.code = code;
        this.rule = code.rule();
    }

    public ExpressionRule rule() {
        return rule;
    }

    /** Whether a {@link StockCaller} can serve this rule for the call. */
    boolean needsNoContext(MethodInvocation invocation) {
        return rule.runsAsJava() && !rule.showsRoot() && rule.parameters().areGivenBy(invocation);
    }

    @Override
    public String getExpressionString() {
        return rule.text();
    }

    @Override
    public @Nullable Object getValue(EvaluationContext context) {
        return getValue(context, (Class<Object>) null);
    }

    @Override
    public <T> @Nullable T getValue(EvaluationContext context, @Nullable Class<T> type) {
        StockCaller caller = context instanceof CallContext call ? call.callerFor(this) : null;
        Object value = caller == null ? evaluateOn(CallContext.realOf(context)) : rule.evaluate(caller, null);
        return type == Boolean.class && value instanceof Boolean ? type.cast(value) : convert(value, type, context);
    }

    /** As SpEL converts a result. The usual Boolean needs no context. */
    @SuppressWarnings("unchecked")
    static <T> @Nullable T convert(@Nullable Object value, @Nullable Class<T> type, EvaluationContext context) {
        return type == null || type.isInstance(value)
                ? (T) value
                : org.springframework.expression.common.ExpressionUtils.convertTypedValue(
                        context, new TypedValue(value), type);
    }

    private @Nullable Object evaluateOn(EvaluationContext real) {
        StockContexts.bindNamelessParameters(real, rule.parameters());
        if (!rule.runsAsJava() || !StockContexts.readsAsGenerated(real, rule)) {
            return parsed().getValue(real);
        }
        RootCaller caller = new RootCaller(code, real);
        return rule.evaluate(
                caller, rule.isFormat1() && StockRoots.readsFilterObject(rule) ? caller.filterObject(null) : null);
    }

    @Override
    Expression parsed() {
        return code.parse(rule.text());
    }
}
