package dev.prevet.runtime.internal.spring;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A field that Spring does not expose. It is a record so that the JIT treats the getter of a constant as a constant.
 *
 * @param field null where the Spring in use has no such field
 */
public record HiddenField(@Nullable Field field, @Nullable MethodHandle getter) {
    static HiddenField of(String className, String name) {
        try {
            Field field = Class.forName(className, false, HiddenField.class.getClassLoader())
                    .getDeclaredField(name);
            field.setAccessible(true);
            MethodHandle getter = MethodHandles.lookup().unreflectGetter(field);
            return new HiddenField(field, getter.asType(MethodType.methodType(Object.class, Object.class)));
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
            return new HiddenField(null, null);
        }
    }

    public boolean isPresent() {
        return field != null;
    }

    public @Nullable Object get(Object owner) {
        try {
            return (Object) Objects.requireNonNull(getter, "no such field").invokeExact(owner);
        } catch (Throwable failure) {
            throw new IllegalStateException("Cannot read " + field, failure);
        }
    }

    /** The value of a field that is never null. */
    public Object require(Object owner) {
        return Objects.requireNonNull(get(owner));
    }

    public void set(Object owner, Object value) {
        ReflectionUtils.setField(Objects.requireNonNull(field, "no such field"), owner, value);
    }
}
