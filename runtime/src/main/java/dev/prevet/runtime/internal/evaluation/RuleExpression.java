package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.spring.Hidden;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.standard.SpelExpressionParser;

/** What Spring's own advice and managers hold in place of a parsed expression. It runs generated code where it can. */
public final class RuleExpression extends ForwardingExpression {
    private final String text;
    private final ExpressionParser parser;
    private final @Nullable ExpressionRule rule;
    private final boolean nullDenies;
    private volatile @Nullable Expression parsed;

    private RuleExpression(String text, ExpressionParser parser, @Nullable ExpressionRule rule, boolean nullDenies) {
        this.text = text;
        this.parser = parser;
        this.rule = rule;
        this.nullDenies = nullDenies;
    }

    /** The expression of a rule from generated metadata. */
    public static RuleExpression of(ExpressionRule rule, ExpressionParser parser) {
        return new RuleExpression(rule.text(), parser, rule, false);
    }

    /** Text that Spring's own lookup found. Generated code runs if the call's rule has the same text. */
    static RuleExpression found(String text, ExpressionParser parser, boolean nullDenies) {
        RuleExpression expression = new RuleExpression(text, parser, null, nullDenies);
        expression.parsed = parser.parseExpression(text);
        return expression;
    }

    /** Whether a parser gives text the meaning that the processor gave it. */
    public static boolean isStock(ExpressionParser parser) {
        return parser.getClass() == SpelExpressionParser.class
                && Hidden.PARSER_CONFIGURATION.get(parser) instanceof SpelParserConfiguration configuration
                && !configuration.isAutoGrowNullReferences()
                && !configuration.isAutoGrowCollections();
    }

    @Override
    public String getExpressionString() {
        return text;
    }

    @Override
    public @Nullable Object getValue(EvaluationContext context) {
        Call call = Call.of(context);
        ExpressionRule generated = ruleFor(call);
        Object value = generated == null ? parsed().getValue(call.surrender()) : call.evaluate(generated);
        return nullDenies ? Decisions.denyingNull(value) : value;
    }

    @Override
    public <T> @Nullable T getValue(EvaluationContext context, @Nullable Class<T> type) {
        Call call = Call.of(context);
        ExpressionRule generated = ruleFor(call);
        return generated == null
                ? parsed().getValue(call.surrender(), type)
                : Conversions.result(call.evaluate(generated), type, call);
    }

    @Nullable
    ExpressionRule ruleFor(Call call) {
        if (rule != null) {
            return rule;
        }
        ExpressionRule expected = call.rule();
        if (expected == null || !expected.text().equals(text)) {
            return null;
        }
        expected.confirm();
        return expected;
    }

    @Override
    Expression parsed() {
        Expression expression = parsed;
        if (expression == null) {
            expression = parser.parseExpression(text);
            parsed = expression;
        }
        return expression;
    }

    @Override
    public String toString() {
        return text;
    }
}
