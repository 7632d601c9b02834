package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Deciders;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.util.Assert;

/**
 * Finds the guards in code behind a frame: code that reads the caller and, on what it reads, throws, refuses, returns early or
 * limits a query. A guard's fingerprint covers its decisions, and what it does for some callers and not for others. It does not
 * cover what is done for all whom it lets pass.
 */
final class CodeGuards {
    private static final int DEEPEST = 300;

    /** More uses of one guard behind one frame count as one, or they would multiply with each level of calls. */
    private static final int MOST_USES = 2;

    private static final Found NOTHING = new Found(false, false, List.of());

    private final CallGraph graph;
    private final Summaries summaries;
    private final Deciders deciders;
    private final Classes classes;
    private final Signs signs;
    private final Map<List<Object>, Found> known = new HashMap<>();
    private final Map<Body, String> schedules = new HashMap<>();
    private int depth;

    /** What a guard does. */
    enum Effect {
        /** It only tells who the caller is, and may fail where there is none. */
        FINDS,
        /** It works out a value from the caller. A guard that uses the value covers it. */
        ANSWERS,
        /** It turns callers away, or limits a query. */
        NARROWS,
        /** It treats callers differently, or sets the caller, so that gaining it may let someone in. */
        FORKS,
        /** It is a secured method, whose rule reads what it is given. */
        IS_GIVEN
    }

    /**
     * One way from a frame to a guard.
     *
     * @param inputs for each value that the guard or the way reads, the slots of the parameters from which it comes
     * @param way the hashes of the code in between that decides whether the guard runs, and what it gets
     */
    record Use(String name, Effect effect, List<Set<Integer>> inputs, List<String> way) {}

    /** What a frame does. It refuses if it does so whatever it is given. */
    record Found(boolean returnsCaller, boolean refuses, List<Use> uses) {}

    CodeGuards(CallGraph graph, Summaries summaries, Deciders deciders, Signs signs) {
        this.signs = signs;
        this.graph = graph;
        this.summaries = summaries;
        this.deciders = deciders;
        this.classes = deciders.prints().classes();
    }

    /** The slots are those of the parameters that come from the caller. */
    Found in(CallGraph.Frame frame, BitSet fromCaller) {
        if (!classes.isOwn(frame.body().owner()) || (fromCaller.isEmpty() && !summaries.mayGuard(frame))) {
            return NOTHING;
        }
        List<Object> key = List.of(frame, fromCaller);
        Found found = known.putIfAbsent(key, NOTHING);
        if (found == null) {
            try {
                Assert.state(++depth < DEEPEST, "The calls are nested too deeply");
                found = read(frame, fromCaller);
                known.put(key, found);
            } catch (RuntimeException | LinkageError failure) {
                known.remove(key);
                throw failure;
            } finally {
                depth--;
            }
        }
        return found;
    }

    private Found read(CallGraph.Frame frame, BitSet fromCaller) {
        CallerData data = new CallerData(frame, fromCaller, graph.from(frame), classes, signs, this::in);
        data.trace();
        GuardSites sites = GuardSites.of(data, classes);
        deciders.prints().cover(frame.body());
        Set<Use> uses = new LinkedHashSet<>();
        Slice slice = new Slice(data, deciders.prints());
        Passages passages = new Passages(data, deciders);
        if (!sites.steps.isEmpty()) {
            uses.add(guardOf(data, sites, slice, passages));
        }
        for (int step : data.flow.steps()) {

            for (CallGraph.Edge edge : data.edgesAt(step)) {
                data.found(edge, step).uses.stream()
                        .filter(use ->
                                !(slice.contains(step) && (use.effect == Effect.ANSWERS || use.effect == Effect.FINDS)))
                        .forEach(use -> uses.add(passages.through(step, edge, entryOf(edge), use)));
            }
        }
        for (CallGraph.Edge edge : graph.from(frame)) {
            Use rule = SecuredCalls.useOf(edge, data);
            if (rule != null) {
                uses.add(passages.through(edge.at(), edge, entryOf(edge), rule));
            }
        }
        return new Found(
                data.returnsCaller(),
                sites.refuses,
                uses.stream()
                        .collect(Collectors.groupingBy(Use::name, TreeMap::new, Collectors.toList()))
                        .values()
                        .stream()
                        .flatMap(same -> same.size() > MOST_USES ? Stream.of(merged(same)) : same.stream())
                        .toList());
    }

