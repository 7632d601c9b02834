package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/**
 * An entry point, with the facts by which it is compared with its siblings.
 *
 * @param condition who may call it; for a GraphQL field or a message, also who may send the query or connect
 * @param route null for a GraphQL field
 * @param family what its siblings share
 * @param words those of its path and of its method's name
 * @param guards its guards in code, aspects and interceptors that look at the caller
 * @param gated whether a filter or an interceptor on its way may decide who calls it
 */
record Operation(
        Answer answer,
        Formula condition,
        @Nullable Shape route,
        Object family,
        boolean isOwn,
        Verb verb,
        List<String> words,
        List<Id> ids,
        List<Barrier> guards,
        boolean gated) {
    private static final Pattern CONSTANT = Pattern.compile("'([^']+)'");

    private static final Pattern IN_ANNOTATION = Pattern.compile("(?:[(\\[]|, )(\\w+(?:[:.]\\w+)+)(?=[,)\\]])");

    String title() {
        return route == null ? answer.row().entry().title() : route.toString();
    }

    /** Its controller or repository. */
    Class<?> group() {
        return answer.type();
    }

    /** The guards that are seen to do something, with those that read the request first. */
    List<Barrier> refusing() {
        return guards.stream()
                .filter(guard -> guard.conduct().tellsCallersApart())
                .sorted(Comparator.comparing((Barrier guard) -> !guard.inputs().contains("#"))
                        .thenComparing(Barrier::conduct, Comparator.reverseOrder()))
                .toList();
    }

    /** A guest's cart lives there. */
    boolean takesTheSession() {
        Guard guard = answer.guard();
        return guard != null
                && Arrays.stream(guard.method().getParameterTypes())
                        .anyMatch(type -> type.getSimpleName().equals("HttpSession"));
    }

    boolean soundsLikeSignUp() {
        return Words.FOR_STRANGERS.anyIn(words) || words.containsAll(List.of("create", "account"));
    }

    boolean readsCaller() {
        Handler handler = answer.handler();
        return handler != null && handler.behind().readsCaller();
    }

    /** It picks no record but by the caller, adds one, or sets the caller's mark on one. */
    boolean isOnOwnData() {
        return readsCaller() && (ids.isEmpty() || verb == Verb.CREATE || Words.MARKS.anyIn(words));
    }

    /** Whether a rule on the method, or a URL rule for exactly this path, says who is meant to call it. */
    boolean isDeclared() {
        Guard guard = answer.guard();
        return (guard != null && guard.hasWrittenRule()) || hasOwnUrlRule();
    }

    boolean hasOwnUrlRule() {
        return route != null
                && answer.entrance().patterns().stream()
                        .anyMatch(pattern ->
                                pattern.withMethod(route.method()).key().equals(route.key()));
    }

    boolean hasClassRule() {
        Guard guard = answer.guard();
        return guard != null && guard.hasClassRule();
    }

    /** Whether a rule of its own, of its class or of a method that it calls is enforced. */
    boolean hasMethodRule() {
        Guard guard = answer.guard();
        return (guard != null && guard.isSecured()) || !answer.row().calls().isEmpty();
    }

    /** Whether nothing but wildcards decides who calls it, and a rule of its class that asks for no more than a login. */
    boolean isBare() {
        return !isDeclared()
                && guards.isEmpty()
                && !gated
                && Logic.textsOf(condition).isEmpty()
                && condition.type() != FType.FALSE
                && answer.row().calls().isEmpty()
                && !(hasMethodRule() && !grants().isEmpty());
    }

    /** Whether its class's rule is all that it has. */
    boolean hasOnlyClassRule() {
        return hasClassRule()
                && !isDeclared()
                && guards.isEmpty()
                && !gated
                && answer.row().calls().isEmpty()
                && Logic.textsOf(condition).isEmpty();
    }

    /** The authorities that its condition names, the constants that it gives to checkers, and the permissions in the application's own annotations. */
    SortedSet<String> grants() {
        SortedSet<String> grants = new TreeSet<>(Logic.authoritiesOf(condition));
        Logic.textsOf(condition).stream()
                .filter(text -> !text.startsWith("the request matches"))
                .forEach(text -> CONSTANT.matcher(text.replaceAll("#\\w+\\[[^]]*]", ""))
                        .results()
                        .forEach(found -> grants.add(found.group(1))));
        guards.stream()
                .filter(Barrier::isAdvice)
                .forEach(guard ->
                        IN_ANNOTATION.matcher(guard.inputs()).results().forEach(found -> grants.add(found.group(1))));
        return grants;
    }
}
