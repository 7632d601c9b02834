package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.print.Fingerprints;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The instructions of a frame on which some others depend, as a text that is blind to names and to the rest of the method. */
final class Slice {
    private final CallerData data;
    private final Flow flow;
    private final Fingerprints prints;
    private final SortedSet<Integer> steps = new TreeSet<>();
    private final List<Integer> parameters = new ArrayList<>();
    private final Sides sides;
    private final KnownValues values;

    /** The steps on the sides of the decisions that treat callers differently. */
    private final BitSet forked = new BitSet();

    Slice(CallerData data, Fingerprints prints) {
        this.data = data;
        this.flow = data.flow;
        this.prints = prints;
        this.sides = new Sides(data);
        this.values = new KnownValues(data, prints);
    }

    /** A step, with what it is given, and the decisions that can keep it from running. */
    void add(int step) {
        addValue(step);
        addDecisionsOver(step);
    }

    /** What a decision does for some callers and not for others, and the values that the others keep. */
    void addSides(int decision) {
        BitSet exclusive = sides.exclusiveTo(decision);
        forked.or(exclusive);
        exclusive.stream().forEach(this::addValue);
        flow.steps().stream()
                .flatMap(step -> flow.operandsOf(step).stream())
                .filter(sources ->
                        sources.size() > 1 && sources.stream().anyMatch(source -> source >= 0 && exclusive.get(source)))
                .forEach(this::addSources);
    }

    void addDecisionsOver(int step) {
        flow.control().over(step).forEach(this::addValue);
    }

    /** Gives the parameters from which the operand comes. */
    Set<Integer> addOperand(int step, int operand) {
        Slice alone = new Slice(data, prints);
        alone.addSources(flow.operandsOf(step).get(operand));
        steps.addAll(alone.steps);
        return new TreeSet<>(alone.parameters);
    }

    private void addSources(List<Integer> sources) {
        for (int source : sources) {
            addValue(source);
            if (sources.size() > 1 && source >= 0) {
                addDecisionsOver(source);
            }
        }
    }

    private void addValue(int source) {
        if (Flow.isParameter(source)) {
            if (!data.isThis(source) && !parameters.contains(Flow.slotOf(source))) {
                parameters.add(Flow.slotOf(source));
            }
        } else if (steps.add(source)) {
            flow.operandsOf(source).forEach(this::addSources);
            flow.fillersOf(source).forEach(this::addValue);
        }
    }

    /** The slots of the parameters that it reads, in the order in which its text numbers them. */
    List<Integer> parameters() {
        return parameters;
    }

    boolean contains(int step) {
        return steps.contains(step);
    }

    /** Empty text where it does no more than pass parameters on. */
    String text() {
        List<Integer> shown = steps.stream()
                .filter(step -> flow.op(step) != null && (!flow.passesOn(step) || isChoice(step)))
                .toList();
        StringBuilder text = new StringBuilder();
        for (int step : shown) {
            text.append(
                    flow.op(step) instanceof Op.Jump jump
                            ? jump.test() + (jump.testsForNull() ? rankOf(step) : "") + outcomesOf(step, jump, shown)
                            : textOf(step));
            for (int operand = 0; operand < flow.operandsOf(step).size(); operand++) {
                text.append(flow.rootsOf(step, operand).stream()
                        .map(root -> Flow.isParameter(root)
                                ? "p" + parameters.indexOf(Flow.slotOf(root))
                                : shown.indexOf(root))
                        .toList());
            }
            text.append('\n');
        }
        return text.toString();
    }

    /** Spring passes null for a principal of another class, so it counts how far down the application's own classes that is. */
    private String rankOf(int test) {
        Body body = data.frame.body();
        return flow.rootsOf(test, 0).stream()
                .filter(root -> Flow.isParameter(root) && data.isDerived(root))
                .flatMap(root -> Stream.ofNullable(body.typeOfSlot(Flow.slotOf(root))))
                .flatMap(name -> Stream.ofNullable(prints.classes().find(name)))
                .map(type -> Classes.supertypesOf(type).stream()
                        .filter(prints.classes()::isOwn)
                        .count())
                .filter(rank -> rank > 0)
                .map(rank -> " of rank " + rank)
                .collect(Collectors.joining());
    }

    /** Which side stores which value matters, and a variable of the side's own does not. */
    private boolean isChoice(int step) {
        return forked.get(step)
                && flow.op(step) instanceof Op.Local
                && flow.steps().stream()
                        .flatMap(each -> flow.operandsOf(each).stream())
                        .anyMatch(sources -> sources.size() > 1 && sources.contains(step));
    }

    private String textOf(int step) {
        Op op = Objects.requireNonNull(flow.op(step));
        String setting = values.settingAt(step);
        if (setting != null) {
            return setting;
        }
        if (op instanceof Op.Field use) {
            return use.name();
        }
        if (op instanceof Op.Call call) {
            return textOf(call, step) + data.signs.scopeOf(call);
        }
        return prints.textOf(op) + prints.outsideOf(op);
    }

    private String textOf(Op.Call call, int step) {
        List<CallGraph.Frame> called = data.edgesAt(step).stream()
                .map(edge -> Objects.requireNonNull(edge.frame()))
                .toList();
        if (called.isEmpty()) {
            return prints.textOfCall(call);
        }
        return called.stream()
                .map(frame -> prints.of(KnownValues.receiverOf(frame), List.of(frame.body()))
                        .fingerprint()
                        .code())
                .sorted()
                .distinct()
                .toList()
                .toString();
    }

    /** What each side of a decision comes to. A refusal counts by its status, and not by its words. */
    private String outcomesOf(int decision, Op.Jump jump, List<Integer> shown) {
        List<Integer> order = jump.targets().values().stream().distinct().toList();
        StringBuilder text = new StringBuilder();
        jump.targets().forEach((label, target) -> {
            BitSet side = flow.control().sidesOf(decision).getOrDefault(label, new BitSet());
            text.append(' ').append(label).append(order.indexOf(target));
            if (!flow.control().canReturn(target)) {
                text.append(" throws");
            } else if (sides.isRefusal(side)) {
                text.append(" refuses");
                side.stream()
                        .filter(step -> flow.op(step) instanceof Op.Call
                                || flow.op(step) instanceof Op.Field
                                || (flow.op(step) instanceof Op.Constant constant
                                        && constant.value() instanceof Integer))
                        .forEach(step -> text.append(textOf(step)));
            } else {
                text.append(side.stream()
                        .map(shown::indexOf)
                        .filter(position -> position >= 0)
                        .boxed()
                        .toList());
            }
        });
        return text.toString();
    }
}
