package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.Row;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.util.ClassUtils;

/**
 * What stands between a request that the filters have let through, and its answer.
 *
 * @param guard its own rules; null if it is no method
 * @param access what those and the methods that it calls demand
 * @param starts the same without its own rules that are asked after it has run
 * @param parameters null if it is no method, or where they go by position
 */
public record Handler(
        @Nullable Guard guard,
        Access access,
        Access starts,
        Reach.Result behind,
        Class<?> type,
        @Nullable Parameters parameters) {
    public static Handler of(Guard guard, Reach.Result behind, @Nullable Parameters parameters) {
        return new Handler(
                guard,
                guard.access().and(behind.access()),
                guard.starts().and(behind.access()),
                behind,
                guard.type(),
                parameters);
    }

    public static Handler of(Class<?> type, Reach.Result behind) {
        return new Handler(null, behind.access(), behind.access(), behind, type, null);
    }

    public boolean isErrorController() {
        return ClassUtils.getAllInterfacesForClassAsSet(type).stream()
                .anyMatch(each -> each.getSimpleName().equals("ErrorController"));
    }

    /** Its line of the lock. The function joins what it demands with what stands in front of it. The path declares its variables. */
    public Row rowOf(
            EntryPoint entry,
            String path,
            Function<Access, Formula> inFront,
            List<String> way,
            Simplifier simplifier,
            Logic logic) {
        UnaryOperator<String> bySource = text -> parameters == null ? text : parameters.bySource(text, path);
        Access open = logic.constant(true);
        Formula allowed = logic.rename(inFront.apply(access), bySource);
        return new Row(
                entry,
                allowed,
                starts.equals(access) ? allowed : logic.rename(inFront.apply(starts), bySource),
                logic.rename(simplifier.simplify(guard == null ? open : guard.accepts(), Login.USUAL), bySource),
                logic.rename(simplifier.simplify(guard == null ? open : guard.returns(), Login.USUAL), bySource),
                behind.calls(),
                Stream.concat(
                                behind.checks().stream(),
                                logic.isSatisfiable(logic.amongRealCallers(logic.factory.and(allowed, logic.anonymous)))
                                        ? behind.logins().stream()
                                        : Stream.empty())
                        .map(check -> check.withInputs(bySource.apply(check.inputs())))
                        .collect(Collectors.toCollection(TreeSet::new)),
                way);
    }
}
