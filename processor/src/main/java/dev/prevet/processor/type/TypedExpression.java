package dev.prevet.processor.type;

import dev.prevet.processor.finding.Problem;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression after typing.
 *
 * @param nodes all nodes of its tree, parents first; none where the text does not parse
 * @param assigns whether it changes a variable or property, which other rules of the call could see
 */
public record TypedExpression(String text, List<Node> nodes, boolean assigns, List<Problem> problems) {
    /** Null where the text does not parse. */
    public @Nullable Node tree() {
        return nodes.isEmpty() ? null : nodes.get(0);
    }

    /** The nodes of one kind. */
    public <N extends Node> List<N> nodes(Class<N> kind) {
        List<N> found = new ArrayList<>();
        for (Node node : nodes) {
            if (kind.isInstance(node)) {
                found.add(kind.cast(node));
            }
        }
        return found;
    }

    public TypedExpression with(List<Problem> all) {
        return new TypedExpression(text, nodes, assigns, all);
    }
}
