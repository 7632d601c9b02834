package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.CallNames;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Conduct;
import dev.prevet.audit.internal.print.Deciders;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the calls of one frame add to the guards behind them: the decisions in front, the values given, and the deeds before. */
final class Passages {
    /** Calls that read or count, and so are no deed. */
    private static final CallNames IDLE = CallNames.of(
            ".*\\.(check|verify|validate|assert|require|ensure|get|find|select|load|read|count|exists|is|has|list|query|search|contains|to\\p{Lu})\\w*"
                    + "|java\\.(util\\.concurrent\\.atomic|time)\\..*|io\\.micrometer\\..*");

    private static final Pattern ANSWER = Pattern.compile(".*\\).*(ResponseEntity|ServerResponse|Optional);");

    private static final int DEEPEST_HELPER = 3;

    private final CallerData data;
    private final Flow flow;
    private final Deciders deciders;
    private final Map<Way, Passage> known = new HashMap<>();

    /** All that a passage depends on. Many beans behind one call often share it. */
    private record Way(
            int step,
            boolean direct,
            String entry,
            List<Set<Integer>> inputs,
            @Nullable Conduct conduct,
            boolean caught) {}

    /** The hash is empty text where the call does no more than pass parameters on. */
    private record Passage(List<Set<Integer>> inputs, String hash) {}

    Passages(CallerData data, Deciders deciders) {
        this.data = data;
        this.flow = data.flow;
        this.deciders = deciders;
    }

    /** The use as the calling frame sees it. The entry is the text of what stands in front of the called method. */
    CodeGuards.Use through(int step, CallGraph.Edge edge, String entry, CodeGuards.Use use) {
        Op.Call call = (Op.Call) Objects.requireNonNull(flow.op(step));
        if (use.effect() == CodeGuards.Effect.IS_GIVEN) {
            return SecuredCalls.through(data, step, call, use, deciders.prints());
        }
        if (use.effect() == CodeGuards.Effect.FINDS) {
            return new CodeGuards.Use(use.name(), use.effect(), List.of(), List.of());
        }
        Passage passage = known.computeIfAbsent(
                new Way(
                        step,
                        CallerData.isDirect(edge, call),
                        entry,
                        use.inputs(),
                        deciders.conductOf(use.name()),
                        isCaught(step, use)),
                way -> read(way, call));
        return new CodeGuards.Use(
                use.name(),
                use.effect(),
                passage.inputs,
                passage.hash.isEmpty()
                        ? use.way()
                        : Stream.concat(use.way().stream(), Stream.of(passage.hash))
                                .toList());
    }

    private boolean isCaught(int step, CodeGuards.Use use) {
        return !flow.catches().isEmpty()
                && flow.control().swallowersOf(step).stream()
                        .flatMap(type ->
                                Stream.ofNullable(deciders.prints().classes().find(type)))
                        .anyMatch(
                                caught -> deciders.thrownBy(use.name()).stream().anyMatch(caught::isAssignableFrom));
    }

    private Passage read(Way way, Op.Call call) {
        int step = way.step;
        Slice slice = new Slice(data, deciders.prints());
        slice.addDecisionsOver(step);
        // A refusal that is returned counts only if the caller passes it on.
        boolean answers = ANSWER.matcher(call.descriptor()).matches() && way.conduct == Conduct.REFUSES;
        (answers ? flow.usersOf(step) : List.<Integer>of())
                .stream()
                        .flatMap(user -> Stream.concat(Stream.of(user), flow.usersOf(user).stream()))
                        .filter(flow.control().decisions()::contains)
                        .forEach(slice::add);
        List<Set<Integer>> inputs = new ArrayList<>();
        for (Set<Integer> slots : way.inputs) {
            Set<Integer> mine = new TreeSet<>();
            slots.stream()
                    .map(call.slots()::indexOf)
                    .filter(operand -> operand >= 0 && way.direct)
                    .forEach(operand -> mine.addAll(slice.addOperand(step, operand)));
            inputs.add(mine);
        }
        slice.parameters().stream()
                .map(Set::of)
                .filter(slot -> !inputs.contains(slot))
                .forEach(inputs::add);
        String text = slice.text()
                + circumstancesOf(slice, new TreeSet<>(Set.of(step)))
                + runnerOf(step, call)
                + (dropsResult(data, step, call) && (answers || way.conduct == Conduct.LIMITS) ? "dropped" : "")
                + (way.caught ? "swallowed" : "")
                + way.entry;
        return new Passage(inputs, text.isEmpty() ? "" : Fingerprint.hashOf(text));
    }

