package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Fingerprints;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What a call of a secured method adds to that method's own line: a constant or the caller as a value that its rule reads, and
 * the decisions in front of a method that is called only for its rule.
 */
final class SecuredCalls {
    private static final Pattern PARAMETER = Pattern.compile("#p(\\d{1,3})\\b");
    private static final Pattern CHECKS = Pattern.compile("(check|verify|assert|require|ensure|authori[sz]e).*");

    private SecuredCalls() {}

    /** Null for any other call. */
    static CodeGuards.@Nullable Use useOf(CallGraph.Edge edge, CallerData data) {
        Guard guard = edge.guard();
        if (guard == null
                || !guard.isSecured()
                || edge.at() < 0
                || !(data.flow.op(edge.at()) instanceof Op.Call call)
                || call.deferred()
                || !call.name().equals(guard.method().getName())) {
            return null;
        }
        List<Set<Integer>> read = Logic.textsOf(guard.access().grants()).stream()
                .flatMap(text -> PARAMETER.matcher(text).results())
                .map(found -> Integer.parseInt(found.group(1)) + 1)
                .filter(operand -> operand < call.slots().size())
                .sorted()
                .distinct()
                .map(operand -> Set.of(call.slots().get(operand)))
                .toList();
        if (data.flow.control().swallowersOf(edge.at()).stream().anyMatch(Body::catchesDenial)) {
            return new CodeGuards.Use(Check.Kind.CAUGHT.text, CodeGuards.Effect.IS_GIVEN, read, List.of("caught"));
        }
        if (!guard.returns().isOpen() && Passages.dropsResult(data, edge.at(), call)) {
            return new CodeGuards.Use(Check.Kind.ARGUMENTS.text, CodeGuards.Effect.IS_GIVEN, read, List.of("dropped"));
        }
        CallGraph.Frame frame = edge.frame();
        boolean onlyChecks = data.flow.isCommand(edge.at())
                && frame != null
                && (frame.body().flow().steps().size() == 1
                        || CHECKS.matcher(call.name()).matches());
        return onlyChecks
                ? new CodeGuards.Use(Check.Kind.GATE.text, CodeGuards.Effect.NARROWS, read, List.of())
                : read.isEmpty()
                        ? null
                        : new CodeGuards.Use(Check.Kind.ARGUMENTS.text, CodeGuards.Effect.IS_GIVEN, read, List.of());
    }

    /** The use as the calling frame sees it. What comes from the request or from a record is the rule's to judge. */
    static CodeGuards.Use through(CallerData data, int step, Op.Call call, CodeGuards.Use use, Fingerprints prints) {
        List<Set<Integer>> inputs = new ArrayList<>();
        List<String> way = new ArrayList<>(use.way());
        for (Set<Integer> slots : use.inputs()) {
            Set<Integer> mine = new TreeSet<>();
            for (int operand : slots.stream()
                    .map(call.slots()::indexOf)
                    .filter(each -> each >= 0)
                    .toList()) {
                SortedSet<Integer> roots = data.flow.rootsOf(step, operand);
                if (data.takes(step, operand)) {
                    way.add(inputs.size() + " is the caller");
                } else if (roots.stream().anyMatch(data::isConstant)) {
                    Slice slice = new Slice(data, prints);
                    slice.addOperand(step, operand);
                    way.add(inputs.size() + " is " + Fingerprint.hashOf(slice.text()));
                }
                roots.stream().filter(Flow::isParameter).map(Flow::slotOf).forEach(mine::add);
            }
            inputs.add(mine);
        }
        return new CodeGuards.Use(use.name(), use.effect(), inputs, way);
    }
}
