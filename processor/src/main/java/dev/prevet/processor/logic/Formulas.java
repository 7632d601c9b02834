package dev.prevet.processor.logic;

import java.util.List;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;

/** The connectives of LogicNG, whose solver can compare formulas. */
public record Formulas(FormulaFactory factory) implements Connectives<Formula> {
    @Override
    public Formula constant(boolean value) {
        return factory.constant(value);
    }

    @Override
    public Formula allOf(List<Formula> operands) {
        return factory.and(operands);
    }

    @Override
    public Formula anyOf(List<Formula> operands) {
        return factory.or(operands);
    }

    @Override
    public Formula not(Formula operand) {
        return operand.negate();
    }
}