    private Use guardOf(CallerData data, GuardSites sites, Slice slice, Passages passages) {
        sites.steps.forEach(slice::add);
        Sides sides = new Sides(data);
        List<Integer> forks = sites.steps.stream()
                .filter(step -> data.flow.control().decisions().contains(step) && !sides.refuses(step))
                .filter(decision ->
                        sides.exclusiveTo(decision).stream().anyMatch(step -> acts(step, data, slice, sides)))
                .toList();
        forks.forEach(slice::addSides);
        String text = slice.text() + passages.circumstancesOf(slice, sites.steps);
        String name = deciders.add(
                Decider.Kind.GUARD, Deciders.titleOf(data.frame.body()), new Fingerprint(Fingerprint.hashOf(text), ""));
        deciders.note(name, sites.conduct());
        deciders.note(name, sites.exceptions());
        boolean answers = !sites.logsIn
                && data.returnsCaller()
                && !sites.turnsAway()
                && sites.steps.stream().allMatch(data.flow.control().decisions()::contains);
        Effect effect = sites.onlyFindsTheCaller()
                ? Effect.FINDS
                : answers ? Effect.ANSWERS : sites.logsIn || !forks.isEmpty() ? Effect.FORKS : Effect.NARROWS;
        return new Use(name, effect, slice.parameters().stream().map(Set::of).toList(), List.of());
    }

    /** Whether a step on one side of a decision does more than lead up to a further refusal. */
    private static boolean acts(int step, CallerData data, Slice slice, Sides sides) {
        Flow flow = data.flow;
        if (slice.contains(step)
                || flow.control().over(step).stream()
                        .flatMap(decision -> flow.control().sidesOf(decision).values().stream())
                        .anyMatch(side -> side.get(step) && sides.isRefusal(side))) {
            return false;
        }
        Op op = flow.op(step);
        return op instanceof Op.Call
                ? !flow.isCommand(step)
                        || data.edgesAt(step).stream()
                                .flatMap(edge -> data.found(edge, step).uses.stream())
                                .noneMatch(use -> use.effect == Effect.NARROWS)
                : !(op instanceof Op.Local local && !local.writes())
                        && !(op instanceof Op.Field field && !field.writes() && isOperand(step, flow));
    }

    private static boolean isOperand(int step, Flow flow) {
        return flow.usersOf(step).stream().allMatch(user -> flow.op(user) instanceof Op.Call);
    }

    /** The schedule of the called method, and the caches in front of it. */
    private String entryOf(CallGraph.Edge edge) {
        CallGraph.Frame frame = edge.frame();
        Guard guard = edge.guard();
        String schedule = frame == null
                ? ""
                : schedules.computeIfAbsent(
                        frame.body(), body -> deciders.prints().withBeansOf(Annotations.scheduleOf(body)));
        return guard == null
                ? schedule
                : guard.advice().stream()
                        .filter(Advice::isCache)
                        .map(cache -> cache.check().text())
                        .collect(Collectors.joining("", schedule, ""));
    }

    private static Use merged(List<Use> same) {
        return new Use(
                same.get(0).name,
                same.get(0).effect,
                List.of(same.stream()
                        .flatMap(use -> use.inputs.stream())
                        .flatMap(Set::stream)
                        .collect(Collectors.toCollection(TreeSet::new))),
                List.of(Fingerprint.hashOf(same.stream()
                        .map(use -> use.way.toString())
                        .sorted()
                        .toList()
                        .toString())));
    }
}
