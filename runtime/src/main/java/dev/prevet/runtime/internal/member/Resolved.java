package dev.prevet.runtime.internal.member;

import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.AccessException;

/**
 * The getter, field or method that SpEL uses on objects of some classes, ready to be used without SpEL.
 *
 * @param test what the arguments must pass for SpEL to leave them as they are
 */
public record Resolved(AccessibleObject member, Predicate<@Nullable Object[]> test) {

    /** Follows {@code ReflectivePropertyAccessor} (Framework 5.3 to 7.1): a getter comes before a field. Null where SpEL has to go on reading it. */
    public static @Nullable Resolved property(Object target, String name) {
        if (isSpecial(target)) {
            return null;
        }
        PropertyFinder finder = new PropertyFinder();
        Method getter = finder.getter(name, target.getClass(), false);
        return accessible(
                getter == null ? finder.field(name, target.getClass(), false) : reachable(getter, target),
                Binding.PROVED);
    }

    /** Null where SpEL has to go on calling it, because it converts an argument or packs varargs. */
    public static @Nullable Resolved method(Object target, String name, @Nullable Object[] arguments)
            throws AccessException {
        Method method = isSpecial(target) ? null : MethodBinding.chosenBySpel(target, name, arguments);
        if (method == null || method.isVarArgs()) {
            return null;
        }
        Predicate<@Nullable Object[]> test = MethodBinding.passedUnchanged(method, arguments, List.of());
        return test == null ? null : accessible(reachable(method, target), test);
    }

    /** SpEL reads a class as the owner of static members, gives an array a length, and may unwrap an Optional. */
    private static boolean isSpecial(Object target) {
        return target instanceof Class
                || target instanceof Optional
                || target.getClass().isArray();
    }

    private static @Nullable Method reachable(Method method, Object target) {
        return Modifier.isStatic(method.getModifiers()) ? method : Signature.invokedFor(method, target.getClass());
    }

    private static @Nullable Resolved accessible(
            @Nullable AccessibleObject member, Predicate<@Nullable Object[]> test) {
        return member != null && member.trySetAccessible() ? new Resolved(member, test) : null;
    }

    public @Nullable Object apply(Object target, @Nullable Object[] arguments) throws ReflectiveOperationException {
        return member instanceof Method method ? method.invoke(target, arguments) : ((Field) member).get(target);
    }
}
