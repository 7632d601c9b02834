package dev.prevet.runtime.internal.member;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A property, read through a getter or a field.
 *
 * @param constant the field's value, if javac copied it into the generated class
 */
public record PropertyBinding(
        String name, Signature signature, @Nullable Object constant) implements Binding {
    @Override
    public boolean holds() {
        PropertyFinder finder = new PropertyFinder();
        Method getter = finder.getter(name, signature.type(), false);
        if (signature.isMethod()) {
            return signature.declaredMethod() != null
                    && (getter == null || signature.isImplementedBy(getter) || isStatic());
        }
        Field field = finder.field(name, signature.type(), false);
        return field != null
                && signature.text().equals(field.getType().getTypeName() + " " + name)
                && (getter == null
                        || (Modifier.isStatic(field.getModifiers()) && !Modifier.isStatic(getter.getModifiers())));
    }

    private boolean isStatic() {
        Method declared = signature.declaredMethod();
        return declared != null && Modifier.isStatic(declared.getModifiers());
    }

    @Override
    public @Nullable Predicate<@Nullable Object[]> prove(Object target, @Nullable Object[] arguments)
            throws ReflectiveOperationException {
        PropertyFinder finder = new PropertyFinder();
        boolean onClass = target instanceof Class;
        Class<?> actual = onClass ? (Class<?>) target : target.getClass();
        Method getter = finder.getter(name, actual, onClass);
        if (getter != null) {
            return signature.isCalledAlike(getter, target) ? PROVED : null;
        }
        Field field = finder.field(name, actual, onClass);
        if (signature.isMethod()
                || field == null
                || !field.equals(signature.type().getField(name))
                || (onClass && finder.getter(name, Class.class, false) != null)) {
            return null;
        }
        if (constant == null) {
            return PROVED;
        }
        ReflectionUtils.makeAccessible(field);
        return constant.equals(ReflectionUtils.getField(field, target)) ? PROVED : null;
    }
}
