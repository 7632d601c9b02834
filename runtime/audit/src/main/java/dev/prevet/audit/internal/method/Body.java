package dev.prevet.audit.internal.method;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The calls in one method's bytecode, and the ways in which control passes among them. */
final class Body {
    /** Where a value comes from. Given the method's arguments by slot, it finds the object, or null if that is not known. */
    interface Origin {
        Origin UNKNOWN = arguments -> null;

        @Nullable
        Object in(List<@Nullable Object> arguments);
    }

    /** An object that the code creates. */
    record Created(String type) {}

    /**
     * A call.
     *
     * @param virtual whether the class of the first operand chooses the method
     * @param operands by slot, the receiver first
     * @param step its place in the flow, or -1 for a lambda, which may run at any time or never
     */
    record Call(String owner, String name, String descriptor, boolean virtual, List<Origin> operands, int step) {}

    /** A lambda or method reference, with the interface that it implements. */
    record Lambda(String type, Call call) {}

    final List<Call> calls = new ArrayList<>();
    final List<Lambda> lambdas = new ArrayList<>();

    /** For each step, those that can follow it. */
    final List<List<Integer>> next = new ArrayList<>();

    /** For each step, the handlers that would catch a denial from it. */
    final Map<Integer, List<Integer>> catchers = new HashMap<>();

    final BitSet returns = new BitSet();

    /** Whether the method can return although each of the given steps denies. */
    boolean canReturnPast(Set<Integer> denying) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        while (!pending.isEmpty()) {
            int step = pending.pop();
            if (returns.get(step)) {
                return true;
            }
            if (!seen.get(step)) {
                seen.set(step);
                pending.addAll(denying.contains(step) ? catchers.getOrDefault(step, List.of()) : next.get(step));
            }
        }
        return false;
    }
}
