package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Advice;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;

/** The bean methods that have a rule, enforced or only written. A handler stands on the line of its route instead. */
public final class SecuredMethods implements EntryPointSource {
    private final Guards guards;
    private final Simplifier simplifier;

    public SecuredMethods(Guards guards, Simplifier simplifier) {
        this.guards = guards;
        this.simplifier = simplifier;
    }

    /** The methods that handle routes. They are answered there, so that renaming one changes nothing. */
    public static Set<BeanMethod> handlersAmong(List<Answer> answers) {
        return answers.stream()
                .filter(answer -> !(answer.row().entry() instanceof BeanMethod))
                .map(Answer::guard)
                .filter(Objects::nonNull)
                .map(Guard::key)
                .collect(Collectors.toSet());
    }

    @Override
    public Survey survey(List<Answer> earlier) {
        Set<BeanMethod> handlers = handlersAmong(earlier);
        List<Answer> answers = guards.all().stream()
                .filter(guard -> !handlers.contains(guard.key()))
                .collect(Collectors.groupingBy(Guard::key, TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::answerOf)
                .toList();
        return new Survey(
                answers,
                guards.all().stream()
                        .map(this::unenforcedOn)
                        .filter(Objects::nonNull)
                        .toList());
    }

    /** Where several beans or interfaces lead to one method, whoever passes any of them gets in. */
    private Answer answerOf(List<Guard> same) {
        Function<Function<Guard, Access>, Formula> widest = part -> simplifier.simplify(
                same.stream().map(part).reduce(Access::orElse).orElseThrow(), Login.USUAL);
        Guard first = same.get(0);
        Row row = new Row(
                first.key(),
                widest.apply(Guard::access),
                widest.apply(Guard::starts),
                widest.apply(Guard::accepts),
                widest.apply(Guard::returns),
                new TreeSet<>(),
                same.stream()
                        .flatMap(guard -> guard.advice().stream())
                        .filter(advice -> !advice.isCache())
                        .map(Advice::check)
                        .collect(Collectors.toCollection(TreeSet::new)),
                List.of());
        return new Answer(row, first.type(), first, null, Entrance.NONE);
    }

    private @Nullable Problem unenforcedOn(Guard guard) {
        List<String> unenforced = guards.unenforcedOn(guard);
        if (unenforced.isEmpty()) {
            return null;
        }
        String hidden = guard.enforced().isEmpty()
                ? ""
                : ", or @" + guard.enforced().keySet().iterator().next() + " hides it";
        String maybeOff = ". Method security may not be enabled for that annotation" + hidden + ".";
        String cause = switch (guard.interception()) {
            case POSSIBLE -> "no interceptor reads it" + maybeOff;
            case NO_PROXY -> "its bean has no proxy" + maybeOff;
            case BLOCKED -> "it is " + guard.obstacle() + ", so no proxy intercepts it.";
        };
        String annotations = "@" + String.join(" and @", unenforced).replace("RolesAllowed", guard.jsr250());
        return new Problem(
                Problem.Kind.UNENFORCED_ANNOTATION,
                guard.key().title(),
                List.of(),
                annotations + " is not enforced: " + cause);
    }
}
