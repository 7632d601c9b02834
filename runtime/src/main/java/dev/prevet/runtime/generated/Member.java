package dev.prevet.runtime.generated;

import static dev.prevet.runtime.internal.member.ByClasses.classOf;

import dev.prevet.runtime.internal.member.Binding;
import dev.prevet.runtime.internal.member.ByClasses;
import dev.prevet.runtime.internal.member.ByClasses.Entry;
import dev.prevet.runtime.internal.member.Format1MethodBinding;
import dev.prevet.runtime.internal.member.MethodBinding;
import dev.prevet.runtime.internal.member.PropertyBinding;
import dev.prevet.runtime.internal.member.Signature;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;
import org.springframework.util.ClassUtils;

/**
 * A member that the processor chose from declared types. SpEL chooses from the classes of the object and the arguments,
 * which may be proxies, subclasses, or newer versions of those types. {@code fits} tells whether both agree, and asks SpEL
 * once for each combination of classes.
 */
public final class Member {
    private static final Entry<Predicate<@Nullable Object[]>> NOTHING = Entry.none();

    private final Class<?> type;
    private final Binding binding;

    /** The first answer for which the classes were enough. Not volatile, so that the JIT can lift it out of a loop. */
    private Entry<Predicate<@Nullable Object[]>> usual = NOTHING;

    private final ByClasses<Predicate<@Nullable Object[]>> answers = new ByClasses<>();
    private final Map<Object, Object> literals = new ConcurrentHashMap<>();
    private final DynamicMember bySpel;

    private Member(Class<?> type, Binding binding) {
        this(type, binding, false);
    }

    private Member(Class<?> type, Binding binding, boolean nullSafe) {
        this.type = type;
        this.binding = binding;
        this.bySpel = new DynamicMember(binding.name(), binding instanceof PropertyBinding, nullSafe);
    }

    /**
     * A method, given as {@code returnType name(parameter,types)}.
     *
     * @param converted the positions of the arguments that go through {@link #converted}
     */
    public static Member call(Class<?> type, String signature, Integer... converted) {
        return new Member(type, new MethodBinding(new Signature(type, signature), List.of(converted)));
    }

    /** A method in format 1, with the overloads that it was preferred to. */
    public static Member method(Class<?> type, String signature, String... overloads) {
        return new Member(type, new Format1MethodBinding(new Signature(type, signature), List.of(overloads)));
    }

    /** A property, read through a getter given as for {@link #call}, or through a field given as {@code type name}. */
    public static Member property(Class<?> type, String property, String signature) {
        return new Member(type, new PropertyBinding(property, new Signature(type, signature), null));
    }

    /** A field whose value javac copies into the generated class. */
    public static Member constant(Class<?> type, String property, String signature, Object value) {
        return new Member(type, new PropertyBinding(property, new Signature(type, signature), value));
    }

    /** The same member after {@code ?.}. */
    public Member nullSafe() {
        return new Member(type, binding, true);
    }

    /** For the runtime, which checks each member of a generated class when it loads that class. */
    public Binding binding() {
        return binding;
    }

    /** Whether SpEL would use this member on the object, or for a static member on the class. */
    public boolean fits(@Nullable Object target) {
        return target != null && (target.getClass() == usual.target || fitsAll(target, DynamicMember.NO_ARGUMENTS));
    }

    /** As {@link #fitsAll}, without an array. */
    public boolean fits(@Nullable Object target, @Nullable Object first) {
        Entry<?> known = usual;
        return (classOf(target) == known.target && classOf(first) == known.first)
                || fitsAll(target, new @Nullable Object[] {first});
    }

    /** As {@link #fitsAll}, without an array. */
    public boolean fits(@Nullable Object target, @Nullable Object first, @Nullable Object second) {
        Entry<?> known = usual;
        return (classOf(target) == known.target && classOf(first) == known.first && classOf(second) == known.second)
                || fitsAll(target, first, second);
    }

    /** As {@link #fitsAll}, without an array. */
    public boolean fits(
            @Nullable Object target, @Nullable Object first, @Nullable Object second, @Nullable Object third) {
        Entry<?> known = usual;
        return (classOf(target) == known.target
                        && classOf(first) == known.first
                        && classOf(second) == known.second
                        && classOf(third) == known.third)
                || fitsAll(target, first, second, third);
    }

    /** Whether SpEL would call this method, and pass the arguments as they are. A member is always asked with as many. */
    public boolean fitsAll(@Nullable Object target, @Nullable Object... arguments) {
        if (target == null) {
            return false;
        }
        Entry<Predicate<@Nullable Object[]>> known = answers.find(target, arguments);
        known = known == null ? prove(target, arguments) : known;
        Predicate<@Nullable Object[]> test = known.value;
        if (test == Binding.PROVED && usual == NOTHING) {
            usual = known;
        }
        return test != null && Binding.passes(test, arguments);
    }

    /** Whether SpEL would use this static member on its type. */
    public boolean fitsType() {
        return fits(type);
    }

    /** Has SpEL take the step where the member does not fit. The result is {@code Object} wherever SpEL could give any type. */
    @SuppressWarnings("unchecked")
    public <T> @Nullable T bySpel(Class<T> result, @Nullable Object target, @Nullable Object... arguments) {
        Object value = bySpel.call(target, arguments);
        return result.isPrimitive()
                ? (T) Spel.required(value, ClassUtils.resolvePrimitiveIfNecessary(result))
                : Spel.optional(value, result);
    }

    /** What SpEL throws when the member does. */
    public RuntimeException failure(Throwable cause) {
        return binding instanceof PropertyBinding
                ? Spel.propertyFailure(binding.name(), cause)
                : Spel.methodFailure(binding.name(), cause);
    }

    /** What SpEL's converter makes of a literal: a number of a wider type, or an enum constant. */
    public <T> @Nullable T converted(Object literal, Class<T> wanted) {
        Object value = literals.get(literal);
        if (!wanted.isInstance(value)) {
            value = Spel.convert(literal, wanted);
            if (value != null) {
                literals.put(literal, value);
            }
        }
        return wanted.cast(value);
    }

    private Entry<Predicate<@Nullable Object[]>> prove(Object target, @Nullable Object[] arguments) {
        Predicate<@Nullable Object[]> test;
        try {
            test = target == type || type.isInstance(target) ? binding.prove(target, arguments) : null;
        } catch (AccessException | ReflectiveOperationException | RuntimeException | LinkageError unreadable) {
            test = null;
        }
        return answers.add(target, arguments, test);
    }
}
