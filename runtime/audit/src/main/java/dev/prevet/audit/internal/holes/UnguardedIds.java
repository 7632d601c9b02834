package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.print.Conduct;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;

/** An entry point that takes an id as it comes, where its siblings check that the caller may have that record. */
final class UnguardedIds {
    private static final Pattern OF_THE_CALL =
            Pattern.compile("(?s).*(returnObject|filterObject|" + BeanMethod.ALLOWS + ").*");

    private static final int MOST_COMPARED = 10;

    private final Callers callers;
    private final Map<Object, Takers> byKey = new HashMap<>();
    private final Set<Object> withPublicLists = new HashSet<>();

    /** The entry points that take one kind of id. */
    private static final class Takers {
        final List<Operation> guarding = new ArrayList<>();
        int all;
    }

    UnguardedIds(Callers callers, List<Operation> operations) {
        this.callers = callers;
        for (Operation operation : operations) {
            for (Id id : operation.ids()) {
                for (Object key : id.keys()) {
                    Takers takers = byKey.computeIfAbsent(key, unused -> new Takers());
                    takers.all++;
                    if (isCheckedByRule(operation, id)
                            || operation.refusing().stream().anyMatch(check -> check.reads(id))) {
                        takers.guarding.add(operation);
                    }
                }
            }
            if (operation.ids().isEmpty()
                    && operation.verb() == Verb.READ
                    && operation.guards().isEmpty()
                    && !operation.readsCaller()
                    && operation.grants().isEmpty()
                    && Logic.textsOf(operation.condition()).isEmpty()
                    && !Words.CHOICES.anyIn(operation.words())) {
                withPublicLists.add(operation.family());
            }
        }
    }

    private static boolean isCheckedByRule(Operation operation, Id id) {
        return Logic.textsOf(operation.condition()).stream()
                .anyMatch(text ->
                        text.contains(id.source()) || OF_THE_CALL.matcher(text).matches());
    }

    @Nullable
    Hole examine(Operation operation) {
        boolean isPublic = !operation.verb().writes()
                && (callers.admitsAnyone(operation.condition()) || withPublicLists.contains(operation.family()));
        boolean saysSo = operation.isDeclared() && operation.grants().isEmpty();
        // A like or a comment adds the caller's own part to a record that anyone may read.
        boolean contributes = operation.verb() == Verb.CREATE
                && operation.readsCaller()
                && withPublicLists.contains(operation.family());
        if (isPublic
                || contributes
                || saysSo
                || operation.gated()
                || operation.condition().type() == FType.FALSE
                || !Logic.unknownsOf(operation.condition()).isEmpty()) {
            return null;
        }
        // One checked id often vouches for the others, as a shop does for its bills.
        if (operation.ids().stream()
                .anyMatch(id -> isCheckedByRule(operation, id)
                        || operation.guards().stream().anyMatch(check -> check.reads(id)))) {
            return null;
        }
        for (Id id : operation.ids()) {
            for (Object key : id.keys()) {
                Takers takers = Objects.requireNonNull(byKey.get(key));
                if (5 * takers.guarding.size() < takers.all) {
                    continue;
                }
                List<Operation> siblings = takers.guarding.stream()
                        .filter(sibling -> isForTheSameCallers(sibling, operation))
                        .limit(MOST_COMPARED)
                        .sorted(Comparator.comparing(sibling -> sibling.refusing().stream()
                                .noneMatch(guard -> guard.conduct() == Conduct.REFUSES
                                        && guard.inputs().contains("#"))))
                        .toList();
                if (siblings.size() >= 2
                        || (operation.verb().writes()
                                && siblings.stream()
                                        .anyMatch(sibling -> !sibling.verb().writes()))) {
                    return new Hole(
                            Hole.Sign.UNGUARDED_ID,
                            operation,
                            "takes any " + id.name()
                                    + ", though its siblings check that the caller may have that record.",
                            siblings,
                            fixFrom(siblings.get(0)));
                }
            }
        }
        return null;
    }

    /** An administrator's route needs no check of the owner. Permissions for one resource are for the same kind of caller. */
    private boolean isForTheSameCallers(Operation sibling, Operation operation) {
        if (sibling.refusing().isEmpty() && !callers.admitsMore(operation.condition(), sibling.condition())) {
            return false;
        }
        if (operation.guards().stream()
                .anyMatch(guard -> guard.isRule() && !sibling.guards().contains(guard))) {
            return false;
        }
        // The caller's own list of favourite products does not make a product private.
        if (!sibling.family().equals(operation.family())
                && !sibling.refusing().isEmpty()
                && sibling.refusing().stream()
                        .noneMatch(guard -> guard.conduct() == Conduct.REFUSES
                                && sibling.ids().stream().anyMatch(guard::reads))) {
            return false;
        }
        return sibling.grants().containsAll(operation.grants())
                || (sibling.group() == operation.group()
                        && !Collections.disjoint(Permission.resourcesOf(sibling), Permission.resourcesOf(operation)));
    }

    private static String fixFrom(Operation sibling) {
        Guard guard = sibling.answer().guard();
        String rule = guard == null ? null : guard.enforced().get("PreAuthorize");
        String how = sibling.refusing().stream()
                .findFirst()
                .map(check -> ", in " + check.name() + ".")
                .or(() -> sibling.answer().row().calls().stream()
                        .findFirst()
                        .map(secured -> ", by calling " + secured.shortTitle() + "."))
                .orElse(rule == null ? "." : ": @PreAuthorize(\"" + rule + "\")");
        return "check it as " + sibling.title() + " does" + how;
    }
}
