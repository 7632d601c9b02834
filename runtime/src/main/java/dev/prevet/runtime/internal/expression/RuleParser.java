package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.caller.ParsedRule;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.stock.StockParsers;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.ParserContext;
import org.springframework.expression.spel.SpelParserConfiguration;

/**
 * Stands for one of the application's parsers. Spring's own lookup gets expressions from it that run generated code, if
 * the call turns out to have a generated rule with the same text.
 */
public final class RuleParser implements ExpressionParser {
    private final ExpressionParser delegate;
    private final @Nullable SpelParserConfiguration stock;
    private final boolean nullDenies;

    /** With {@code nullDenies}, an expression that gives null gives false instead. */
    public RuleParser(ExpressionParser parser, boolean nullDenies) {
        this.delegate = parser instanceof RuleParser wrapped ? wrapped.delegate : parser;
        this.stock = StockParsers.configurationOf(delegate);
        this.nullDenies = nullDenies;
    }

    ExpressionParser delegate() {
        return delegate;
    }

    /** The expression of a generated rule, or null if this parser may read its text otherwise, or not at all. */
    public @Nullable RuleExpression expressionOf(ExpressionRule rule) {
        ParsedRule code = stock == null ? null : ParsedRule.of(rule, delegate, stock);
        return code == null ? null : new RuleExpression(code);
    }

    @Override
    public Expression parseExpression(String text) {
        return new FoundExpression(text, delegate.parseExpression(text), this, nullDenies);
    }

    @Override
    public Expression parseExpression(String text, ParserContext context) {
        return delegate.parseExpression(text, context);
    }
}
