package dev.prevet.processor.check;

import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The boolean structure of an expression, over numbered conditions. Null stands for "unknown" throughout. */
interface BooleanStructure {
    @Nullable
    Boolean evaluate(Truths conditions);

    /** The truth of each condition. */
    interface Truths {
        @Nullable
        Boolean of(int condition);
    }

    static BooleanStructure constant(@Nullable Boolean value) {
        return conditions -> value;
    }

    static BooleanStructure condition(int number) {
        return conditions -> conditions.of(number);
    }

    static BooleanStructure not(BooleanStructure operand) {
        return conditions -> {
            Boolean value = operand.evaluate(conditions);
            return value == null ? null : Boolean.valueOf(!value);
        };
    }

    static BooleanStructure anyOf(List<BooleanStructure> operands) {
        return conditions -> {
            Boolean result = false;
            for (BooleanStructure operand : operands) {
                Boolean value = operand.evaluate(conditions);
                if (value == null) {
                    result = null;
                } else if (value) {
                    return true;
                }
            }
            return result;
        };
    }

    static BooleanStructure allOf(List<BooleanStructure> operands) {
        return not(anyOf(operands.stream().map(BooleanStructure::not).toList()));
    }

    /** Reads the logic and the constants of an expression, and asks for the rest. */
    static BooleanStructure of(Node node, Function<Node, BooleanStructure> leaf) {
        if (node instanceof Node.Literal literal && literal.constant() instanceof Boolean value) {
            return constant(value);
        }
        String function = RootCalls.functionOf(node);
        if (function.equals("permitAll") || function.equals("denyAll")) {
            return constant(function.equals("permitAll"));
        }
        if (!(node instanceof Node.Operation operation)
                || !EnumSet.of(Node.Operator.AND, Node.Operator.OR, Node.Operator.NOT, Node.Operator.CONDITIONAL)
                        .contains(operation.operator())) {
            return leaf.apply(node);
        }
        List<BooleanStructure> operands = new ArrayList<>();
        for (Node operand : operation.children()) {
            operands.add(of(operand, leaf));
        }
        return switch (operation.operator()) {
            case AND -> allOf(operands);
            case OR -> anyOf(operands);
            case NOT -> not(operands.get(0));
            default ->
                conditions -> {
                    Boolean test = operands.get(0).evaluate(conditions);
                    if (test != null) {
                        return operands.get(test ? 1 : 2).evaluate(conditions);
                    }
                    Boolean first = operands.get(1).evaluate(conditions);
                    return Objects.equals(first, operands.get(2).evaluate(conditions)) ? first : null;
                };
        };
    }
}
