package dev.prevet.runtime.generated;

import dev.prevet.runtime.internal.member.Binding;
import dev.prevet.runtime.internal.member.ByClasses;
import dev.prevet.runtime.internal.member.ByClasses.Entry;
import dev.prevet.runtime.internal.member.Resolved;
import dev.prevet.runtime.internal.spring.Interpreter;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.expression.Expression;

/**
 * A property or method that only the classes of the objects can decide. SpEL applies it the first time that it meets a
 * combination of classes. Once that has worked, the member that SpEL chose is used directly for those classes.
 */
public final class DynamicMember {
    static final Object[] NO_ARGUMENTS = {};

    private final String name;
    private final boolean property;
    private final boolean nullSafe;
    private final ByClasses<Resolved> resolved = new ByClasses<>();

    private volatile @Nullable Expression step;

    DynamicMember(String name, boolean property, boolean nullSafe) {
        this.name = name;
        this.property = property;
        this.nullSafe = nullSafe;
    }

    public static DynamicMember property(String name) {
        return new DynamicMember(name, true, false);
    }

    /** A method, which is always called with the same number of arguments. */
    public static DynamicMember method(String name) {
        return new DynamicMember(name, false, false);
    }

    /** The same member after {@code ?.}. */
    public DynamicMember nullSafe() {
        return new DynamicMember(name, property, true);
    }

    /** {@code target.name}. */
    public @Nullable Object read(@Nullable Object target) {
        return call(target, NO_ARGUMENTS);
    }

    /** {@code target.name(arguments)}. */
    public @Nullable Object call(@Nullable Object target, @Nullable Object... arguments) {
        if (target == null) {
            return nullSafe ? null : bySpel(null, arguments);
        }
        Entry<Resolved> known = resolved.find(target, arguments);
        Resolved member = known == null ? null : known.value;
        if (member != null && Binding.passes(member.test(), arguments)) {
            return apply(member, target, arguments);
        }
        Object value = bySpel(target, arguments);
        if (known == null) {
            resolved.add(target, arguments, resolve(target, arguments));
        }
        return value;
    }

    private @Nullable Object apply(Resolved member, Object target, @Nullable Object[] arguments) {
        try {
            return member.apply(target, arguments);
        } catch (ReflectiveOperationException failure) {
            Throwable cause = Objects.requireNonNullElse(failure.getCause(), failure);
            throw property ? Spel.propertyFailure(name, cause) : Spel.methodFailure(name, cause);
        }
    }

    private @Nullable Resolved resolve(Object target, @Nullable Object[] arguments) {
        try {
            return property ? Resolved.property(target, name) : Resolved.method(target, name, arguments);
        } catch (AccessException | RuntimeException | LinkageError unreadable) {
            return null;
        }
    }

    private @Nullable Object bySpel(@Nullable Object target, @Nullable Object[] arguments) {
        // A node keeps the method that it found inside one Optional, and several rules share this member.
        Expression known = target instanceof Optional ? null : step;
        if (known == null) {
            known = Interpreter.parse(text(arguments.length));
            step = target instanceof Optional ? step : known;
        }
        @Nullable Object[] operands = Arrays.copyOf(arguments, arguments.length + 1, Object[].class);
        operands[arguments.length] = target;
        return known.getValue(property ? target : operands);
    }

    private String text(int arity) {
        String member = (nullSafe ? "?." : ".") + name;
        if (property) {
            return "#root" + member;
        }
        StringJoiner call = new StringJoiner(", ", "#root[" + arity + "]" + member + "(", ")");
        for (int i = 0; i < arity; i++) {
            call.add("#root[" + i + "]");
        }
        return call.toString();
    }
}