    /** A guard is worth less if its refusal is caught, and for each deed that is done before it. */
    String circumstancesOf(Slice slice, SortedSet<Integer> steps) {
        long earlier = flow.steps().stream()
                .filter(step -> step < steps.last() && !slice.contains(step))
                .filter(step -> isDeed(step, flow) || isHelper(step, flow))
                .filter(step -> data.edgesAt(step).stream()
                        .allMatch(edge -> data.found(edge, step).uses().isEmpty()))
                .mapToLong(step -> isDeed(step, flow) ? 1 : deedsBehind(step, data.frame.body(), DEEPEST_HELPER))
                .sum();
        return steps.stream()
                        .flatMap(step -> flow.control().swallowersOf(step).stream())
                        .map(deciders.prints()::typeOf)
                        .sorted()
                        .distinct()
                        .map(type -> "caught as " + type)
                        .collect(Collectors.joining())
                + (earlier == 0 ? "" : "after " + earlier);
    }

    /** A call on what a field holds, which does more than read. */
    private static boolean isDeed(int step, Flow flow) {
        return flow.op(step) instanceof Op.Call call
                && call.virtual()
                && !call.deferred()
                && !IDLE.has(call)
                && flow.rootsOf(step, 0).stream().anyMatch(root -> flow.op(root) instanceof Op.Field);
    }

    private static boolean isHelper(int step, Flow flow) {
        return flow.op(step) instanceof Op.Call call && !call.deferred() && flow.isCommand(step) && !IDLE.has(call);
    }

    /** Those of a helper in the same class count as if they were written in its place. */
    private long deedsBehind(int step, Body caller, int depth) {
        Classes classes = deciders.prints().classes();
        Body helper = depth > 0
                        && caller.flow().op(step) instanceof Op.Call call
                        && caller.owner() == classes.find(call.owner())
                ? classes.bodyOf(caller.owner(), call.method())
                : null;
        return helper == null
                ? 0
                : helper.flow().steps().stream()
                        .mapToLong(each -> isDeed(each, helper.flow())
                                ? 1
                                : isHelper(each, helper.flow()) ? deedsBehind(each, helper, depth - 1) : 0)
                        .sum();
    }

    static boolean dropsResult(CallerData data, int step, Op.Call call) {
        return data.flow.isCommand(step) && !call.descriptor().endsWith(")V");
    }

    /** A guard that something else runs may run later, on another thread, or not at all. */
    private String runnerOf(int step, Op.Call call) {
        return call.deferred()
                ? flow.usersOf(step).stream()
                        .map(each -> flow.op(each) instanceof Op.Call user
                                ? "by " + user.name()
                                        + (user.name().equals("peek")
                                                ? callsAfter(flow, step, ".*")
                                                : user.name().matches("map(To\\w+)?")
                                                        ? callsAfter(flow, step, "count|limit|find.*|.*Match")
                                                        : user.descriptor().endsWith("Future;") ? waitsFor(each) : "")
                                : "kept")
                        .toList()
                        .toString()
                : "";
    }

    /** A refusal on another thread comes back only to code that waits for it. */
    private String waitsFor(int future) {
        return flow.usersOf(future).stream()
                .filter(user -> user > future)
                .map(user -> flow.op(user) instanceof Op.Call call
                        ? call.name() + (call.descriptor().endsWith("Future;") ? waitsFor(user) : "")
                        : "kept")
                .toList()
                .toString();
    }

    /** A stream need not look at its elements, depending on how it ends. */
    private static String callsAfter(Flow flow, int step, String names) {
        return flow.steps().stream()
                .filter(each -> each > step)
                .map(flow::op)
                .flatMap(op -> op instanceof Op.Call call
                                && call.owner().startsWith("java/util/stream/")
                                && call.name().matches(names)
                        ? Stream.of(call.name())
                        : Stream.empty())
                .toList()
                .toString();
    }
}
