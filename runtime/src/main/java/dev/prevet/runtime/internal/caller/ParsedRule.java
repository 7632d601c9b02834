package dev.prevet.runtime.internal.caller;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.SpelPart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.ExpressionParser;
import org.springframework.expression.spel.SpelParserConfiguration;
import org.springframework.expression.spel.ast.SpelNodeImpl;
import org.springframework.expression.spel.standard.SpelExpression;

/** A generated rule, with those nodes of the application's own parser that it leaves to SpEL. */
public final class ParsedRule {
    final Format1Members steps = new Format1Members();
    private final ExpressionRule rule;
    private final ExpressionParser parser;
    private final List<Expression> parts = new ArrayList<>();
    private final Map<String, Expression> texts = new ConcurrentHashMap<>();

    private ParsedRule(ExpressionRule rule, ExpressionParser parser) {
        this.rule = rule;
        this.parser = parser;
    }

    /**
     * Null if the parser refuses the text, or makes another tree of it than the processor did. Older releases have a
     * narrower grammar, but only for names outside ASCII and for what is left to SpEL, so other rules are not parsed.
     */
    public static @Nullable ParsedRule of(
            ExpressionRule rule, ExpressionParser parser, SpelParserConfiguration configuration) {
        ParsedRule parsed = new ParsedRule(rule, parser);
        if (rule.spelReason() == null && rule.text().chars().allMatch(c -> c <= 0x7F)) {
            return parsed;
        }
        SpelExpression whole;
        try {
            whole = (SpelExpression) parsed.parse(rule.text());
        } catch (ExpressionException | IllegalArgumentException | IllegalStateException refused) {
            return null;
        }
        for (SpelPart part : rule.parts()) {
            if (!(part.findIn(whole.getAST()) instanceof SpelNodeImpl node)) {
                return null;
            }
            parsed.parts.add(new SpelExpression(rule.text(), node, configuration));
        }
        return parsed;
    }

    public ExpressionRule rule() {
        return rule;
    }

    Expression part(int number) {
        return parts.get(number);
    }

    /** The rule's text or a piece of it, parsed once. */
    public Expression parse(String text) {
        return texts.computeIfAbsent(text, parser::parseExpression);
    }
}
