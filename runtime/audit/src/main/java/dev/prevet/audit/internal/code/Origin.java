package dev.prevet.audit.internal.code;

import java.lang.reflect.Field;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.util.ReflectionUtils;

/** Where a value in a method comes from. */
public sealed interface Origin {
    Origin UNKNOWN = new Unknown();

    /** The object, given the method's arguments by slot. Null if that is not known. */
    @Nullable
    Object in(List<@Nullable Object> arguments);

    /** A parameter, or {@code this}. */
    record Argument(int slot) implements Origin {
        @Override
        public @Nullable Object in(List<@Nullable Object> arguments) {
            return slot < arguments.size() ? arguments.get(slot) : null;
        }
    }

    /** An object that the code creates. It stands for that object, which does not exist during an audit. */
    record Created(String type) implements Origin {
        @Override
        public Object in(List<@Nullable Object> arguments) {
            return this;
        }
    }

    /** A field of another value. The owner is the internal name of the class through which the code names it. */
    record InField(Origin holder, String owner, String name) implements Origin {
        @Override
        public @Nullable Object in(List<@Nullable Object> arguments) {
            Object object = holder.in(arguments);
            Class<?> type = object == null ? null : object.getClass();
            while (type != null && !Type.getInternalName(type).equals(owner)) {
                type = type.getSuperclass();
            }
            Field field = type == null ? null : ReflectionUtils.findField(type, name);
            return field != null && field.trySetAccessible() ? ReflectionUtils.getField(field, object) : null;
        }
    }

    /** Any other value, or one on which two paths disagree. */
    record Unknown() implements Origin {
        @Override
        public @Nullable Object in(List<@Nullable Object> arguments) {
            return null;
        }
    }
}
