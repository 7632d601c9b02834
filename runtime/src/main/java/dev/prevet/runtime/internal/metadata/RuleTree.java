package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.spring.Interpreter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.springframework.expression.ExpressionException;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;

/** A rule as Spring's parser reads it. */
final class RuleTree {
    private final List<SpelNode> nodes = new ArrayList<>();

    /** A text that this release of Spring cannot parse has no nodes. Its generated code never runs. */
    RuleTree(String text) {
        try {
            nodes.add(Interpreter.parse(text).getAST());
        } catch (ExpressionException | IllegalArgumentException | IllegalStateException unparsable) {
            return;
        }
        for (int i = 0; i < nodes.size(); i++) {
            nodes.addAll(childrenOf(nodes.get(i)));
        }
    }

    /** Parents come before their children. */
    List<SpelNode> nodes() {
        return nodes;
    }

    /** The names of all properties and methods in it, whatever they belong to. */
    Set<String> memberNames() {
        Set<String> names = new HashSet<>();
        for (SpelNode node : nodes) {
            if (node instanceof PropertyOrFieldReference property) {
                names.add(property.getName());
            } else if (node instanceof MethodReference method) {
                names.add(method.getName());
            }
        }
        return names;
    }

    /** An array's constructor leaves a child out. */
    static List<SpelNode> childrenOf(SpelNode node) {
        return IntStream.range(0, node.getChildCount())
                .mapToObj(node::getChild)
                .filter(Objects::nonNull)
                .toList();
    }
}
