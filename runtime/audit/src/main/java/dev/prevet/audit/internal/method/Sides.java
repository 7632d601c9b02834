package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Control;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What one decision does with the callers that it tells apart: it turns some of them away, or it treats them differently. */
final class Sides {
    private static final Pattern MAKES_AN_ERROR =
            Pattern.compile("(?i).*(error|fail|forbid|den[yi]|unauth|notFound|reject|refus).*");

    private final CallerData data;
    private final Flow flow;
    private final Control control;

    Sides(CallerData data) {
        this.data = data;
        this.flow = data.flow;
        this.control = flow.control();
    }

    /** Whether one of its sides throws, or returns with nothing. */
    boolean refuses(int decision) {
        return control.sidesOf(decision).values().stream().anyMatch(this::isRefusal);
    }

    boolean isRefusal(BitSet side) {
        return !side.isEmpty() && (side.stream().noneMatch(control::canReturn) || isBare(side) || callsAThrower(side));
    }

    /** The side does nothing but call a helper that cannot return. */
    private boolean callsAThrower(BitSet side) {
        List<Integer> deeds = side.stream()
                .filter(step -> flow.isCommand(step) || control.decisions().contains(step))
                .boxed()
                .toList();
        return deeds.size() == 1
                && !control.swallows(deeds.get(0))
                && !data.edgesAt(deeds.get(0)).isEmpty()
                && data.edgesAt(deeds.get(0)).stream()
                        .allMatch(edge -> edge.step() >= 0
                                && !Objects.requireNonNull(edge.frame()).body().canReturnPast(Set.of()));
    }

    /** Such a side gives an answer that it makes from constants. */
    private boolean isBare(BitSet side) {
        boolean returns = side.stream().anyMatch(step -> flow.op(step) instanceof Op.Return);
        return returns
                && side.stream().noneMatch(control.decisions()::contains)
                && (side.stream().anyMatch(step -> data.signs.refuses(flow.op(step)))
                        || side.stream().allMatch(step -> isBare(step, side)));
    }

    private boolean isBare(int step, BitSet side) {
        Op op = flow.op(step);
        if (op instanceof Op.Field field) {
            return field.isStatic() && !field.writes() && !field.descriptor().matches("\\[.*|Ljava/util/.*");
        }
        if (op instanceof Op.Call call && MAKES_AN_ERROR.matcher(call.name()).matches()) {
            return true;
        }
        if (op instanceof Op.Call call && call.virtual() && !data.edgesAt(step).isEmpty()) {
            return false;
        }
        return !(op instanceof Op.Call || op instanceof Op.Return)
                || (flow.isCommand(step)
                        && op instanceof Op.Call call
                        && call.owner().contains("Response"))
                || (op instanceof Op.Call call && call.name().matches("format(ted)?|valueOf"))
                || IntStream.range(0, flow.operandsOf(step).size())
                        .mapToObj(operand -> flow.rootsOf(step, operand))
                        .flatMap(Set::stream)
                        .allMatch(root -> root >= 0 ? side.get(root) : data.isThis(root));
    }

    /** The steps that run for some of its callers and not for others, apart from those that cannot lead to a return. */
    BitSet exclusiveTo(int decision) {
        BitSet some = new BitSet();
        BitSet all = null;
        for (BitSet side : control.sidesOf(decision).values()) {
            some.or(side);
            if (all == null) {
                all = (BitSet) side.clone();
            } else {
                all.and(side);
            }
        }
        some.andNot(Objects.requireNonNullElse(all, new BitSet()));
        BitSet steps = new BitSet();
        some.stream()
                .filter(step -> flow.op(step) != null && control.canReturn(step))
                .filter(step -> !(flow.op(step) instanceof Op.Jump jump && !jump.decides()))
                .forEach(steps::set);
        return steps;
    }
}
