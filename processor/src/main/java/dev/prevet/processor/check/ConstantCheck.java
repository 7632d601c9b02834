package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.logic.Formulas;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.lang.model.element.ElementKind;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Variable;

/** Finds expressions that give one answer whoever calls, other than the plain constants that say so. */
public final class ConstantCheck implements Inspection {
    /** Each {@code ? :} may double the formula, so past this many the solver is not asked. */
    private static final int MOST_CHOICES = 8;

    private Formulas logic = new Formulas(new FormulaFactory());

    /**
     * Something that is true or false.
     *
     * @param subject conditions with the same subject and different values exclude each other
     */
    private record Condition(String subject, String value) {}

    private final Map<Condition, Variable> conditions = new LinkedHashMap<>();

    /** It comes after the other inspections of expressions, and adds nothing to one that has a problem already. */
    @Override
    public void checkExpression(Node tree, @Nullable RuleKind kind, List<Problem> problems) {
        if (!(tree instanceof Node.Operation) || !problems.isEmpty()) {
            return;
        }
        conditions.clear();
        logic = new Formulas(new FormulaFactory());

        Formula formula = logic.structureOf(tree, this::leafOf);
        Boolean answer =
                formula.isConstantFormula() || choicesIn(tree) <= MOST_CHOICES ? sameInAllCases(formula) : null;
        if (answer != null) {
            problems.add(Check.CONSTANT_DECISION
                    .with(answer, answer ? "it restricts nothing" : "nothing gets through")
                    .at(tree.span())
                    .hint("If that is meant, write " + (answer ? "permitAll." : "denyAll.")));
        }
    }

    private static int choicesIn(Node node) {
        int own = node instanceof Node.Operation operation && operation.operator() == Node.Operator.CONDITIONAL ? 1 : 0;
        return own + node.children().stream().mapToInt(ConstantCheck::choicesIn).sum();
    }

    private @Nullable Boolean sameInAllCases(Formula formula) {
        if (formula.isConstantFormula()) {
            return formula.type() == FType.TRUE;
        }
        Map<String, List<Variable>> bySubject = new HashMap<>();
        conditions.forEach((condition, variable) -> bySubject
                .computeIfAbsent(condition.subject(), unused -> new ArrayList<>())
                .add(variable));
        // Conditions that are all about different things can make it go either way.
        if (bySubject.size() == conditions.size() && formula.variables().size() == formula.numberOfAtoms()) {
            return null;
        }
        Formula possible = logic.allOf(
                bySubject.values().stream().map(logic.factory()::amo).toList());
        return possible.implies(formula) ? Boolean.TRUE : possible.implies(formula.negate()) ? Boolean.FALSE : null;
    }

    /** The functions of the root count as they are written, because a role prefix or a hierarchy may relate them in any way. */
    private Formula leafOf(Node node) {
        String function = RootCalls.functionOf(node);
        if (function.equals("anonymous") || function.equals("authenticated")) {
            return condition("caller", function);
        }
        if (node instanceof Node.Operation comparison
                && (comparison.operator() == Node.Operator.EQUAL || comparison.operator() == Node.Operator.NOT_EQUAL)) {
            Formula equal =
                    equality(comparison.children().get(0), comparison.children().get(1));
            return comparison.operator() == Node.Operator.EQUAL ? equal : equal.negate();
        }
        return condition(node.source().text(), "");
    }

    private Formula equality(Node left, Node right) {
        if (left.source().text().equals(right.source().text())) {
            return logic.constant(true);
        }
        String leftConstant = constantOf(left);
        String rightConstant = constantOf(right);
        if (leftConstant != null && rightConstant != null) {
            return logic.constant(leftConstant.equals(rightConstant));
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

    private Formula condition(String subject, String value) {
        return conditions.computeIfAbsent(
                new Condition(subject, value), unused -> logic.factory().variable("c" + conditions.size()));
    }
}
