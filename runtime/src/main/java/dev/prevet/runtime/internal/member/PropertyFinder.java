package dev.prevet.runtime.internal.member;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.support.ReflectivePropertyAccessor;

/** SpEL's own search for a property, which reads nothing. It keeps what it has seen, so each is used once. */
final class PropertyFinder extends ReflectivePropertyAccessor {
    @Nullable
    Method getter(String property, Class<?> type, boolean staticOnly) {
        return findGetterForProperty(property, type, staticOnly);
    }

    @Nullable
    Field field(String property, Class<?> type, boolean staticOnly) {
        return findField(property, type, staticOnly);
    }
}
