package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.Shape;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/** An entry point with no rule among siblings that have one, and a controller with none among controllers that do. */
final class MissingRules {
    private final Callers callers;
    private final Map<Object, List<Operation>> controllers;

    /** Bare operations are alike, so what is stricter than one is worked out once for each condition. */
    private final Map<List<Object>, List<Operation>> stricter = new HashMap<>();

    private final Map<List<Object>, List<Operation>> ruledControllers = new HashMap<>();

    private int comparable = -1;

    MissingRules(Callers callers, Map<Object, List<Operation>> controllers) {
        this.callers = callers;
        this.controllers = controllers;
    }

    private List<Operation> stricterThan(Operation operation, Object controller) {
        return stricter.computeIfAbsent(
                List.of(
                        controller,
                        operation.condition(),
                        operation.answer().entrance().catchAll()),
                unused -> siblingsIn(controller).stream()
                        .filter(sibling -> callers.demandsMore(sibling, operation))
                        .sorted(Comparator.comparing(
                                sibling -> !callers.admitsMore(operation.condition(), sibling.condition())))
                        .toList());
    }

    private List<Operation> siblingsIn(Object controller) {
        return controllers.getOrDefault(controller, List.of());
    }

    @Nullable
    Hole examine(Operation operation) {
        if (!operation.isBare()) {
            Hole weaker = explicitlyWeaker(operation);
            return weaker == null && operation.hasOnlyClassRule() && !isUsuallyMeant(operation)
                    ? leftWithTheClassRule(operation)
                    : weaker;
        }
        if (isUsuallyMeant(operation)) {
            return null;
        }
        List<Operation> ruled = stricterThan(operation, operation.family());
        if (ruled.isEmpty()) {
            return inControllerWithoutRules(operation);
        }
        List<Operation> reads = ruled.stream()
                .filter(sibling -> !sibling.verb().writes())
                .filter(sibling -> operation.verb().writes() || exports(operation) || !exports(sibling))
                .toList();
        long others = siblingsIn(operation.family()).stream()
                        .filter(each -> !(each.isBare() && isUsuallyMeant(each)))
                        .count()
                - 1;
        int withRules = ruled.size();
        String count = withRules + " of its " + (siblingsIn(operation.family()).size() - 1) + " siblings";
        if (operation.verb().writes()
                && !reads.isEmpty()
                && (operation.verb() != Verb.CREATE || 2L * withRules >= others)) {
            return new Hole(
                    Hole.Sign.WEAK_WRITE,
                    operation,
                    "changes data and has no rule, though reading the same resource needs one.",
                    ruled,
                    fixFrom(operation, ruled));
        }
        boolean convention = withRules >= 2 && 2L * withRules >= others;
        boolean counts = operation.verb().writes()
                || (!reads.isEmpty()
                        && (showsRecords(operation) || withRules >= Math.max(givesAList(operation) ? 2 : 3, others)));
        return convention && counts
                ? new Hole(
                        Hole.Sign.MISSING_RULE,
                        operation,
                        "has no rule, though " + count + " have one.",
                        ruled,
                        fixFrom(operation, ruled))
                : null;
    }

    /** The caller's own data, the home page, the choices of a form, an upload, and pages that a URL rule has opened for reading. */
    private boolean isUsuallyMeant(Operation operation) {
        boolean open = callers.admitsAnyone(operation.condition());
        boolean home = operation.route() != null
                && operation.route().path().equals("/")
                && !operation.verb().writes();
        if (operation.isOnOwnData()
                || home
                || (open && (operation.soundsLikeSignUp() || operation.takesTheSession()))) {
            return true;
        }
        if (operation.ids().isEmpty() && (Words.FOR_USERS.anyIn(operation.words()) || takesAFile(operation))) {
            return true;
        }
        return !operation.verb().writes()
                && ((open && !operation.answer().entrance().patterns().isEmpty())
                        || isBelowChoices(operation)
                        || (!operation.ids().isEmpty()
                                && operation.ids().stream().allMatch(Id::isToken))
                        || (operation.ids().isEmpty()
                                && (Words.CHOICES.anyIn(operation.words()) || givesPlainValues(operation))));
    }

    /** An export is often for fewer callers than the other reads. */
    private static boolean exports(Operation read) {
        return read.words().contains("export");
    }

    /** Such as the regions of a country. */
    private static boolean isBelowChoices(Operation operation) {
        Shape route = operation.route();
        return route != null
                && !operation.ids().isEmpty()
                && Words.CHOICES.has(route.prefix().replaceAll(".*/(?=.)|/$", ""));
    }

    private static boolean takesAFile(Operation operation) {
        Guard guard = operation.answer().guard();
        return guard != null
                && Arrays.stream(guard.method().getGenericParameterTypes())
                        .anyMatch(type -> type.getTypeName().contains("MultipartFile"));
    }

    private static boolean givesAList(Operation operation) {
        Guard guard = operation.answer().guard();
        return guard != null && Iterable.class.isAssignableFrom(guard.method().getReturnType());
    }

