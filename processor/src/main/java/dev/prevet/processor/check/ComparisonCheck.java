package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Value;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** SpEL converts nothing for {@code ==}, so values of different kinds are never equal. */
public final class ComparisonCheck implements Inspection {
    private static final List<Class<?>> KINDS =
            List.of(CharSequence.class, Number.class, Boolean.class, Character.class, Enum.class, UUID.class);

    private final Model model;

    public ComparisonCheck(Model model) {
        this.model = model;
    }

    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        tree.all().forEach(node -> check(node, problems));
    }

    private void check(Node node, List<Problem> problems) {
        if (!(node instanceof Node.Operation comparison)
                || (comparison.operator() != Node.Operator.EQUAL && comparison.operator() != Node.Operator.NOT_EQUAL)) {
            return;
        }
        Value left = comparison.children().get(0).value();
        Value right = comparison.children().get(1).value();
        Class<?> leftKind = kindOf(left);
        Class<?> rightKind = kindOf(right);
        if (leftKind != null && rightKind != null && (leftKind != rightKind || areDifferentEnums(left, right))) {
            boolean enumAndText =
                    Set.of(Enum.class, CharSequence.class).equals(new HashSet<>(List.of(leftKind, rightKind)));
            problems.add(Check.IMPOSSIBLE_COMPARISON
                    .with(left.display(), right.display(), comparison.operator() == Node.Operator.NOT_EQUAL)
                    .at(node.span())
                    .hint(enumAndText ? "Compare its name(), or use the constant by T(..)." : null));
        }
    }

    private @Nullable Class<?> kindOf(Value value) {
        return KINDS.stream()
                .filter(kind -> model.isA(value.type(), kind))
                .findFirst()
                .orElse(null);
    }

    private static boolean areDifferentEnums(Value left, Value right) {
        TypeElement one = Model.elementOf(left.type());
        TypeElement other = Model.elementOf(right.type());
        return one != null
                && other != null
                && one.getKind() == ElementKind.ENUM
                && other.getKind() == ElementKind.ENUM
                && !one.equals(other);
    }
}
