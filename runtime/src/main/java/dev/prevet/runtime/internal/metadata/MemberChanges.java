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
    private final Map<Binding, Checked> checked = new ConcurrentHashMap<>();

    private record Checked(Member first, boolean holds) {}

    /** Each member of a generated class is one of its fields. */
    List<Binding> membersOf(GeneratedMetadata metadata) {
        List<Binding> members = new ArrayList<>();
        for (Field field : metadata.getClass().getDeclaredFields()) {
            if (field.getType() == Member.class) {
                ReflectionUtils.makeAccessible(field);
                Member member = (Member) Objects.requireNonNull(ReflectionUtils.getField(field, metadata));
                member.shareAnswersOf(check(member).first);
                members.add(member.binding());
            }
        }
        return members;
    }

    /** The members are those that {@link #membersOf} gave. */
    void handOver(List<Binding> members, List<ExpressionRule> rules) {
        for (Binding member : members) {
            if (!Objects.requireNonNull(checked.get(member)).holds) {
                rules.stream()
                        .filter(rule -> rule.memberNames().contains(member.name()))
                        .forEach(rule -> rule.leaveToSpel("its generated code is not proved right for '" + member.name()
                                + "' as that is now declared"));
            }
        }
    }

    // Not computeIfAbsent: the check loads classes, which under the map's lock could deadlock.
    private Checked check(Member member) {
        Checked known = checked.get(member.binding());
        if (known == null) {
            known = new Checked(member, holds(member.binding()));
            checked.put(member.binding(), known);
        }
        return known;
    }

    private static boolean holds(Binding member) {
        try {
            return member.holds() && !member.signature().hasHiddenNamesake();
        } catch (RuntimeException | LinkageError unreadable) {
            return false;
        }
    }
}
