package dev.prevet.runtime.internal.metadata;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;

/**
 * A node of a rule's tree that generated code leaves to SpEL.
 *
 * @param node the simple name of its class
 * @param path the child to take at each level
 */
public record SpelPart(String node, List<Integer> path) {
    /** The node in the tree that the application's parser made, or null if that has another shape than the processor's. */
    public @Nullable SpelNode findIn(SpelNode tree) {
        SpelNode found = tree;
        for (int child : path) {
            if (child >= found.getChildCount()) {
                return null;
            }
            found = found.getChild(child);
        }
        return found.getClass().getSimpleName().equals(node) ? found : null;
    }
}
