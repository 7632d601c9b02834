package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.SpelPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.ast.SpelNodeImpl;
import org.springframework.expression.spel.standard.SpelExpression;

/** A generated rule, as an expression that Spring's own advice can hold. */
public final class RuleExpression extends ForwardingExpression {
    private final ExpressionRule rule;

    private final ExpressionParser parser;
    private final List<Expression> parts;
    private final Map<String, Expression> fragments;
    private volatile @Nullable Expression parsed;

    private RuleExpression(
            ExpressionRule rule, ExpressionParser parser, @Nullable Expression parsed, List<Expression> parts) {
        this.rule = rule;
        this.parser = parser;
        this.parsed = parsed;
        this.parts = parts;
        this.fragments = rule.isFormat1() ? new ConcurrentHashMap<>() : Map.of();
    }

    /**
     * Null if the parser refuses the text, or makes another tree of it than the processor did. Older releases have a
     * narrower grammar, but only for names outside ASCII and for what is left to SpEL, so other rules are not parsed.
     */
    static @Nullable RuleExpression of(
            ExpressionRule rule, ExpressionParser parser, SpelParserConfiguration configuration) {
        if (rule.spelReason() == null && isAscii(rule.text())) {
            return new RuleExpression(rule, parser, null, List.of());
        }
        SpelExpression whole;
        try {
            whole = (SpelExpression) parser.parseExpression(rule.text());
        } catch (ExpressionException | IllegalArgumentException | IllegalStateException refused) {
            return null;
        }
        List<Expression> parts = new ArrayList<>();
        for (SpelPart part : rule.parts()) {
            if (!(part.findIn(whole.getAST()) instanceof SpelNodeImpl node)) {
                return null;
            }
            parts.add(new SpelExpression(rule.text(), node, configuration));
        }
        return new RuleExpression(rule, parser, whole, parts);
    }

    private static boolean isAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0x7F) {
                return false;
            }
        }
        return true;
    }

    public ExpressionRule rule() {
        return rule;
    }

    /** Whether a {@link StockCaller} can serve this rule for the call. */
    boolean needsNoContext(MethodInvocation invocation) {
        return rule.runsAsJava() && !rule.showsRoot() && rule.parameters().areGivenBy(invocation);
    }

    Expression part(int number) {
        return parts.get(number);
    }

    Expression fragment(String text) {
        return fragments.computeIfAbsent(text, parser::parseExpression);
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
        RootCaller caller = new RootCaller(this, real);
        return rule.evaluate(
                caller, rule.isFormat1() && StockRoots.readsFilterObject(rule) ? caller.filterObject(null) : null);
    }

    @Override
    Expression parsed() {
        Expression expression = parsed;
        if (expression == null) {
            expression = parser.parseExpression(rule.text());
            parsed = expression;
        }
        return expression;
    }
}
