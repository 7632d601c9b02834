package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.springframework.beans.BeanUtils;

/** Which values of one frame come from the caller's identity. */
final class CallerData {
    /** The result of a change says how it went, and nothing about the caller. */
    private static final Pattern CHANGE =
            Pattern.compile("(save|insert|update|delete|remove|add|create|persist|merge|put|send|publish).*");

    private static final Pattern RIGHTS = Pattern.compile(
            ".*[.$](String|Long|Integer|\\w*(Role|Perm|Authorit|Privilege|Grant|Right|Scope|Member|Group|Acl|Access)\\w*)>?");

    private static final int MOST_FIELDS = 6;

    final CallGraph.Frame frame;
    final Flow flow;
    final Signs signs;
    private final BitSet parameters;
    private final BitSet derived = new BitSet();
    private final Map<Integer, List<CallGraph.Edge>> edges;
    private final BiFunction<CallGraph.Frame, BitSet, CodeGuards.Found> behind;
    private final Classes classes;

    /** What lies behind the calls that get none of the caller's data. */
    private final IdentityHashMap<CallGraph.Edge, CodeGuards.Found> plain = new IdentityHashMap<>();

    /** The function tells what a called frame does, given the slots that get the caller's data. */
    CallerData(
            CallGraph.Frame frame,
            BitSet parameters,
            List<CallGraph.Edge> edges,
            Classes classes,
            Signs signs,
            BiFunction<CallGraph.Frame, BitSet, CodeGuards.Found> behind) {
        this.frame = frame;
        this.flow = frame.body().flow();
        this.parameters = parameters;
        this.edges = edges.stream()
                .filter(edge -> edge.frame() != null
                        && classes.isOwn(edge.frame().body().owner()))
                .collect(Collectors.groupingBy(CallGraph.Edge::at));
        this.classes = classes;
        this.signs = signs;
        this.behind = behind;
    }

    void trace() {
        for (int before = -1; before != derived.cardinality(); ) {
            before = derived.cardinality();
            for (int step = 0; step < flow.size(); step++) {
                if (!derived.get(step) && derives(step)) {
                    derived.set(step);
                }
            }
        }
    }

    private boolean derives(int step) {
        Op op = flow.op(step);
        if (op instanceof Op.Create created) {
            // A list of objections tells what a decision on the caller has found.
            Class<?> type = classes.find(created.type());
            return type != null
                    && flow.fillersOf(step).stream()
                            .anyMatch(filler ->
                                    (takes(filler) || (Collection.class.isAssignableFrom(type) && isChosen(filler)))
                                            && (!classes.isOwn(type)
                                                    || (flow.op(filler) instanceof Op.Call made
                                                            && made.name().equals("<init>")
                                                            && isSmallValue(type))));
        }
        if (!(op instanceof Op.Call call)) {
            return takes(step) || flow.fillersOf(step).stream().anyMatch(this::takes);
        }
        if (signs.readsCaller(flow, step) || tellsOfARefusal(call, step)) {
            return true;
        }
        List<CallGraph.Edge> direct =
                edgesAt(step).stream().filter(edge -> isDirect(edge, call)).toList();
        if (direct.isEmpty()) {
            return (takes(step) && !CHANGE.matcher(call.name()).matches() && !loadsRecords(call, step))
                    || edgesAt(step).stream().anyMatch(edge -> found(edge, step).returnsCaller());
        }
        return direct.stream().anyMatch(edge -> found(edge, step).returnsCaller());
    }

    /** A guard that only sends an error leaves it to its caller to stop. */
    private boolean tellsOfARefusal(Op.Call call, int step) {
        return call.owner().endsWith("ServletResponse")
                && call.name().matches("isCommitted|getStatus")
                && edges.keySet().stream()
                        .filter(earlier -> earlier >= 0 && earlier < step)
                        .anyMatch(earlier -> edgesAt(earlier).stream()
                                .anyMatch(edge -> !found(edge, earlier).uses().isEmpty()));
    }

    /** Such as the criteria of a query, or the application's own view of the caller. An entity that names its author is more than that. */
    private static boolean isSmallValue(Class<?> type) {
        return !Throwable.class.isAssignableFrom(type)
                && type.getDeclaredFields().length <= MOST_FIELDS
                && Arrays.stream(type.getDeclaredAnnotations())
                        .noneMatch(each -> each.annotationType().getSimpleName().matches("Entity|Table|Document"));
    }

