package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import org.springframework.expression.spel.SpelNode;

/** What the typers of one expression have in common. */
record ExpressionContext(
        Model model,
        Scope scope,
        SpelNode tree,
        SpanFinder spans,
        Narrowing narrowing,
        Assignments assignments,
        ExpressionProblems problems) {}
