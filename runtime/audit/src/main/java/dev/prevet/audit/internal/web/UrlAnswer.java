package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import java.util.Map;
import java.util.function.Function;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;

/**
 * What the filter chains do with a request.
 *
 * @param logins what its chain may make of the caller, each with when it does
 * @param covered false if there may be no chain for it
 * @param rule the rules that may decide, in words
 * @param catchAll whether it is decided by a rule for any request, or by none
 */
public record UrlAnswer(Access access, Map<Login, Formula> logins, boolean covered, String rule, boolean catchAll) {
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
