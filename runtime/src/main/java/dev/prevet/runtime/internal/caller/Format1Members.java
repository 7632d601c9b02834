package dev.prevet.runtime.internal.caller;

import dev.prevet.runtime.generated.DynamicMember;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The dynamic members of a rule of format 1, which names them at each use. */
final class Format1Members {
    private static final int PROPERTY = -1;

    private final Map<Step, DynamicMember> members = new ConcurrentHashMap<>();

    @Nullable
    Object read(@Nullable Object target, String property, boolean nullSafe) {
        return memberOf(new Step(property, nullSafe, PROPERTY)).read(target);
    }

    @Nullable
    Object call(@Nullable Object target, String method, boolean nullSafe, @Nullable Object[] arguments) {
        return memberOf(new Step(method, nullSafe, arguments.length)).call(target, arguments);
    }

    private DynamicMember memberOf(Step step) {
        return members.computeIfAbsent(step, Step::newMember);
    }

    private record Step(String name, boolean nullSafe, int arity) {
        DynamicMember newMember() {
            DynamicMember member = arity == PROPERTY ? DynamicMember.property(name) : DynamicMember.method(name);
            return nullSafe ? member.nullSafe() : member;
        }
    }
}
