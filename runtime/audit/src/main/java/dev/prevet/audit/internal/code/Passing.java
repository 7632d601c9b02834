package dev.prevet.audit.internal.code;

import java.util.HashSet;
import java.util.Set;

/** Tells whether a filter or an aspect hands on what it was given. */
public final class Passing {
    private static final int DEEPEST = 5;

    private Passing() {}

    /** Whether a method cannot return without a call of that name, made by itself or by a helper of its class. */
    public static boolean always(Body body, String name, Classes classes) {
        return always(body, name, classes, 0);
    }

    private static boolean always(Body body, String name, Classes classes, int depth) {
        Set<Integer> passing = new HashSet<>();
        for (Body.Call call : body.calls) {
            Class<?> owner = classes.find(call.owner());
            Body helper = owner != null && owner.isAssignableFrom(body.owner()) && depth < DEEPEST
                    ? classes.bodyOf(owner, call.name() + call.descriptor())
                    : null;
            if (call.step() >= 0
                    && (helper == null ? call.name().equals(name) : always(helper, name, classes, depth + 1))) {
                passing.add(call.step());
            }
        }
        return !body.flow().control().canAvoid(passing);
    }

    /** Whether a method can return although its call of that name throws. */
    public static boolean swallows(Body body, String name) {
        return body.calls.stream()
                .anyMatch(call ->
                        call.name().equals(name) && body.flow().control().swallows(call.at()));
    }

    /** Whether each call of that name has one of the method's own parameters as its first argument. */
    public static boolean unchanged(Body body, String name) {
        return body.calls.stream()
                .filter(call -> call.name().equals(name))
                .allMatch(call -> call.step() >= 0
                        && body.flow().rootsOf(call.at(), 1).stream().allMatch(Flow::isParameter));
    }

    public static boolean returnsTrue(Body body) {
        Flow flow = body.flow();
        return flow.steps().stream()
                .filter(step -> flow.op(step) instanceof Op.Return)
                .flatMap(step -> flow.rootsOf(step, 0).stream())
                .allMatch(root -> new Op.Constant(1).equals(flow.op(root)));
    }
}