    /** What a repository finds for the caller is the caller's data if it is the caller's account or rights. Orders and messages are not. */
    private boolean loadsRecords(Op.Call call, int step) {
        Class<?> owner = classes.find(call.owner());
        Method method =
                owner != null && owner.isInterface() && classes.isOwn(owner) && call.virtual() && !takes(step, 0)
                        ? Classes.methodOf(owner, call.method())
                        : null;
        if (method == null || BeanUtils.isSimpleValueType(method.getReturnType())) {
            return false;
        }
        boolean byCallerAlone =
                IntStream.range(1, flow.operandsOf(step).size()).allMatch(operand -> takes(step, operand));
        boolean several = Iterable.class.isAssignableFrom(method.getReturnType());
        return !RIGHTS.matcher(method.getGenericReturnType().getTypeName()).matches() && (several || !byCallerAlone);
    }

    /** The calls at a step that lead to the application's own code. */
    List<CallGraph.Edge> edgesAt(int step) {
        return edges.getOrDefault(step, List.of());
    }

    /** Whether the operands of the call are the arguments of the frame, which they are not where a library calls back. */
    static boolean isDirect(CallGraph.Edge edge, Op.Call call) {
        CallGraph.Frame called = edge.frame();
        return called != null
                && call.name().equals(called.body().name())
                && call.descriptor().equals(called.body().descriptor());
    }

    CodeGuards.Found found(CallGraph.Edge edge, int step) {
        BitSet slots = new BitSet();
        if (takes(step) && flow.op(step) instanceof Op.Call call && isDirect(edge, call)) {
            IntStream.range(0, call.slots().size())
                    .filter(operand -> takes(step, operand))
                    .forEach(operand -> slots.set(call.slots().get(operand)));
        }
        return slots.isEmpty()
                ? plain.computeIfAbsent(edge, unused -> behind.apply(Objects.requireNonNull(edge.frame()), slots))
                : behind.apply(Objects.requireNonNull(edge.frame()), slots);
    }

    private boolean isEmpty() {
        return derived.isEmpty() && parameters.isEmpty();
    }

    boolean isDerived(int source) {
        return Flow.isParameter(source) ? parameters.get(Flow.slotOf(source)) : derived.get(source);
    }

    boolean isThis(int source) {
        return source == Flow.slotOf(0) && !Modifier.isStatic(frame.body().modifiers()) && !isDerived(source);
    }

    /** Whether any operand of a step comes from the caller. */
    boolean takes(int step) {
        return !isEmpty() && IntStream.range(0, flow.operandsOf(step).size()).anyMatch(operand -> takes(step, operand));
    }

    /** A value also comes from the caller if a decision on the caller chooses it among constants. */
    boolean takes(int step, int operand) {
        List<Integer> sources = flow.operandsOf(step).get(operand);
        return !isEmpty()
                && sources.stream()
                        .anyMatch(source ->
                                isDerived(source) || (sources.size() > 1 && isConstant(source) && isChosen(source)));
    }

    boolean isConstant(int source) {
        return (flow.passesOn(source) ? flow.rootsOf(source, 0) : Set.of(source))
                .stream()
                        .map(flow::op)
                        .allMatch(
                                op -> op instanceof Op.Constant || (op instanceof Op.Field field && field.isStatic()));
    }

    private boolean isChosen(int step) {
        return !isEmpty()
                && flow.control().over(step).stream()
                        .anyMatch(decision -> flow.operandsOf(decision).stream()
                                .flatMap(List::stream)
                                .anyMatch(this::isDerived));
    }

    boolean returnsCaller() {
        boolean answersYesOrNo = frame.body().descriptor().matches(".*\\)(Z|Ljava/lang/Boolean;)");
        return flow.steps().stream()
                .anyMatch(step -> flow.op(step) instanceof Op.Return
                        && (takes(step) || (answersYesOrNo && isChosen(step)) || returnsItselfWithCaller(step)));
    }

    /** As a builder does. */
    private boolean returnsItselfWithCaller(int step) {
        return flow.rootsOf(step, 0).stream().anyMatch(this::isThis)
                && flow.steps().stream()
                        .anyMatch(each -> flow.op(each) instanceof Op.Field field && field.writes() && takes(each));
    }
}
