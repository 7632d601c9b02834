package dev.prevet.audit.internal.logic;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.logicng.datastructures.Assignment;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Variable;

/** Gives the short form of a condition that people read, in which a caller with an authority is logged in. */
public final class Simplifier {
    private final Logic logic;
    private final FormulaFactory factory;
    private final Map<Formula, Formula> simplified = new HashMap<>();

    /** A route is asked about for each of its parts and aliases, mostly with the same rules. */
    private final Map<Map.Entry<Access, Login>, Formula> byLogin = new HashMap<>();

    public Simplifier(Logic logic) {
        this.logic = logic;
        this.factory = logic.factory;
    }

    public Formula simplify(Access access, Login login) {
        return byLogin.computeIfAbsent(Map.entry(access, login), unused -> workOut(access, login));
    }

    private Formula workOut(Access access, Login login) {
        Formula forAnonymous = shorten(login.decide(access, null, logic));
        Formula loggedIn = shorten(
                login.authenticates()
                        ? access.grants().restrict(new Assignment(logic.anonymous.negate()))
                        : access.grantsNobody());
        Formula withNothing = loggedIn.restrict(new Assignment(loggedIn.variables().stream()
                .filter(variable -> Logic.isAuthority(variable) || variable.equals(logic.remembered))
                .map(Variable::negate)
                .toList()));
        Formula others =
                implies(withNothing, forAnonymous) ? loggedIn : factory.and(logic.anonymous.negate(), loggedIn);
        return implies(forAnonymous, withNothing) && others.equals(loggedIn)
                ? loggedIn
                : factory.or(factory.and(logic.anonymous, forAnonymous), others);
    }

    private boolean implies(Formula premise, Formula conclusion) {
        return !logic.isSatisfiable(factory.and(premise, conclusion.negate()));
    }

    /** Drops what is redundant. It asks the solver a few times for each operand, and never expands the formula. */
    public Formula shorten(Formula formula) {
        Formula known = formula.isAtomicFormula() ? formula : simplified.get(formula);
        if (known == null) {
            if (!logic.isSatisfiable(formula) || !logic.isSatisfiable(formula.negate())) {
                known = factory.constant(logic.isSatisfiable(formula));
            } else {
                known = formula.nnf().isAtomicFormula() ? formula.nnf() : withoutRedundancy(formula.nnf());
            }
            simplified.put(formula, known);
        }
        return known;
    }

    private Formula withoutRedundancy(Formula formula) {
        boolean all = formula.type() == FType.AND;
        // Beside a literal, the other operands matter only where that literal does not decide.
        Assignment beside = new Assignment(formula.stream()
                .filter(Literal.class::isInstance)
                .map(literal -> all ? (Literal) literal : ((Literal) literal).negate())
                .toList());
        Formula merged = factory.naryOperator(
                formula.type(),
                formula.stream()
                        .map(operand -> operand instanceof Literal ? operand : shorten(operand.restrict(beside)))
                        .toList());
        if (!merged.equals(formula)) {
            return shorten(merged);
        }
        List<Formula> operands = new ArrayList<>(formula.stream().toList());
        List<Formula> longestFirst = operands.stream()
                .filter(operand -> !(operand instanceof Literal))
                .sorted(Comparator.comparingLong(Formula::numberOfAtoms)
                        .reversed()
                        .thenComparing(operand -> ConditionText.of(operand, logic)))
                .toList();
        for (Formula operand : longestFirst) {
            operands.remove(operand);
            Formula others = factory.naryOperator(formula.type(), operands);
            if (!(all ? implies(others, operand) : implies(operand, others))) {
                operands.add(operand);
            }
        }
        return factory.naryOperator(formula.type(), operands);
    }
}
