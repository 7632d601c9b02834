package dev.prevet.processor.type;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Assign;
import org.springframework.expression.spel.ast.OpDec;
import org.springframework.expression.spel.ast.OpInc;
import org.springframework.expression.spel.ast.VariableReference;

/**
 * What an expression changes.
 *
 * @param any whether it assigns, increments or decrements anything
 */
record Assignments(boolean any, Set<String> variables) {
    static Assignments in(SpelNode tree) {
        boolean any = false;
        Set<String> variables = new HashSet<>();
        Deque<SpelNode> pending = new ArrayDeque<>(List.of(tree));
        while (!pending.isEmpty()) {
            SpelNode node = pending.pop();
            any |= node instanceof Assign || node instanceof OpInc || node instanceof OpDec;
            if (node instanceof Assign && node.getChild(0) instanceof VariableReference variable) {
                variables.add(variable.toStringAST().substring(1));
            }
            pending.addAll(SyntaxChecker.childrenOf(node));
        }
        return new Assignments(any, variables);
    }

    boolean assigns(String variable) {
        return variables.contains(variable);
    }
}
