package dev.prevet.audit.internal.code;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Takes out of a flow what decides nothing: logging, and what one javac writes and another does not. */
final class Noise {
    private static final CallNames LOGGING =
            CallNames.of("(org\\.slf4j\\.Logger|org\\.apache\\.(commons\\.logging\\.Log|logging\\.log4j\\.Logger)"
                    + "|java\\.util\\.logging\\.Logger|java\\.lang\\.System\\$Logger)\\.\\w+"
                    + "|java\\.io\\.PrintStream\\.print(ln|f)?|.*\\.printStackTrace");
    private static final Pattern READING =
            Pattern.compile("(get|is|to|current|nano)\\p{Lu}.*|valueOf|format(ted)?|append|size|name|<init>");

    private final Flow flow;
    private final Class<?> owner;

    private Noise(Flow flow, Class<?> owner) {
        this.flow = flow;
        this.owner = owner;
    }

    static void removeFrom(Flow flow, Class<?> owner) {
        Noise noise = new Noise(flow, owner);
        Set<Integer> read = flow.steps().stream()
                .map(flow::op)
                .flatMap(op ->
                        op instanceof Op.Local local && !local.writes() ? Stream.of(local.slot()) : Stream.empty())
                .collect(Collectors.toSet());
        flow.steps().forEach(step -> noise.examine(step, read));
    }

    private void examine(int step, Set<Integer> readSlots) {
        Op op = flow.op(step);
        if (op instanceof Op.Call call) {
            if (LOGGING.has(call) && flow.isCommand(step)) {
                removeIfIdle(step);
            } else if (call.title().equals("java.lang.String.valueOf")
                    && call.descriptor().startsWith("(Ljava/lang/Object;")
                    && !call.deferred()) {
                // From version 19 on, javac converts the operands of a concatenation itself.
                flow.drop(step);
            } else if (call.title().equals("java.util.Objects.requireNonNull")
                    && flow.isCommand(step)
                    && isOuterInstance(step)) {
                removeStatement(step);
            }
        } else if (op instanceof Op.Local local && local.writes() && !readSlots.contains(local.slot())) {
            // With -g, javac stores a local constant although it has inlined every use.
            if (flow.statementOf(step).size() == 2) {
                removeStatement(step);
            }
        } else if (op instanceof Op.Field field
                && field.writes()
                && field.name().startsWith("this$")) {
            removeStatement(step);
        } else if (op instanceof Op.Throw) {
            removeIfUnmatchedCase(step);
        } else if (op instanceof Op.Jump jump && jump.decides()) {
            if (rootOf(step, 0) instanceof Op.Call call && LOGGING.has(call)) {
                removeIfOnlyLogging(step, jump);
            } else if (jump.test().equals(Flow.SWITCH)) {
                nameEnumCases(step, jump);
            }
        }
    }

    private @Nullable Op rootOf(int step, int operand) {
        SortedSet<Integer> roots = flow.rootsOf(step, operand);
        return roots.size() == 1 ? flow.op(roots.first()) : null;
    }

    /** Newer compilers check the outer instance at the start of an inner class's constructor. */
    private boolean isOuterInstance(int step) {
        return owner.getEnclosingClass() != null
                && flow.rootsOf(step, 0).equals(Set.of(Flow.slotOf(1)))
                && flow.steps().stream()
                        .filter(each -> each > step)
                        .anyMatch(each -> flow.op(each) instanceof Op.Call call
                                && call.name().equals("<init>")
                                && flow.rootsOf(each, 0).equals(Set.of(Flow.slotOf(0))));
    }

    private void removeStatement(int last) {
        flow.statementOf(last).forEach(step -> flow.drop(step));
    }

    /** The arguments of a message count if working them out may do something. */
    private void removeIfIdle(int last) {
        boolean idle = flow.statementOf(last).stream()
                .filter(step -> step != last)
                .map(flow::op)
                .allMatch(op -> op instanceof Op.Call call
                        ? READING.matcher(call.name()).matches()
                        : !(op instanceof Op.Jump)
                                && !(op instanceof Op.Local local && local.writes())
                                && !(op instanceof Op.Field field && field.writes()));
        if (idle) {
            removeStatement(last);
        }
    }

    /** A test of the log level, around nothing but messages. */
    private void removeIfOnlyLogging(int step, Op.Jump jump) {
        int end = Collections.max(jump.targets().values());
        IntStream.range(step + 1, end)
                .filter(inner -> flow.op(inner) instanceof Op.Call)
                .forEach(inner -> examine(inner, Set.of()));
        if (end > step + 1 && IntStream.range(step + 1, end).allMatch(inner -> flow.op(inner) == null)) {
            removeStatement(step);
        }
    }

    /** What an exhaustive switch throws for a case that was not there at compile time differs by release. */
    private void removeIfUnmatchedCase(int step) {
        if (rootOf(step, 0) instanceof Op.Create created
                && created.type().matches("java/lang/(MatchException|IncompatibleClassChangeError)")) {
            IntStream.range(flow.rootsOf(step, 0).first(), step).forEach(each -> flow.drop(each));
        }
    }

    /** One javac switches on an enum's ordinal, and another on a table in a class of its own. */
    private void nameEnumCases(int step, Op.Jump jump) {
        int source = flow.rootsOf(step, 0).stream().findFirst().orElse(-1);
        Op.Field table = source >= 0
                        && rootOf(source, 0) instanceof Op.Field field
                        && field.name().startsWith("$SwitchMap$")
                ? field
                : null;
        if (!((table == null ? flow.op(source) : rootOf(source, 1)) instanceof Op.Call ordinal)
                || !ordinal.name().equals("ordinal")) {
            return;
        }
        Object[] constants = load(ordinal.owner()).getEnumConstants();
        int[] keys = table == null ? null : tableOf(table);
        SortedMap<String, Integer> targets = new TreeMap<>();
        for (int i = 0; constants != null && i < constants.length; i++) {
            Integer target = jump.targets().get(Integer.toString(keys == null ? i : keys[i]));
            if (target != null) {
                targets.put("case " + ((Enum<?>) constants[i]).name(), target);
            }
        }
        if (constants != null) {
            targets.put(Flow.OTHERWISE, jump.targets().get(Flow.OTHERWISE));
            flow.ops[step] = new Op.Jump(Flow.SWITCH, targets);
        }
        if (constants != null && table != null) {
            flow.operands.set(step, List.of(flow.operandsOf(source).get(1)));
            flow.drop(flow.rootsOf(source, 0).first());
            flow.drop(source);
        }
    }

    private int @Nullable [] tableOf(Op.Field table) {
        java.lang.reflect.Field field =
                Objects.requireNonNull(ReflectionUtils.findField(load(table.owner()), table.name()));
        ReflectionUtils.makeAccessible(field);
        return (int[]) ReflectionUtils.getField(field, null);
    }

    private Class<?> load(String internalName) {
        return ClassUtils.resolveClassName(internalName.replace('/', '.'), owner.getClassLoader());
    }
}
