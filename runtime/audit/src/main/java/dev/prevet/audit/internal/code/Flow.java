package dev.prevet.audit.internal.code;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The instructions of one method, and where their operands come from. A step is the index of an instruction. A source
 * is the step that made a value, or a negative number for a parameter.
 */
public final class Flow {
    static final String NEW_ARRAY = "new array";
    static final String ARRAY_WRITE = "write to an array";
    static final String SWITCH = "switch";
    static final String OTHERWISE = "otherwise";

    /**
     * A catch clause over the steps from its start up to its end.
     *
     * @param type null for {@code finally}
     */
    public record Catch(
            int start, int end, int handler, @Nullable String type) {}

    final @Nullable Op[] ops;
    final List<List<List<Integer>>> operands = new ArrayList<>();
    final List<Set<Integer>> successors = new ArrayList<>();
    final List<Catch> catches = new ArrayList<>();

    /** The steps before which the stack is empty. */
    final BitSet statements = new BitSet();

    /** The calls whose result is dropped, or that have none. */
    final BitSet commands = new BitSet();

    private final int parameterSlots;
    private @Nullable Map<Integer, List<Integer>> fillers;
    private @Nullable Control control;
    private @Nullable List<Integer> steps;

    Flow(int size, int parameterSlots) {
        this.ops = new Op[size];
        this.parameterSlots = parameterSlots;
        operands.addAll(Collections.nCopies(size, List.of()));
        successors.addAll(Collections.nCopies(size, Set.of()));
    }

    public static boolean isParameter(int source) {
        return source < 0;
    }

    /** The slot of a parameter from its source, and the other way round. */
    public static int slotOf(int source) {
        return -1 - source;
    }

    public int size() {
        return ops.length;
    }

    public int parameterSlots() {
        return parameterSlots;
    }

    /** In order, the steps that do something which can matter. Logging is not among them. */
    public List<Integer> steps() {
        if (steps == null) {
            steps = IntStream.range(0, ops.length)
                    .filter(step -> ops[step] != null)
                    .boxed()
                    .toList();
        }
        return steps;
    }

    /** Takes a step out of those that matter. */
    void drop(int step) {
        ops[step] = null;
        steps = null;
    }

    /** Null for a parameter, and for a step that does not matter. */
    public @Nullable Op op(int source) {
        return isParameter(source) ? null : ops[source];
    }

    /** For each operand, the sources that it may have. */
    public List<List<Integer>> operandsOf(int step) {
        return operands.get(step);
    }

    public List<Catch> catches() {
        return catches;
    }

    public boolean isCommand(int step) {
        return commands.get(step);
    }

    /** The sources of an operand, seen through local variables and casts. */
    public SortedSet<Integer> rootsOf(int step, int operand) {
        SortedSet<Integer> roots = new TreeSet<>();
        Set<Integer> seen = new HashSet<>();
        Deque<Integer> pending = new ArrayDeque<>(
                operand < operandsOf(step).size() ? operandsOf(step).get(operand) : List.of());
        while (!pending.isEmpty()) {
            int source = pending.pop();
            if (!passesOn(source)) {
                roots.add(source);
            } else if (seen.add(source)) {
                pending.addAll(operandsOf(source).get(0));
            }
        }
        return roots;
    }

    /** Whether the step only hands its operand on. */
    public boolean passesOn(int source) {
        Op op = op(source);
        return !isParameter(source)
                && (op == null || op instanceof Op.Local || op instanceof Op.Cast)
                && operandsOf(source).size() == 1;
    }

    public boolean writesToArray(int step) {
        return new Op.Plain(ARRAY_WRITE).equals(op(step));
    }

    /** The steps that fill the object or array which a step creates: its constructor, the commands that it is given, and writes to its fields. */
    public List<Integer> fillersOf(int step) {
        if (fillers == null) {
            Map<Integer, List<Integer>> found = new HashMap<>();
            for (int each : steps()) {
                if (writesToArray(each)
                        || ((isCommand(each) || (op(each) instanceof Op.Field field && field.writes()))
                                && operandsOf(each).size() > 1)) {
                    rootsOf(each, 0).stream()
                            .filter(root -> op(root) instanceof Op.Create || new Op.Plain(NEW_ARRAY).equals(op(root)))
                            .forEach(root -> found.computeIfAbsent(root, unused -> new ArrayList<>())
                                    .add(each));
                }
            }
            fillers = found;
        }
        return fillers.getOrDefault(step, List.of());
    }

    /** The steps that take a value as an operand, directly or through local variables. */
    public List<Integer> usersOf(int source) {
        return steps().stream()
                .filter(step -> !passesOn(step)
                        && IntStream.range(0, operandsOf(step).size())
                                .anyMatch(operand -> rootsOf(step, operand).contains(source)))
                .toList();
    }

    /** The steps of the statement that ends in a step. */
    public List<Integer> statementOf(int last) {
        return IntStream.rangeClosed(Math.max(0, statements.previousSetBit(last)), last)
                .filter(step -> ops[step] != null)
                .boxed()
                .toList();
    }

    public Control control() {
        if (control == null) {
            control = new Control(this);
        }
        return control;
    }
}
