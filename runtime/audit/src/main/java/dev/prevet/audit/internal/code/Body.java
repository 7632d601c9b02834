package dev.prevet.audit.internal.code;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodNode;

/** The calls in one method, and the ways in which control passes among them. */
public final class Body {
    /**
     * A call.
     *
     * @param virtual whether the class of the first operand chooses the method
     * @param operands by slot, the receiver first
     * @param step its place in the flow, or -1 for a lambda, which may run at any time or never
     * @param at the step at which it is written
     */
    public record Call(
            String owner, String name, String descriptor, boolean virtual, List<Origin> operands, int step, int at) {}

    /** A lambda or method reference, with the interface that it implements. */
    public record Lambda(String type, Call call) {}

    public final List<Call> calls = new ArrayList<>();
    public final List<Lambda> lambdas = new ArrayList<>();

    /** For each step, those that can follow it. A step is the index of an instruction. */
    final Map<Integer, Set<Integer>> next = new HashMap<>();

    /** For each step, the handlers that would catch a denial from it. */
    final Map<Integer, Set<Integer>> catchers = new HashMap<>();

    final BitSet returns = new BitSet();

    private final Class<?> owner;
    private final MethodNode method;
    private @Nullable Flow flow;

    Body(Class<?> owner, MethodNode method) {
        this.owner = owner;
        this.method = method;
    }

    public Class<?> owner() {
        return owner;
    }

    public String name() {
        return method.name;
    }

    public String descriptor() {
        return method.desc;
    }

    public int modifiers() {
        return method.access;
    }

    /** Null for a constructor or an initializer. */
    public @Nullable Method declaration() {
        return name().startsWith("<") ? null : Classes.methodOf(owner, name() + descriptor());
    }

    public Flow flow() {
        if (flow == null) {
            flow = FlowReader.read(owner, method);
        }
        return flow;
    }

    /** The slot of each parameter, in order. */
    public int[] parameterSlots() {
        Type[] types = Type.getArgumentTypes(descriptor());
        int[] slots = new int[types.length];
        for (int i = 0, slot = Modifier.isStatic(modifiers()) ? 0 : 1; i < types.length; slot += types[i++].getSize()) {
            slots[i] = slot;
        }
        return slots;
    }

    /** The internal name of a parameter's type. Null for the slot of {@code this}. */
    public @Nullable String typeOfSlot(int slot) {
        int position = Arrays.binarySearch(parameterSlots(), slot);
        return position < 0 ? null : Type.getArgumentTypes(descriptor())[position].getInternalName();
    }

    /** Whether it has a {@code throw}. */
    public boolean mayThrow() {
        return flow().steps().stream().anyMatch(step -> flow().op(step) instanceof Op.Throw);
    }

    /** Whether a catch clause for the type takes Spring Security's denial. */
    public static boolean catchesDenial(String type) {
        return type.matches("java/lang/(Throwable|Exception|RuntimeException)|org/springframework/security/.*");
    }

    /** The field whose value it returns, if it does nothing else. */
    public Op.@Nullable Field asGetter() {
        List<Integer> steps = flow().steps();
        return steps.size() == 3 && flow().op(steps.get(1)) instanceof Op.Field field && !field.writes() ? field : null;
    }

    /** Whether the method can return although each of the given steps denies. */
    public boolean canReturnPast(Set<Integer> denying) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        while (!pending.isEmpty()) {
            int step = pending.pop();
            if (returns.get(step)) {
                return true;
            }
            if (!seen.get(step)) {
                seen.set(step);
                pending.addAll((denying.contains(step) ? catchers : next).getOrDefault(step, Set.of()));
            }
        }
        return false;
    }
}
