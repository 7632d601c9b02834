package dev.prevet.audit.internal.code;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Which steps of a method each of its decisions controls. A side that can only throw does not count as another way to the
 * end, so a check of the arguments controls its own {@code throw}, and not the rest of the method.
 */
public final class Control {
    private final Flow flow;

    /** For each step that can lead to a return, the steps on every such way. Null for any other step. */
    private final @Nullable BitSet[] ahead;

    private final SortedMap<Integer, Map<String, BitSet>> sides = new TreeMap<>();

    Control(Flow flow) {
        this.flow = flow;
        this.ahead = new BitSet[flow.ops.length];
        for (boolean changed = true; changed; ) {
            changed = false;
            for (int step = ahead.length - 1; step >= 0; step--) {
                BitSet common = aheadOf(step);
                changed |= !Objects.equals(common, ahead[step]);
                ahead[step] = common;
            }
        }
        for (int step : flow.steps()) {
            if (flow.op(step) instanceof Op.Jump jump && jump.decides()) {
                Map<String, BitSet> regions = new TreeMap<>();
                jump.targets().forEach((label, target) -> regions.put(label, regionOf(step, target)));
                sides.put(step, regions);
            }
        }
    }

    private @Nullable BitSet aheadOf(int step) {
        BitSet common = flow.op(step) instanceof Op.Return ? new BitSet() : null;
        for (int next : flow.successors.get(step)) {
            BitSet later = ahead[next];
            if (later != null && common == null) {
                common = (BitSet) later.clone();
            } else if (later != null && common != null) {
                common.and(later);
            }
        }
        if (common != null) {
            common.set(step);
        }
        return common;
    }

    private BitSet regionOf(int decision, int first) {
        BitSet joined = Objects.requireNonNullElse(ahead[decision], new BitSet());
        BitSet region = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(first));
        while (!pending.isEmpty()) {
            int step = pending.pop();
            if (!joined.get(step) && !region.get(step)) {
                region.set(step);
                pending.addAll(flow.successors.get(step));
            }
        }
        return region;
    }

    public Set<Integer> decisions() {
        return sides.keySet();
    }

    /** By label, the steps that run only if the decision goes that way. */
    public Map<String, BitSet> sidesOf(int decision) {
        return sides.getOrDefault(decision, Map.of());
    }

    /** The decisions that can keep a step from running. */
    public List<Integer> over(int step) {
        return sides.entrySet().stream()
                .filter(each -> each.getValue().values().stream().anyMatch(region -> region.get(step)))
                .map(Map.Entry::getKey)
                .toList();
    }

    /** Whether the method can still return from a step on. */
    public boolean canReturn(int step) {
        return ahead[step] != null;
    }

    /** Whether the method can return although the step throws. */
    public boolean swallows(int step) {
        return !swallowersOf(step).isEmpty();
    }

    /** The types by which the method catches what the step throws, and goes on. A {@code finally} that returns catches all. */
    public List<String> swallowersOf(int step) {
        return flow.catches.stream()
                .filter(clause -> clause.start() <= step && step < clause.end() && canReturn(clause.handler()))
                .map(clause -> Objects.requireNonNullElse(clause.type(), "java/lang/Throwable"))
                .toList();
    }

    /** Whether the method can return without having come to any of the steps. */
    public boolean canAvoid(Set<Integer> steps) {
        BitSet seen = new BitSet();
        Deque<Integer> pending = new ArrayDeque<>(List.of(0));
        while (!pending.isEmpty()) {
            int step = pending.pop();
            if (flow.op(step) instanceof Op.Return) {
                return true;
            }
            if (!seen.get(step) && !steps.contains(step)) {
                seen.set(step);
                pending.addAll(flow.successors.get(step));
                if (flow.op(step) instanceof Op.Call || flow.op(step) instanceof Op.Throw) {
                    flow.catches.stream()
                            .filter(clause -> clause.start() <= step && step < clause.end())
                            .forEach(clause -> pending.add(clause.handler()));
                }
            }
        }
        return false;
    }
}
