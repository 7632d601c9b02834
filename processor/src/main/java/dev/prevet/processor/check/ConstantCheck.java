package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import java.util.BitSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;

/** Finds expressions that give one answer whoever calls, other than the plain constants that say so. */
public final class ConstantCheck implements Inspection {
    /** Past this many conditions the cases are not tried, which keeps the time linear. */
    private static final int MOST_CONDITIONS = 10;

    /**
     * Something that is true or false.
     *
     * @param subject conditions with the same subject and different values exclude each other
     */
    private record Condition(String subject, String value) {}

    private final Map<Condition, Integer> conditions = new LinkedHashMap<>();

    /** It comes after the other inspections of expressions, and adds nothing to one that has a problem already. */
    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        if (!(tree instanceof Node.Operation) || !problems.isEmpty()) {
            return;
        }
        conditions.clear();
        BooleanStructure formula = formulaOf(tree);
        Boolean answer = formula.evaluate(condition -> null);
        if (answer == null && conditions.size() <= MOST_CONDITIONS) {
            answer = sameInAllCases(formula);
        }
        if (answer != null) {
            problems.add(Check.CONSTANT_DECISION
                    .with(answer, answer ? "it restricts nothing" : "nothing gets through")
                    .at(tree.span())
                    .hint("If that is meant, write " + (answer ? "permitAll." : "denyAll.")));
        }
    }

    private @Nullable Boolean sameInAllCases(BooleanStructure formula) {
        List<Condition> all = List.copyOf(conditions.keySet());
        Set<Boolean> answers = new HashSet<>();
        for (int truths = 0; truths < 1 << all.size() && answers.size() < 2; truths++) {
            BitSet holding = BitSet.valueOf(new long[] {truths});
            if (holding.stream().mapToObj(i -> all.get(i).subject()).distinct().count() == holding.cardinality()) {
                answers.add(formula.evaluate(holding::get));
            }
        }
        return answers.size() == 1 ? answers.iterator().next() : null;
    }

    private BooleanStructure formulaOf(Node node) {
        return BooleanStructure.of(node, this::leafOf);
    }

    private BooleanStructure leafOf(Node node) {
        String function = RootCalls.functionOf(node);
        if (function.equals("anonymous") || function.equals("authenticated")) {
            return condition("caller", function);
        }
        if (node instanceof Node.Operation comparison
                && (comparison.operator() == Node.Operator.EQUAL || comparison.operator() == Node.Operator.NOT_EQUAL)) {
            BooleanStructure equal =
                    equality(comparison.children().get(0), comparison.children().get(1));
            return comparison.operator() == Node.Operator.EQUAL ? equal : BooleanStructure.not(equal);
        }
        return condition(node.source().text(), "");
    }

    private BooleanStructure equality(Node left, Node right) {
        if (left.source().text().equals(right.source().text())) {
            return BooleanStructure.constant(true);
        }
        String leftConstant = constantOf(left);
        String rightConstant = constantOf(right);
        if (leftConstant != null && rightConstant != null) {
            return BooleanStructure.constant(leftConstant.equals(rightConstant));
        }
        if (leftConstant != null || rightConstant != null) {
            return condition(
                    "==" + (leftConstant == null ? left : right).source().text(),
                    Objects.requireNonNullElse(leftConstant, rightConstant));
        }
        return condition(left.source().text() + "==" + right.source().text(), "");
    }

    /** A text that is the same for equal constants, or null for what is no constant. */
    private static @Nullable String constantOf(Node node) {
        if (node instanceof Node.Literal literal) {
            Object constant = literal.constant();
            return constant instanceof Number number
                    ? Float.toString(number.floatValue()).equals(Double.toString(number.doubleValue()))
                            ? "" + number.doubleValue()
                            : null
                    : constant instanceof String ? "'" + constant : String.valueOf(constant);
        }
        ChosenMember binding = node instanceof Node.Property property ? property.binding() : null;
        return binding != null && binding.member().getKind() == ElementKind.ENUM_CONSTANT
                ? Model.name(binding.owner()) + "." + Model.name(binding.member())
                : null;
    }

    private BooleanStructure condition(String subject, String value) {
        Condition condition = new Condition(subject, value);
        conditions.putIfAbsent(condition, conditions.size());
        return BooleanStructure.condition(Objects.requireNonNull(conditions.get(condition)));
    }
}
