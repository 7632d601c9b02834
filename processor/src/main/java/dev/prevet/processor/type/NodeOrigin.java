package dev.prevet.processor.type;

import dev.prevet.processor.finding.Span;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Assign;

/** Where a node stands: in the expression's text, and in the tree that Spring's parser made of it. */
public final class NodeOrigin {
    private final String expression;
    private final Span span;
    private final SpelNode node;
    private final SpelNode top;

    /**
     * How the runtime finds a node in its own parser's tree.
     *
     * @param node the simple name of the node's class
     * @param path the child to take at each level
     */
    public record Address(String node, List<Integer> path) {}

    NodeOrigin(String expression, Span span, SpelNode node, SpelNode top) {
        this.expression = expression;
        this.span = span;
        this.node = node;
        this.top = top;
    }

    public Span span() {
        return span;
    }

    /** For messages only. A literal's suffix can lie outside the span, so this may not mean what the node does. */
    public String text() {
        return expression.substring(span.start(), span.end());
    }

    public boolean isAssignment() {
        return node instanceof Assign;
    }

    public Address address() {
        List<Integer> path = new ArrayList<>();
        if (!find(top, path)) {
            throw new IllegalStateException("A node is not in its own tree");
        }
        return new Address(node.getClass().getSimpleName(), path);
    }

    /** The address of the whole expression. */
    public Address addressOfAll() {
        return new Address(top.getClass().getSimpleName(), List.of());
    }

    private boolean find(@Nullable SpelNode from, List<Integer> path) {
        for (int i = 0; from != null && from != node && i < from.getChildCount(); i++) {
            path.add(i);
            if (find(from.getChild(i), path)) {
                return true;
            }
            path.remove(path.size() - 1);
        }
        return from == node;
    }
}
