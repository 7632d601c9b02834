package dev.prevet.processor.logic;

import dev.prevet.processor.type.Node;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;

/** The operators of one kind of formula. */
public interface Connectives<T> {
    T constant(boolean value);

    T allOf(List<T> operands);

    T anyOf(List<T> operands);

    T not(T operand);

    /** Reads the logic and the constants of an expression, and asks the function for the rest. */
    default T structureOf(Node node, Function<Node, T> leaf) {
        if (node instanceof Node.Literal literal && literal.constant() instanceof Boolean value) {
            return constant(value);
        }
        String function = RootCalls.functionOf(node);
        if (function.equals("permitAll") || function.equals("denyAll")) {
            return constant(function.equals("permitAll"));
        }
        if (!(node instanceof Node.Operation operation)) {
            return leaf.apply(node);
        }
        Supplier<List<T>> operands = () -> operation.children().stream()
                .map(child -> structureOf(child, leaf))
                .toList();
        return switch (operation.operator()) {
            case AND -> allOf(operands.get());
            case OR -> anyOf(operands.get());
            case NOT -> not(operands.get().get(0));
            case CONDITIONAL -> choice(operands.get());
            default -> leaf.apply(node);
        };
    }

    /** The parts are a test and its two branches. */
    default T choice(List<T> parts) {
        return anyOf(
                List.of(allOf(List.of(parts.get(0), parts.get(1))), allOf(List.of(not(parts.get(0)), parts.get(2)))));
    }
}
