package dev.prevet.processor.type;

import dev.prevet.processor.finding.Span;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.ConstructorReference;
import org.springframework.expression.spel.ast.FunctionReference;
import org.springframework.expression.spel.ast.MethodReference;

/** Finds where a node's text starts and ends. SpEL records only one token of it, and no brackets. */
final class SpanFinder {
    private final String text;

    /** For each bracket outside a string, the position of its partner; otherwise -1. */
    private final int[] partners;

    private final SpelNode top;

    SpanFinder(String text, SpelNode top) {
        this.text = text;
        this.top = top;
        this.partners = new int[text.length()];
        Arrays.fill(partners, -1);
        Deque<Integer> open = new ArrayDeque<>();
        BitSet quoted = SyntaxChecker.quoted(text);
        for (int i = quoted.nextClearBit(0); i < text.length(); i = quoted.nextClearBit(i + 1)) {
            if ("([{".indexOf(text.charAt(i)) >= 0) {
                open.push(i);
            } else if (")]}".indexOf(text.charAt(i)) >= 0 && !open.isEmpty()) {
                partners[i] = open.pop();
                partners[partners[i]] = i;
            }
        }
    }

    /** The node's own token: a name, a literal or an operator. */
    Span token(SpelNode node) {
        int start = Math.max(0, Math.min(node.getStartPosition(), text.length()));
        int end = Math.max(start, Math.min(node.getEndPosition(), text.length()));
        if (node instanceof BeanReference && !text.startsWith("@", start) && !text.startsWith("&", start)) {
            start = Math.max(0, Math.max(text.lastIndexOf('@', start), text.lastIndexOf('&', start)));
        }
        return new Span(start, end);
    }

    String symbol(SpelNode node) {
        Span token = token(node);
        return text.substring(token.start(), token.end());
    }

    NodeOrigin source(SpelNode node, List<Node> parts) {
        Span span = token(node);
        if (node instanceof MethodReference
                || node instanceof FunctionReference
                || node instanceof org.springframework.expression.spel.ast.TypeReference
                || node instanceof ConstructorReference) {
            span = withBrackets(span, node instanceof ConstructorReference);
        }
        for (Node part : parts) {
            span = span.union(part.span());
        }
        int start = span.start();
        int end = span.end();
        for (int i = span.start(); i < span.end(); i++) {
            if (partners[i] >= 0) {
                start = Math.min(start, partners[i]);
                end = Math.max(end, partners[i] + 1);
            }
        }
        return source(node, new Span(start, end));
    }

    NodeOrigin source(SpelNode node, Span span) {
        return new NodeOrigin(text, span, node, top);
    }

    /** Takes in the brackets after a name. An array's constructor can have several pairs. */
    private Span withBrackets(Span name, boolean several) {
        int end = name.end();
        while (end < text.length() && partners[end] <= end) {
            end++;
        }
        boolean array = several && text.startsWith("[", end);
        do {
            end = end < text.length() ? partners[end] + 1 : end;
        } while (array && end < text.length() && partners[end] > end);
        return new Span(name.start(), end);
    }
}
