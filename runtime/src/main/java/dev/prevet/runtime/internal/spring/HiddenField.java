package dev.prevet.runtime.internal.spring;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Field;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/**
 * A field that Spring does not expose.
 *
 * @param field null where the Spring in use has no such field
 */
public record HiddenField(@Nullable Field field) {
    static HiddenField of(@Nullable Class<?> owner, String name) {
        try {
            if (owner == null) {
                return new HiddenField(null);
            }
            Field field = owner.getDeclaredField(name);
            field.setAccessible(true);
            return new HiddenField(field);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError absent) {
            return new HiddenField(null);
        }
    }

    public boolean isPresent() {
        return field != null;
    }

    public @Nullable Object get(Object owner) {
        return ReflectionUtils.getField(Objects.requireNonNull(field, "no such field"), owner);
    }

    /** The value of a field that is never null. */
    public Object require(Object owner) {
        return Objects.requireNonNull(get(owner));
    }

    public void set(Object owner, @Nullable Object value) {
        ReflectionUtils.setField(Objects.requireNonNull(field, "no such field"), owner, value);
    }

    /**
     * For a read on every call. Kept in a constant and used in place, a handle compiles to a plain load however deep the
     * call is. It is null for an absent field, which callers rule out before they read.
     */
    @SuppressWarnings("NullAway")
    public VarHandle handle() {
        try {
            return field == null
                    ? null
                    : MethodHandles.privateLookupIn(field.getDeclaringClass(), MethodHandles.lookup())
                            .unreflectVarHandle(field);
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException("Cannot read " + field, closed);
        }
    }
}
