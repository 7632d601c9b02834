package dev.prevet.processor.type;

import dev.prevet.processor.finding.Problem;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An expression after typing.
 *
 * @param tree null where the text does not parse
 * @param assigns whether it changes a variable or property, which other rules of the call could see
 */
public record Typed(String text, @Nullable Node tree, boolean assigns, List<Problem> problems) {
    public List<Node> nodes() {
        return tree == null ? List.of() : tree.all();
    }
}
