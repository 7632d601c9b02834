package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.member.Binding;
import dev.prevet.runtime.internal.member.Format1MethodBinding;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.FloatLiteral;
import org.springframework.expression.spel.ast.Literal;
import org.springframework.expression.spel.ast.LongLiteral;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpAnd;
import org.springframework.expression.spel.ast.OpEQ;
import org.springframework.expression.spel.ast.OpGE;
import org.springframework.expression.spel.ast.OpGT;
import org.springframework.expression.spel.ast.OpLE;
import org.springframework.expression.spel.ast.OpLT;
import org.springframework.expression.spel.ast.OpNE;
import org.springframework.expression.spel.ast.OpOr;
import org.springframework.expression.spel.ast.OperatorNot;
import org.springframework.expression.spel.ast.Ternary;
import org.springframework.expression.spel.ast.VariableReference;

/**
 * Generated classes of format 1 say less than the runtime needs, and some of their rules can answer otherwise than Spring.
 * This works out from Spring's own tree what they do not say, and hands those rules to SpEL.
 */
final class Format1 {
    /** Format 1 never has one of these at the top of a piece of text that it cuts out. */
    private static final Set<Class<?>> NEVER_CUT_OUT = Set.of(
            OpAnd.class,
            OpOr.class,
            OperatorNot.class,
            Ternary.class,
            OpEQ.class,
            OpNE.class,
            OpLT.class,
            OpLE.class,
            OpGT.class,
            OpGE.class,
            MethodReference.class,
            CompoundExpression.class);

    private Format1() {}

    static void complete(ExpressionRule rule, List<Binding> members) {
        List<SpelNode> nodes = new RuleTree(rule.text()).nodes();
        rule.markFormat1();
        for (SpelNode node : nodes) {
            if ((node instanceof VariableReference && Set.of("#root", "#this").contains(node.toStringAST()))
                    || (node instanceof MethodReference call && call.getName().startsWith("set"))) {
                rule.markShowingRoot();
            }
            if (node instanceof MethodReference call && mayLoseLiteral(call, members)) {
                rule.leaveToSpel(
                        "format 1 converts a literal for " + call.getName() + " before the overload is chosen");
            }
        }
        if (rule.spelReason() != null && !nodes.isEmpty() && mayLoseSuffix(nodes.get(0))) {
            rule.leaveToSpel("format 1 can cut the suffix off a number");
        }
    }

    /** {@code #days * 86400L} was cut out as {@code #days * 86400}, which overflows. */
    private static boolean mayLoseSuffix(SpelNode top) {
        Deque<SpelNode> outside = new ArrayDeque<>(List.of(top));
        Deque<SpelNode> inside = new ArrayDeque<>();
        while (!outside.isEmpty()) {
            SpelNode node = outside.pop();
            (NEVER_CUT_OUT.contains(node.getClass()) ? outside : inside).addAll(RuleTree.childrenOf(node));
        }
        while (!inside.isEmpty()) {
            SpelNode node = inside.pop();
            if (node instanceof LongLiteral || node instanceof FloatLiteral) {
                return true;
            }
            inside.addAll(RuleTree.childrenOf(node));
        }
        return false;
    }

    private static boolean mayLoseLiteral(MethodReference call, List<Binding> members) {
        for (int i = 0; i < call.getChildCount(); i++) {
            Object value = call.getChild(i) instanceof Literal literal
                    ? literal.getLiteralValue().getValue()
                    : null;
            for (Binding member : members) {
                if (value != null
                        && member instanceof Format1MethodBinding method
                        && method.name().equals(call.getName())
                        && method.mayLoseLiteral(i, value.getClass())) {
                    return true;
                }
            }
        }
        return false;
    }
}
