package dev.prevet.audit.internal.logic;

import java.util.function.BinaryOperator;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;

/**
 * What a rule decides. With no {@code Authentication} at all, a rule fails at its first question about the caller, so it may
 * neither grant nor refuse, and the order of its operands counts.
 *
 * @param grants when it grants a caller, who may be anonymous
 * @param grantsNobody when it grants with no caller
 * @param refusesNobody when it refuses with no caller, and without failing
 */
public record Access(Formula grants, Formula grantsNobody, Formula refusesNobody) {
    public Access not() {
        return new Access(grants.negate(), /* grantsNobody= */ refusesNobody, /* refusesNobody= */ grantsNobody);
    }

    public Access and(Access next) {
        FormulaFactory factory = grants.factory();
        return new Access(
                factory.and(grants, next.grants),
                factory.and(grantsNobody, next.grantsNobody),
                factory.or(refusesNobody, factory.and(grantsNobody, next.refusesNobody)));
    }

    public Access or(Access next) {
        FormulaFactory factory = grants.factory();
        return new Access(
                factory.or(grants, next.grants),
                factory.or(grantsNobody, factory.and(refusesNobody, next.grantsNobody)),
                factory.and(refusesNobody, next.refusesNobody));
    }

    /** This where the test holds, and the other where it does not. */
    public Access where(Formula test, Access otherwise) {
        if (test.type() == FType.TRUE) {
            return this;
        }
        FormulaFactory factory = grants.factory();
        BinaryOperator<Formula> choose =
                (yes, no) -> yes.equals(no) ? yes : factory.or(factory.and(test, yes), factory.and(test.negate(), no));
        return new Access(
                choose.apply(grants, otherwise.grants),
                choose.apply(grantsNobody, otherwise.grantsNobody),
                choose.apply(refusesNobody, otherwise.refusesNobody));
    }

    /** Either is enough, and neither is asked first. */
    public Access orElse(Access other) {
        FormulaFactory factory = grants.factory();
        Formula nobody = factory.or(grantsNobody, other.grantsNobody);
        return new Access(factory.or(grants, other.grants), nobody, nobody.negate());
    }

    public Access bound(Logic logic, boolean best) {
        Formula nobody = logic.bound(grantsNobody, best);
        return new Access(logic.bound(grants, best), nobody, nobody.negate());
    }

    public boolean isOpen() {
        return grants.type() == FType.TRUE && grantsNobody.type() == FType.TRUE;
    }
}
