package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.code.ClassFile;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.report.Audit;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;

/** Looks for each sign, and lists what it finds for a person, with the gravest first. */
public final class LikelyHoles {
    private static final int MOST_SIBLINGS = 3;
    private static final int MOST_LISTED = 20;

    private final Callers callers;
    private final List<Answer> answers;
    private final List<Operation> operations;
    private @Nullable List<Hole> holes;

    public LikelyHoles(List<Answer> answers, Readers readers) {
        this.callers = new Callers(readers.logic());
        this.answers = answers;
        this.operations = Operations.of(answers, readers);
    }

    /** The kind that an id starts with, if it is one of those here. */
    public static @Nullable String kindOf(String id) {
        return Stream.of(Hole.Sign.values())
                .map(Hole.Sign::word)
                .filter(word -> id.startsWith(word + " "))
                .findFirst()
                .orElse(null);
    }

    /** An entry as a test's failure shows it. */
    public static String messageOf(Audit.LikelyHole hole) {
        List<String> lines = new ArrayList<>(List.of(hole.reason(), "Who gets in: " + hole.callers() + "."));
        if (!hole.siblings().isEmpty()) {
            lines.add("Compare:");
            hole.siblings().forEach(sibling -> lines.add("  " + sibling.entryPoint() + "   " + sibling.demands()));
        }
        lines.add("Likely fix: " + hole.fix());
        lines.add("If it is meant: " + hole.ifMeant());
        return String.join("\n", lines);
    }

    /** The test is given the id of each hole and of its group, and tells whether it is accepted. */
    public List<Audit.LikelyHole> likely(Predicate<String> accepted) {
        if (holes == null) {
            holes = search();
        }
        return entriesOf(holes, accepted);
    }

    /** An operation gets only the first sign that it shows. */
    private List<Hole> search() {
        List<Operation> own = operations.stream().filter(Operation::isOwn).toList();
        Map<Object, List<Operation>> controllers =
                own.stream().collect(Collectors.groupingBy(Operation::family, LinkedHashMap::new, Collectors.toList()));
        OpenDoors open = new OpenDoors(callers);
        UnguardedIds ids = new UnguardedIds(callers, own);
        MissingRules rules = new MissingRules(callers, controllers);
        WrongPermissions permissions = new WrongPermissions(controllers);
        Map<Object, Hole> found = new LinkedHashMap<>();
        Map<Object, Operation> wholes = new HashMap<>();
        for (Operation operation : operations) {
            Hole hole = open.examine(operation);
            if (hole == null && operation.isOwn()) {
                Hole missing = rules.examine(operation);
                boolean wholeController = missing != null
                        && missing.sign() == Hole.Sign.UNGUARDED_CONTROLLER
                        && controllers
                                        .getOrDefault(operation.family(), List.of())
                                        .size()
                                > 1;
                Hole byId = ids.examine(operation);
                // An annotation that only names a permission says nothing of the record.
                boolean byAnnotation = byId != null
                        && missing != null
                        && byId.siblings().stream()
                                .allMatch(sibling -> !sibling.refusing().isEmpty()
                                        && sibling.refusing().stream()
                                                .allMatch(guard -> guard.isAdvice() && guard.isRule()));
                hole = Stream.of(
                                wholeController || byAnnotation ? missing : byId,
                                missing,
                                permissions.examine(operation))
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElse(null);
            }
            wholes.put(operation.answer().row().entry().identity(), operation);
            if (hole != null) {
                found.putIfAbsent(hole.id(), hole);
            }
        }
        for (Answer part : answers) {
            Operation whole =
                    part.row().entry() instanceof HttpRoute route && route.relation() == HttpRoute.Relation.PART
                            ? wholes.get(route.identity())
                            : null;
            Hole hole = whole == null ? null : open.examinePart(whole, part);
            if (hole != null) {
                found.putIfAbsent(hole.id(), hole);
            }
        }
        return List.copyOf(found.values());
    }

