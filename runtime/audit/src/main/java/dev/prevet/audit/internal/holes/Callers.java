package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import java.util.HashMap;
import java.util.Map;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/** Compares who gets into entry points. */
final class Callers {
    private final Logic logic;
    private final Map<Formula, Boolean> open = new HashMap<>();

    Callers(Logic logic) {
        this.logic = logic;
    }

    /** Whether a request without credentials surely passes the condition. */
    boolean admitsAnyone(Formula condition) {
        return open.computeIfAbsent(
                condition,
                unused -> logic.isSatisfiable(
                        logic.amongRealCallers(logic.factory.and(logic.bound(condition, false), logic.anonymous))));
    }

    boolean admitsMore(Formula one, Formula other) {
        return logic.widens(other, one);
    }

    /** Whether the sibling demands what the operation does, and something besides. Any rule is more than a catch-all that lets others in. */
    boolean demandsMore(Operation sibling, Operation operation) {
        return (admitsMore(operation.condition(), sibling.condition())
                        || (sibling.gated() && !operation.gated())
                        || sibling.guards().stream().anyMatch(Barrier::isRule))
                && (operation.answer().entrance().catchAll()
                        || !admitsMore(sibling.condition(), operation.condition()));
    }

    String describe(Formula condition) {
        if (condition.type() == FType.TRUE) {
            return "anyone, with no login";
        }
        return condition.equals(logic.anonymous.negate()) ? "any logged-in caller" : textOf(condition);
    }

    /** The condition, without the login that a checker implies anyway. */
    String textOf(Formula condition) {
        return ConditionText.of(condition, logic).replaceFirst("^authenticated and (?=\\{)", "");
    }
}
