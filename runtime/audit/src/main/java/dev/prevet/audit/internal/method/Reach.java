package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.spring.Readers;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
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
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.core.annotation.MergedAnnotations;

/** The secured methods behind a handler, and what they demand of its caller. */
public final class Reach {
    private static final String BY_CALLS = "the methods that it calls allow it";
    private static final String MODEL_ATTRIBUTE = "org.springframework.web.bind.annotation.ModelAttribute";
    private static final Set<String> PREPARING =
            Set.of(MODEL_ATTRIBUTE, "org.springframework.web.bind.annotation.InitBinder");
    private static final int DEEPEST = 200;

    private final Readers readers;
    private final Logic logic;
    private final CallGraph graph;
    private final Summaries summaries;
    private final CodeGuards inCode;
    private final boolean idle;
    private final IdentityHashMap<Guard, Access> demands = new IdentityHashMap<>();
    private final Map<CallGraph.Frame, Access> needed = new HashMap<>();
    private final IdentityHashMap<Object, List<CallGraph.Edge>> preparations = new IdentityHashMap<>();

    /**
     * What lies behind an entry point.
     *
     * @param calls the secured methods
     * @param checks the guards in code and the aspects, whose inputs name the handler's parameters as in {@code #p0}, or {@code #c0} for one that holds the caller
     * @param logins the guards that only find the caller, which count where a request may have none
     * @param forwards where it sends the request on to
     * @param readsCaller whether its code looks at the caller at all
     */
    public record Result(
            Access access,
            SortedSet<BeanMethod> calls,
            SortedSet<Check> checks,
            SortedSet<Check> logins,
            SortedSet<Forward> forwards,
            boolean readsCaller) {
        public static Result of(Access access) {
            return new Result(access, new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), new TreeSet<>(), false);
        }
    }

    private Reach(Readers readers, Guards guards, Classes classes) {
        this.readers = readers;
        this.logic = readers.logic();
        this.graph = new CallGraph(guards, classes, readers);
        Signs signs = Signs.of(readers.beans(), readers.prints().classes());
        this.summaries = new Summaries(graph, type -> !readers.formatOne() && classes.isOwn(type), signs);
        this.inCode = new CodeGuards(graph, summaries, readers.deciders(), signs);
        this.idle = readers.formatOne() && !guards.hasRules();
    }

    /** Format 1 took the class of every controller for the application's own. */
    public static Reach of(Guards guards, Readers readers, List<Class<?>> controllers) {
        return new Reach(
                readers,
                guards,
                readers.formatOne()
                        ? new Classes(
                                readers.beans().loader(),
                                Stream.concat(
                                        controllers.stream(),
                                        guards.all().stream().map(Guard::type)),
                                true)
                        : readers.prints().classes());
    }

    /**
     * Behind a method of a controller. Whoever passes every rule that could be reached gets through, and whoever fails one
     * that lies on every path does not. For the others it depends on the call.
     *
     * @param isCaller which of its parameters a framework fills with the caller
     */
    public Result from(Object controller, Guard handler, IntPredicate isCaller, Supplier<List<Object>> advice) {
        return orUnknown(() -> {
            List<CallGraph.Edge> entry = new ArrayList<>();
            graph.enter(controller, null, Classes.descriptorOf(handler.method()), Arrays.asList(controller), 0, entry);
            CallGraph.Frame start = entry.isEmpty() ? null : entry.get(0).frame();
            entry.addAll(preparationsOf(controller));
            advice.get().forEach(bean -> entry.addAll(preparationsOf(bean)));
            return resultOf(entry, start, handler, isCaller);
        });
    }

    /** Behind an object that a framework calls by an interface of its own, such as a servlet. */
    public Result fromCallbacksOf(Object handler) {
        return orUnknown(() -> {
            List<CallGraph.Edge> entry = new ArrayList<>();
            graph.enterCallbacks(handler, entry);
            return resultOf(entry, null, null, position -> false);
        });
    }

    /** Behind a framework's code that calls some of these methods of a bean. */
    public Result fromAnyOf(Object bean, List<Method> methods) {
        return orUnknown(() -> {
            List<CallGraph.Edge> entry = new ArrayList<>();
            methods.forEach(
                    method -> graph.enter(bean, method, Classes.descriptorOf(method), Arrays.asList(bean), -1, entry));
            return resultOf(entry, null, null, position -> false);
        });
    }

    private Result orUnknown(Supplier<Result> reading) {
        try {
            return idle ? Result.of(logic.constant(true)) : reading.get();
        } catch (RuntimeException | LinkageError failure) {
            return Result.of(readers.unread("the code behind the handler", failure));
        }
    }

    private Result resultOf(
            List<CallGraph.Edge> entry,
            CallGraph.@Nullable Frame start,
            @Nullable Guard handler,
            IntPredicate isCaller) {
        Summaries.Summary behind = summaries.of(entry);
        List<Guard> secured = summaries.guardsOf(behind.guards()).stream()
                .filter(Guard::isSecured)
                .toList();
        SortedSet<Check> checks = new TreeSet<>();
        SortedSet<Check> logins = new TreeSet<>();
        Set<Type> prepared = new HashSet<>();
        for (CallGraph.Edge edge : readers.formatOne() ? List.<CallGraph.Edge>of() : entry) {
            CallGraph.Frame frame = edge.frame();
            if (frame != null
                    && !frame.equals(start)
                    && addGuardsInCode(frame, callerAmong(frame.body()), false, checks, logins)
                            .returnsCaller()) {
                prepared.add(Type.getReturnType(frame.body().descriptor()));
            }
        }
        if (start != null && !readers.formatOne()) {
            // A model attribute may hold the caller. A string or a number is far more often a parameter of the request.
            Type[] types = Type.getArgumentTypes(start.body().descriptor());
            IntPredicate isPrepared = position -> prepared.contains(types[position])
                    && (types[position].getDescriptor().matches("L(?!java/).*")
                            || (handler != null
                                    && MergedAnnotations.from(handler.method().getParameters()[position])
                                            .isPresent(MODEL_ATTRIBUTE)));
            if (addGuardsInCode(start, isCaller.or(isPrepared), true, checks, logins)
                    .refuses()) {
                checks.add(new Check(Check.Kind.REFUSAL, "", "", false));
            }
        }
        if (!readers.formatOne()
                && checks.stream().noneMatch(Check::mayRefuse)
                && (behind.mayGuard() || (start != null && usesAny(start.body(), isCaller)))) {
            checks.add(new Check(Check.Kind.USE, "", "", false));
        }
        boolean guarded = !secured.isEmpty() || !checks.isEmpty();
        Stream.ofNullable(handler)
                .flatMap(own -> own.advice().stream())
                .filter(advice -> guarded || !advice.isCache())
                .forEach(advice -> checks.add(advice.check()));
        summaries.guardsOf(behind.guards()).stream()
                .flatMap(guard -> guard.advice().stream())
                .filter(advice -> !advice.isCache())
                .forEach(advice -> checks.add(advice.check()));
        summaries.guardsOf(behind.cached()).stream()
                .flatMap(guard -> guard.advice().stream())
                .forEach(advice -> checks.add(advice.check()));
        return new Result(
                accessOf(secured, behind, handler != null && handler.mayBeSkipped() ? null : start, handler),
                secured.stream().map(Guard::key).collect(Collectors.toCollection(TreeSet::new)),
                checks,
                logins,
                new TreeSet<>(behind.forwards()),
                behind.mayGuard()
                        || (handler != null
                                && IntStream.range(0, handler.method().getParameterCount())
                                        .anyMatch(isCaller)));
    }

    private static boolean usesAny(Body body, IntPredicate parameters) {
        int[] slots = body.parameterSlots();
        return IntStream.range(0, slots.length)
                .anyMatch(i -> parameters.test(i)
                        && !body.flow().usersOf(Flow.slotOf(slots[i])).isEmpty());
    }

    private static IntPredicate callerAmong(Body body) {
        Type[] types = Type.getArgumentTypes(body.descriptor());
        return position -> types[position].getClassName().matches(".*(Principal|Authentication|UserDetails)");
    }

    private CodeGuards.Found addGuardsInCode(
            CallGraph.Frame frame, IntPredicate isCaller, boolean isHandler, Set<Check> checks, Set<Check> logins) {
        Map<Integer, String> names = new HashMap<>();
        BitSet fromCaller = new BitSet();
        int[] slots = frame.body().parameterSlots();
        for (int i = 0; i < slots.length; i++) {
            int slot = slots[i];
            fromCaller.set(slot, isCaller.test(i));
            names.put(slot, isCaller.test(i) ? isHandler ? "#c" + i : "caller" : isHandler ? "#p" + i : "input");
        }
        CodeGuards.Found found = inCode.in(frame, fromCaller);
        for (CodeGuards.Use use : found.uses()) {
            Check.Kind kind = Check.Kind.of(use.name());
            if (use.way().isEmpty() && (kind == Check.Kind.ARGUMENTS || kind == Check.Kind.GATE)) {
                continue;
            }
            String inputs = use.inputs().stream()
                    .map(sources -> sources.isEmpty()
                            ? "_"
                            : sources.stream()
                                    .map(slot -> names.getOrDefault(slot, "_"))
                                    .collect(Collectors.joining("+")))
                    .collect(Collectors.joining(", "))
                    .replaceFirst("(^|, )_(, _)*$", "");
            boolean finds = use.effect() == CodeGuards.Effect.FINDS;
            (finds ? logins : checks)
                    .add(new Check(
                            use.name(),
                            kind == Check.Kind.ARGUMENTS ? "" : inputs,
                            use.way().isEmpty()
                                    ? ""
                                    : Fingerprint.hashOf(use.way().toString()),
                            !finds && use.effect() != CodeGuards.Effect.NARROWS));
        }
        return found;
    }

    private Access accessOf(
            List<Guard> secured, Summaries.Summary behind, CallGraph.@Nullable Frame start, @Nullable Guard handler) {
        Set<Access> rules = secured.stream().map(this::demandOf).collect(Collectors.toCollection(LinkedHashSet::new));
        rules.removeIf(rule -> handler != null
                && rule.grants().equals(handler.access().grants())
                && rule.grantsNobody().equals(handler.access().grantsNobody()));
        if (behind.leavesThread()) {
            rules.add(logic.constant(false));
        }
        if (rules.isEmpty()) {
            return logic.constant(true);
        }
        Access depends = logic.impersonal(logic.named(BY_CALLS));
        return behind.changesCaller() || (handler != null && handler.changesCaller())
                ? depends
                : rules.stream()
                        .reduce(Access::and)
                        .orElseThrow()
                        .orElse(start == null ? depends : neededBy(start, 0).and(depends));
    }

    /** The method's conditions speak of its own arguments, so a route has one name for all of them. */
    private Access demandOf(Guard guard) {
        return demands.computeIfAbsent(guard, this::workOutDemand);
    }

    private Access workOutDemand(Guard guard) {
        Access enough = guard.access().bound(logic, false);
        Access least = guard.access().bound(logic, true);
        String name = guard.key().shortTitle() + BeanMethod.ALLOWS;
        return enough.equals(least) ? enough : enough.orElse(least.and(logic.impersonal(logic.named(name))));
    }

    /** Spring MVC calls the {@code @ModelAttribute} and {@code @InitBinder} methods of a controller and its advice before a handler. */
    private List<CallGraph.Edge> preparationsOf(Object controller) {
        return preparations.computeIfAbsent(controller, unused -> {
            List<CallGraph.Edge> found = new ArrayList<>();
            graph.addAnnotated(controller, PREPARING, method -> true, found);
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