    private static boolean givesPlainValues(Operation operation) {
        Guard guard = operation.answer().guard();
        ResolvableType result =
                guard == null ? ResolvableType.NONE : ResolvableType.forMethodReturnType(guard.method());
        Class<?> element = (result.isArray()
                        ? result.getComponentType()
                        : result.asCollection().getGeneric())
                .resolve();
        return element != null && (element.isEnum() || element == String.class);
    }

    /** One record, all of them, or a file of them. */
    private boolean showsRecords(Operation read) {
        Shape route = read.route();
        return !read.ids().isEmpty()
                || read.words().stream().anyMatch(word -> word.matches("export|download|search|report"))
                || (route != null
                        && siblingsIn(read.family()).stream()
                                .map(Operation::route)
                                .allMatch(other -> other == null || other.path().startsWith(route.path())));
    }

    /** Every sibling, or every other write, replaces the class's rule by a stricter one. */
    private @Nullable Hole leftWithTheClassRule(Operation write) {
        List<Operation> all = siblingsIn(write.family()).stream()
                .filter(each -> !each.title().equals(write.title()))
                .toList();
        return Stream.of(all, all.stream().filter(each -> each.verb().writes()).toList())
                .filter(others -> write.verb().compareTo(Verb.CHANGE) >= 0
                        && others.size() >= 2
                        && others.stream()
                                .allMatch(each ->
                                        each.isDeclared() && callers.admitsMore(write.condition(), each.condition())))
                .findFirst()
                .map(others -> new Hole(
                        Hole.Sign.MISSING_RULE,
                        write,
                        "has only the rule of its class, though its siblings have stricter ones.",
                        others,
                        fixFrom(write, others)))
                .orElse(null);
    }

    /** A rule that lets more callers change a resource than read it. */
    private @Nullable Hole explicitlyWeaker(Operation write) {
        if (write.verb().compareTo(Verb.CHANGE) < 0
                || write.grants().isEmpty()
                || !write.guards().isEmpty()
                || write.gated()
                || write.readsCaller()
                || !Logic.textsOf(write.condition()).isEmpty()) {
            return null;
        }
        List<Operation> reads = siblingsIn(write.family()).stream()
                .filter(sibling -> !sibling.verb().writes())
                .toList();
        boolean weaker = !reads.isEmpty()
                && reads.stream()
                        .allMatch(read -> Logic.textsOf(read.condition()).isEmpty()
                                && callers.admitsMore(write.condition(), read.condition())
                                && !callers.admitsMore(read.condition(), write.condition()));
        return weaker
                ? new Hole(
                        Hole.Sign.WEAK_WRITE,
                        write,
                        "lets callers change data that they may not read.",
                        reads,
                        "demand at least what the reads do.")
                : null;
    }

    private @Nullable Hole inControllerWithoutRules(Operation operation) {
        List<Operation> own = siblingsIn(operation.family());
        if (operation.hasClassRule()
                || own.stream().anyMatch(each -> !each.refusing().isEmpty())) {
            return null;
        }
        List<Operation> examples = ruledControllers.computeIfAbsent(
                List.of(operation.condition(), operation.answer().entrance().catchAll()),
                unused -> controllers.keySet().stream()
                        .map(controller -> stricterThan(operation, controller))
                        .filter(ruled -> !ruled.isEmpty()
                                && 2 * ruled.size()
                                        >= siblingsIn(ruled.get(0).family()).size())
                        .map(ruled -> ruled.get(0))
                        .toList());
        if (comparable < 0) {
            // A controller of sign-up or of the caller's own data says nothing about the convention.
            comparable = (int) controllers.values().stream()
                    .filter(all -> !all.stream().allMatch(each -> each.isBare() && isUsuallyMeant(each)))
                    .count();
        }
        int others = comparable - 1;
        boolean writes = own.stream().anyMatch(each -> each.verb().writes() && each.isBare() && !isUsuallyMeant(each));
        boolean convention = examples.size() >= 2
                && (writes
                        ? 2 * examples.size() >= others
                        : 5 * examples.size() >= 4 * others && !callers.admitsAnyone(operation.condition()));
        return convention
                ? new Hole(
                        Hole.Sign.UNGUARDED_CONTROLLER,
                        operation,
                        "is in a controller with no rule, though " + examples.size() + " of the other " + others
                                + " controllers have rules.",
                        examples,
                        "give the class a rule, as the others have.")
                : null;
    }

    private static String fixFrom(Operation operation, List<Operation> ruled) {
        Operation nearest = ruled.stream()
                .min(Comparator.comparing((Operation each) -> !each.hasMethodRule())
                        .thenComparing(each -> each.verb() != operation.verb())
                        .thenComparing(
                                each -> each.verb().writes() != operation.verb().writes()))
                .orElseThrow();
        Guard guard = nearest.answer().guard();
        String rule = guard == null ? null : guard.enforced().get("PreAuthorize");
        return "protect it as " + nearest.title() + " is" + (rule == null ? "." : ": @PreAuthorize(\"" + rule + "\")");
    }
}
