package dev.prevet.processor.type;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.Elvis;
import org.springframework.expression.spel.ast.NullLiteral;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpNE;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorInstanceof;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.SpelNodeImpl;

/** How an expression copes with a variable that is null. */
enum NullVariable {
    /** It asks whether the variable is null. */
    TESTED,
    /** It only compares the variable, beside an alternative that does without. */
    COMPARED,
    NEEDED;

    private record Position(SpelNode node, @Nullable SpelNode parent, boolean hasAlternative) {}

    /** The variable is given as it is written: {@code #name}, or a property of the root. */
    static NullVariable in(SpelNode tree, String written) {
        NullVariable result = COMPARED;
        Deque<Position> pending = new ArrayDeque<>(List.of(new Position(tree, null, false)));
        while (!pending.isEmpty()) {
            Position at = pending.pop();
            SpelNode parent = at.parent();
            if (at.node().getChildCount() == 0 && at.node().toStringAST().equals(written)) {
                boolean compared = parent instanceof OpEQ || parent instanceof OpNE;
                if (parent != null && (compared ? hasNullOperand(parent) : isNullSafe(at.node(), parent))) {
                    return TESTED;
                }
                result = parent instanceof OpEQ && at.hasAlternative() ? result : NEEDED;
            }
            boolean alternative =
                    !(at.node() instanceof OperatorNot) && (at.hasAlternative() || at.node() instanceof OpOr);
            SyntaxChecker.childrenOf(at.node())
                    .forEach(child -> pending.push(new Position(child, at.node(), alternative)));
        }
        return result;
    }

    private static boolean hasNullOperand(SpelNode comparison) {
        return SyntaxChecker.childrenOf(comparison).stream().anyMatch(NullLiteral.class::isInstance);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isNullSafe(SpelNode variable, SpelNode parent) {
        return parent.getChild(0) == variable
                && (parent instanceof Elvis
                        || parent instanceof OperatorInstanceof
                        || (parent instanceof CompoundExpression && ((SpelNodeImpl) parent.getChild(1)).isNullSafe()));
    }
}