    /** The entry points for which nobody has said who may call them. */
    public List<Audit.LikelyHole> leftToTheCatchAll(Predicate<String> accepted) {
        return entriesOf(
                operations.stream()
                        .filter(operation -> operation.answer().entrance().catchAll()
                                && !operation.isDeclared()
                                && !operation.hasClassRule()
                                && !operation.hasMethodRule()
                                && operation.refusing().isEmpty()
                                && !operation.gated()
                                && operation.condition().type() != FType.FALSE)
                        .map(operation -> new Hole(
                                Hole.Sign.CATCH_ALL_ONLY,
                                operation,
                                "has no rule or guard beyond the one for any request.",
                                List.of(),
                                "give it a method rule or a URL rule.",
                                operation.group() == Object.class
                                        ? operation.title()
                                        : Deciders.titleOf(operation.group())))
                        .toList(),
                accepted);
    }

    private List<Audit.LikelyHole> entriesOf(List<Hole> all, Predicate<String> accepted) {
        return all.stream()
                .filter(hole -> Stream.of(hole.id(), hole.idOfGroup())
                        .filter(accepted)
                        .toList()
                        .isEmpty())
                .sorted(Comparator.comparing((Hole hole) ->
                                !callers.admitsAnyone(hole.operation().condition()))
                        .thenComparing(hole -> hole.sign() != Hole.Sign.EXPOSED_ENDPOINT
                                && !hole.operation().verb().writes())
                        .thenComparing(Hole::sign)
                        .thenComparing(Hole::idOfGroup)
                        .thenComparing(hole -> hole.operation().verb(), Comparator.reverseOrder()))
                .collect(Collectors.groupingBy(Hole::idOfGroup, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(this::entryOf)
                .toList();
    }

    /** One entry of the list that a person reads: the holes of one kind in one controller. */
    private Audit.LikelyHole entryOf(List<Hole> group) {
        Hole first = group.get(0);
        List<String> titles =
                group.stream().map(hole -> hole.operation().title()).distinct().toList();
        StringBuilder reason = new StringBuilder(Escapes.escape(
                        first.operation().title(), "") + " " + first.reason() + placeOf(first.operation(), "\nAt "));
        if (group.size() > 1) {
            reason.append("\nThe same holds for:");
            group.stream()
                    .skip(1)
                    .limit(MOST_LISTED)
                    .forEach(hole -> reason.append("\n  ")
                            .append(Escapes.escape(hole.operation().title(), ""))
                            .append(placeOf(hole.operation(), "   at ")));
            reason.append(
                    group.size() > MOST_LISTED + 1 ? "\n  and " + (group.size() - MOST_LISTED - 1) + " more" : "");
        }
        return new Audit.LikelyHole(
                titles.size() == 1 ? first.id() : first.idOfGroup(),
                titles,
                reason.toString(),
                callers.describe(first.operation().condition()),
                first.siblings().stream()
                        .sorted(Comparator.comparing((Operation sibling) ->
                                sibling.condition().equals(first.operation().condition())))
                        .limit(MOST_SIBLINGS)
                        .map(sibling -> new Audit.Sibling(sibling.title(), demandsOf(sibling)))
                        .toList(),
                first.fix(),
                howToDeclare(first));
    }

    private String demandsOf(Operation sibling) {
        return callers.textOf(sibling.condition())
                + sibling.refusing().stream()
                        .map(check -> ", guarded by " + check.name())
                        .limit(1)
                        .collect(Collectors.joining());
    }

    /** Empty text for a library's handler, and for a class that has no file. */
    private static String placeOf(Operation operation, String opening) {
        Guard guard = operation.answer().guard();
        try {
            return operation.isOwn()
                    ? opening
                            + (guard == null
                                    ? ClassFile.placeOf(operation.group(), null)
                                    : ClassFile.placeOf(guard.method().getDeclaringClass(), guard.method()))
                    : "";
        } catch (UncheckedIOException generated) {
            return "";
        }
    }

    private String howToDeclare(Hole hole) {
        Operation operation = hole.operation();
        String accept = "pass this entry's first line to accepting(..).";
        if (hole.sign() == Hole.Sign.FILE_PATTERN
                || !operation.grants().isEmpty()
                || (hole.sign() == Hole.Sign.EXPOSED_ENDPOINT
                        && Objects.requireNonNull(operation.route()).hasRest())) {
            return accept;
        }
        String rule = callers.admitsAnyone(operation.condition()) ? "permitAll" : "isAuthenticated()";
        return (operation.isOwn() && operation.answer().guard() != null
                        ? "put @PreAuthorize(\"" + rule + "\") on the method, "
                        : "")
                + (operation.route() == null ? "" : "write a URL rule for exactly this path, ") + "or " + accept;
    }
}
