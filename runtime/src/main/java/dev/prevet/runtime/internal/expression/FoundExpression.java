package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;

/** Text that Spring's own lookup found. Generated code runs in its place if the call's rule has the same text. */
final class FoundExpression extends ForwardingExpression {
    private final String text;
    private final Expression parsed;
    private final RuleParser parser;
    private final boolean nullDenies;

    /** Spring keeps one expression for each method and class, so the latest is nearly always the one. */
    private volatile @Nullable RuleExpression latest;

    FoundExpression(String text, Expression parsed, RuleParser parser, boolean nullDenies) {
        this.text = text;
        this.parsed = parsed;
        this.parser = parser;
        this.nullDenies = nullDenies;
    }

    /** The generated form of this text as the call's rule of a kind, or null. */
    @Nullable
    RuleExpression generated(CallContext call, Kind kind) {
        ExpressionRule rule = call.handler.rulesOf(call.invocation).expression(kind);
        RuleExpression known = latest;
        if (known != null && known.rule() == rule) {
            return known;
        }
        if (rule == null || !rule.text().equals(text)) {
            return null;
        }
        known = parser.expressionOf(rule);
        latest = known;
        return known;
    }

    @Override
    public @Nullable Object getValue(EvaluationContext context) {
        Object value = evaluate(context, null);
        return nullDenies ? Decisions.denyingNull(value) : value;
    }

    @Override
    public <T> @Nullable T getValue(EvaluationContext context, @Nullable Class<T> type) {
        return evaluate(context, type);
    }

    @SuppressWarnings("unchecked")
    private <T> @Nullable T evaluate(EvaluationContext context, @Nullable Class<T> type) {
        CallContext call = CallContext.of(context);
        Expression chosen = call == null ? null : call.handler.expressionFor(this, call, call.handler.authorizing());
        if (chosen != null) {
            return chosen.getValue(context, type);
        }
        EvaluationContext real = CallContext.realOf(context);
        return type == null ? (T) parsed.getValue(real) : parsed.getValue(real, type);
    }

    @Override
    public String getExpressionString() {
        return parsed.getExpressionString();
    }

    @Override
    Expression parsed() {
        return parsed;
    }
}
