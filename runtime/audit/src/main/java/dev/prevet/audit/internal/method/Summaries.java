package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** What lies behind each frame of the call graph. Each is worked out once, and frames that call each other share one. */
final class Summaries {
    private static final Pattern OTHER_THREAD = Pattern.compile(
            ".*(Async|\\.parallel(Stream)?|/Thread[^.]*\\.start.*|(Executor|Pool)[^./]*\\.(execute|submit|invoke|schedule).*)");

    /**
     * All that some calls may lead to.
     *
     * @param guards the methods that have a rule or an aspect, by their number
     * @param cached those of them that have a cache in front of a rule, an aspect or a use of the caller
     * @param changesCaller whether the code sets another caller, under whom the rules further on would be asked
     * @param leavesThread whether a secured method may run on another thread, where no caller is sure to pass
     * @param mayGuard whether the code reads the caller, sets one, or refuses
     * @param forwards where it sends the request on to
     */
    record Summary(
            BitSet guards,
            BitSet cached,
            boolean changesCaller,
            boolean leavesThread,
            boolean mayGuard,
            Set<Forward> forwards) {}

    private final BitSet secured = new BitSet();
    private final CallGraph graph;
    private final Signs signs;
    private final Predicate<Class<?>> isOwn;
    private final Map<CallGraph.Frame, Summary> known = new HashMap<>();
    private final IdentityHashMap<Guard, Integer> numbers = new IdentityHashMap<>();
    private final List<Guard> guards = new ArrayList<>();

    Summaries(CallGraph graph, Predicate<Class<?>> isOwn, Signs signs) {
        this.signs = signs;
        this.isOwn = isOwn;
        this.graph = graph;
    }

    Summary of(List<CallGraph.Edge> calls) {
        calls.stream()
                .map(CallGraph.Edge::frame)
                .filter(Objects::nonNull)
                .forEach(frame -> Cycles.from(frame, this::unknownCalleesOf, this::summarise));
        return join(calls);
    }

    List<Guard> guardsOf(BitSet numbered) {
        return numbered.stream().mapToObj(guards::get).toList();
    }

    /** For a frame that lies behind calls which have been summarised. */
    boolean mayGuard(CallGraph.Frame frame) {
        Summary summary = Objects.requireNonNull(known.get(frame));
        return summary.mayGuard || summary.guards.intersects(secured);
    }

    private List<CallGraph.Frame> unknownCalleesOf(CallGraph.Frame frame) {
        return known.containsKey(frame)
                ? List.of()
                : graph.from(frame).stream()
                        .map(CallGraph.Edge::frame)
                        .filter(next -> next != null && !known.containsKey(next))
                        .toList();
    }

    /** Whatever the group calls outside itself has its summary already. */
    private void summarise(List<CallGraph.Frame> group) {
        if (known.containsKey(group.get(0))) {
            return;
        }
        Summary called =
                join(group.stream().flatMap(frame -> graph.from(frame).stream()).toList());
        boolean changesCaller =
                group.stream().flatMap(frame -> frame.body().calls.stream()).anyMatch(Summaries::setsCaller);
        boolean leavesThread = group.stream()
                .filter(frame -> frame.body().calls.stream().anyMatch(Summaries::startsThread))
                .flatMap(frame -> graph.from(frame).stream())
                .anyMatch(edge -> edge.step() < 0 && reachesGuard(edge, called));
        List<Body> bodies = group.stream()
                .map(CallGraph.Frame::body)
                .filter(body -> isOwn.test(body.owner()))
                .distinct()
                .toList();
        Set<Forward> forwards = new HashSet<>(called.forwards);
        bodies.forEach(body -> forwards.addAll(Signs.forwardsOf(body)));
        Summary summary = new Summary(
                called.guards,
                called.cached,
                called.changesCaller || changesCaller,
                called.leavesThread || leavesThread,
                called.mayGuard || bodies.stream().anyMatch(signs::anyIn),
                Set.copyOf(forwards));
        group.forEach(frame -> known.put(frame, summary));
    }

    private boolean reachesGuard(CallGraph.Edge edge, Summary ofGroup) {
        return (edge.guard() != null && edge.guard().isSecured())
                || (edge.frame() != null
                        && known.getOrDefault(edge.frame(), ofGroup).guards.intersects(secured));
    }

    private Summary join(List<CallGraph.Edge> calls) {
        BitSet reached = new BitSet();
        BitSet cached = new BitSet();
        Set<Forward> forwards = new HashSet<>();
        boolean mayGuard = false;
        boolean changesCaller = false;
        boolean leavesThread = false;
        for (CallGraph.Edge call : calls) {
            Guard guard = call.guard();
            if (guard != null) {
                reached.set(numberOf(guard));
                changesCaller |= guard.changesCaller();
            }
            Summary behind = known.get(call.frame());
            if (guard != null
                    && call.frame() != null
                    && guard.mayBeSkipped()
                    && (behind == null || !behind.guards.isEmpty() || behind.mayGuard)) {
                cached.set(numberOf(guard));
            }
            if (behind != null) {
                reached.or(behind.guards);
                cached.or(behind.cached);
                forwards.addAll(behind.forwards);
                mayGuard |= behind.mayGuard;
                changesCaller |= behind.changesCaller;
                leavesThread |= behind.leavesThread;
            }
        }
        return new Summary(reached, cached, changesCaller, leavesThread, mayGuard, forwards);
    }

    private int numberOf(Guard guard) {
        return numbers.computeIfAbsent(guard, unused -> {
            secured.set(guards.size(), guard.isSecured());
            guards.add(guard);
            return guards.size() - 1;
        });
    }

    private static boolean setsCaller(Body.Call call) {
        return call.owner().startsWith("org/springframework/security/core/context/")
                && call.name().matches("(set|clear).*");
    }

    private static boolean startsThread(Body.Call call) {
        return (call.owner().startsWith("java/") || call.owner().startsWith("org/springframework/"))
                && OTHER_THREAD.matcher(call.owner() + "." + call.name()).matches();
    }
}
