package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.Node;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds {@code =} where a decision is needed. */
public final class AssignmentCheck implements Inspection {
    private final Model model;

    public AssignmentCheck(Model model) {
        this.model = model;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        check(tree, true, problems);
    }

    private void check(Node node, boolean whole, List<Problem> problems) {
        if (node instanceof Node.Operation logic) {
            switch (logic.operator()) {
                case AND, OR, NOT, CONDITIONAL -> logic.children().forEach(operand -> check(operand, false, problems));
                default -> {}
            }
        } else if (node.source().isAssignment() && node.children().size() == 2) {
            Node left = node.children().get(0);
            Node right = node.children().get(1);
            boolean truth = model.isA(right.value().type(), Boolean.class);
            boolean mayBeTruth = truth
                    || right.value().type() == null
                    || Model.isExactly(right.value().type(), Object.class);
            // A variable of the rule's own may keep a decision for later.
            if (left instanceof Node.Opaque && left.children().isEmpty() && mayBeTruth) {
                return;
            }
            boolean mayBeMeant = !(left instanceof Node.Operation)
                    && (whole ? truth && !(right instanceof Node.Literal) : mayBeTruth);
            problems.add(Check.ASSIGNMENT_AS_COMPARISON
                    .with()
                    .at(node.span())
                    .hint("Did you mean ==?")
                    .probableIf(mayBeMeant));
        }
    }
}
