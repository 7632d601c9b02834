package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.generated.GeneratedMetadata;
import dev.prevet.runtime.generated.Member;
import dev.prevet.runtime.internal.member.Binding;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.ReflectionUtils;

/**
 * Finds the expressions whose generated code uses a member that another jar has changed. They go to SpEL as a whole,
 * because the code around such a member relies on its type too.
 */
final class MemberChanges {
    /** Many classes use the same few members. */
    private final Map<Binding, Boolean> checked = new ConcurrentHashMap<>();

    /** Each member of a generated class is one of its fields. */
    List<Binding> membersOf(GeneratedMetadata metadata) {
        List<Binding> members = new ArrayList<>();
        for (Field field : metadata.getClass().getDeclaredFields()) {
            if (field.getType() == Member.class) {
                ReflectionUtils.makeAccessible(field);
                Member member = (Member) Objects.requireNonNull(ReflectionUtils.getField(field, metadata));

                members.add(member.binding());
            }
        }
        return members;
    }

    void handOver(List<Binding> members, List<ExpressionRule> rules) {
        for (Binding member : members) {
            if (!holds(member)) {
                rules.stream()
                        .filter(rule -> rule.memberNames().contains(member.name()))
                        .forEach(rule -> rule.leaveToSpel("its generated code is not proved right for '" + member.name()
                                + "' as that is now declared"));
            }
        }
    }

    // Not computeIfAbsent: the check loads classes, which under the map's lock could deadlock.
    private boolean holds(Binding member) {
        Boolean holds = checked.get(member);
        if (holds == null) {
            try {
                holds = member.holds() && !member.signature().hasHiddenNamesake();
            } catch (RuntimeException | LinkageError unreadable) {
                holds = false;
            }
            checked.put(member, holds);
        }
        return holds;
    }
}
