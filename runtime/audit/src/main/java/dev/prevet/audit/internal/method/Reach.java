package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.spring.Readers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;

/** The secured methods behind a handler, and what they demand of its caller. */
public final class Reach {
    private static final String BY_CALLS = "the methods that it calls allow it";
    private static final Set<String> PREPARING = Set.of(
            "org.springframework.web.bind.annotation.ModelAttribute",
            "org.springframework.web.bind.annotation.InitBinder");
    private static final int DEEPEST = 200;

    private final Readers readers;
    private final Logic logic;
    private final CallGraph graph;
    private final Summaries summaries;
    private final boolean hasRules;
    private final IdentityHashMap<Guard, Access> demands = new IdentityHashMap<>();
    private final Map<CallGraph.Frame, Access> needed = new HashMap<>();
    private final IdentityHashMap<Object, List<CallGraph.Edge>> preparations = new IdentityHashMap<>();

    /** What the calls demand, and the keys of the secured methods among them. */
    public record Result(Access access, SortedSet<BeanMethod> calls) {}

    private Reach(Readers readers, CallGraph graph, boolean hasRules) {
        this.readers = readers;
        this.logic = readers.logic();
        this.graph = graph;
        this.summaries = new Summaries(graph);
        this.hasRules = hasRules;
    }

    public static Reach of(Guards guards, Readers readers, ClassLoader loader, List<Class<?>> controllers) {
        Classes classes = new Classes(
                loader,
                Stream.concat(controllers.stream(), guards.all().stream().map(Guard::type)));
        return new Reach(readers, new CallGraph(guards, classes), guards.hasRules());
    }

    /**
     * Whoever passes every rule that could be reached gets through, and whoever fails one that lies on every path does not.
     * For the others it depends on the call.
     */
    public Result from(Object controller, Guard handler, Supplier<List<Object>> advice) {
        SortedSet<BeanMethod> calls = new TreeSet<>();
        if (!hasRules) {
            return new Result(logic.constant(true), calls);
        }
        Access access = readers.orUnknown("the code behind the handler", () -> {
            List<CallGraph.Edge> entry = new ArrayList<>();
            graph.enter(
                    controller, null, CallGraph.descriptorOf(handler.method()), Arrays.asList(controller), 0, entry);
            CallGraph.Frame start = entry.isEmpty() ? null : entry.get(0).frame();
            entry.addAll(preparationsOf(controller));
            advice.get().forEach(bean -> entry.addAll(preparationsOf(bean)));
            Set<Access> rules = new LinkedHashSet<>();
            Summaries.Summary behind = summaries.of(entry);
            for (Guard guard : summaries.guardsOf(behind)) {
                rules.add(demandOf(guard));
                calls.add(guard.key());
            }
            rules.removeIf(rule -> rule.grants().equals(handler.access().grants())
                    && rule.grantsNobody().equals(handler.access().grantsNobody()));
            if (behind.leavesThread()) {
                rules.add(logic.constant(false));
            }
            if (rules.isEmpty()) {
                return logic.constant(true);
            }
            Access depends = logic.impersonal(logic.named(BY_CALLS));
            return behind.changesCaller() || handler.runsAs()
                    ? depends
                    : rules.stream()
                            .reduce(Access::and)
                            .orElseThrow()
                            .orElse(start == null ? depends : neededBy(start, 0).and(depends));
        });
        return new Result(access, calls);
    }

    /** The method's conditions speak of its own arguments, so a route has one name for all of them. */
    private Access demandOf(Guard guard) {
        return demands.computeIfAbsent(guard, this::workOutDemand);
    }

    private Access workOutDemand(Guard guard) {
        Access enough = guard.access().bound(logic, false);
        Access least = guard.access().bound(logic, true);
        String name = ClassUtils.getShortName(guard.type()) + "." + guard.signature() + " allows it";
        return enough.equals(least) ? enough : enough.orElse(least.and(logic.impersonal(logic.named(name))));
    }

    /** Spring MVC calls the {@code @ModelAttribute} and {@code @InitBinder} methods of a controller and its advice before a handler. */
    private List<CallGraph.Edge> preparationsOf(Object controller) {
        return preparations.computeIfAbsent(controller, unused -> {
            List<CallGraph.Edge> found = new ArrayList<>();
            graph.addAnnotated(controller, PREPARING, found);
            return found;
        });
    }

    /** What a caller must at least meet for the code to return. Recursion adds nothing to it. */
    private Access neededBy(CallGraph.Frame frame, int depth) {
        Access known = needed.get(frame);
        if (known != null || depth > DEEPEST) {
            return known == null ? logic.constant(true) : known;
        }
        Access all = logic.constant(true);
        needed.put(frame, all);
        Map<Access, Set<Integer>> steps = new LinkedHashMap<>();
        for (CallGraph.Edge edge : graph.from(frame)) {
            Guard guard = edge.guard();
            CallGraph.Frame next = edge.frame();
            if (edge.step() >= 0 && guard != null) {
                steps.computeIfAbsent(demandOf(guard), unused -> new HashSet<>())
                        .add(edge.step());
            }
            if (edge.step() >= 0 && next != null) {
                steps.computeIfAbsent(neededBy(next, depth + 1), unused -> new HashSet<>())
                        .add(edge.step());
            }
        }
        for (Map.Entry<Access, Set<Integer>> rule : steps.entrySet()) {
            if (!rule.getKey().isOpen() && isOnEveryPath(frame.body(), rule.getValue())) {
                all = all.and(rule.getKey());
            }
        }
        needed.put(frame, all);
        return all;
    }

    private static boolean isOnEveryPath(Body body, Set<Integer> steps) {
        return body.canReturnPast(Set.of()) && !body.canReturnPast(steps);
    }
}
