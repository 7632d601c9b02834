package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.model.Shape;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;

/**
 * What the filter chains do with a request.
 *
 * @param logins what its chain may make of the caller, each with when it does
 * @param chains the chains that it may go to, each with when it does
 * @param covered false if there may be no chain for it
 * @param rule the rules that may decide, in words
 * @param catchAll whether it is decided by a rule for any request, or by none
 * @param patterns those of the deciding rules that match it, or else those of its chain
 */
record UrlAnswer(
        Access access,
        Map<Login, Formula> logins,
        List<Map.Entry<Formula, Chain>> chains,
        boolean covered,
        String rule,
        boolean catchAll,
        List<Shape> patterns) {
    /** The same chains, where their rules are not what decides. */
    UrlAnswer replacedBy(Access other) {
        return new UrlAnswer(other, logins, chains, covered, "", false, List.of());
    }

    /** Joins the conditions that hold under each login. */
    Formula byLogin(Function<Login, Formula> condition) {
        FormulaFactory factory = access.grants().factory();
        return logins.size() == 1
                ? condition.apply(logins.keySet().iterator().next())
                : factory.or(logins.entrySet().stream()
                        .map(each -> factory.and(each.getValue(), condition.apply(each.getKey())))
                        .toList());
    }
}
