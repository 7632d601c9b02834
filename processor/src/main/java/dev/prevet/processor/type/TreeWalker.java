package dev.prevet.processor.type;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;

/** What the typer of one kind of node needs of the walk: typing the node's parts. */
interface TreeWalker {
    Node type(SpelNode node);

    List<Node> typeAll(List<SpelNode> nodes);

    /** Types a node where bare names belong to an element, or to the root if that is null. */
    Node typeWithin(@Nullable Value each, SpelNode node);

    /** A node that only SpEL evaluates, for the reason given. */
    Node opaque(SpelNode node, Value value, String reason, List<Node> parts);
}
