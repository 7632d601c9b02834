package dev.prevet.processor.type;

import dev.prevet.processor.finding.Span;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;

/** The text of a node. */
public final class Source {
    private final String expression;
    private final Span span;
    private final SpelNode node;

    Source(String expression, Span span, SpelNode node) {
        this.expression = expression;
        this.span = span;
        this.node = node;
    }

    public Span span() {
        return span;
    }

    public String text() {
        return expression.substring(span.start(), span.end());
    }

    /** The text, if it is proved to mean on its own what it means in place. */
    public @Nullable String fragment() {
        SpelNode alone = Syntax.parse(text()).tree();
        return alone != null && alone.toStringAST().equals(node.toStringAST()) ? text() : null;
    }
}
