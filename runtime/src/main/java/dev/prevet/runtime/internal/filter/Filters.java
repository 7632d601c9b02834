package dev.prevet.runtime.internal.filter;

import dev.prevet.runtime.internal.spring.Installed;
import dev.prevet.runtime.internal.spring.Interpreter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.ProxyMethodInvocation;
import org.springframework.expression.EvaluationException;
import org.springframework.expression.TypedValue;
import org.springframework.expression.spel.ast.NullLiteral;
import org.springframework.expression.spel.standard.SpelExpression;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.expression.ExpressionUtils;
import org.springframework.util.ObjectUtils;

/** Filters with generated code. A stream is filtered after the call has ended, by the handler's own code. */
public final class Filters {
    private Filters() {}

    public static boolean takes(@Nullable Object target) {
        return target instanceof Collection || target instanceof Object[] || target instanceof Map;
    }

    /** Follows {@code DefaultMethodSecurityExpressionHandler.filter}, 5.7 to 7.2, for what this {@link #takes}. */
    public static Object apply(Object target, FilterCaller caller) {
        if (target instanceof Collection<?> elements) {
            return retain(elements, caller);
        }
        return target instanceof Object[] array ? retain(array, caller) : retain((Map<?, ?>) target, caller);
    }

    private static Object[] retain(Object[] elements, FilterCaller caller) {
        return Arrays.stream(elements)
                .filter(element -> keeps(element, caller))
                .toArray(count -> Arrays.copyOf(elements, count));
    }

    private static <K, V> Object retain(Map<K, V> entries, FilterCaller caller) {
        Map<K, V> retained = new LinkedHashMap<>(entries.size());
        for (Map.Entry<K, V> entry : entries.entrySet()) {
            if (keeps(entry, caller)) {
                retained.put(entry.getKey(), entry.getValue());
            }
        }
        return refill(entries, retained, () -> {
            entries.clear();
            entries.putAll(retained);
        });
    }

    private static Object refill(Object original, Object retained, Runnable refill) {
        try {
            refill.run();
            return original;
        } catch (UnsupportedOperationException immutable) {
            if (!Installed.RELEASE.copiesImmutableCollections()) {
                throw immutable;
            }
            return retained;
        }
    }

    private static <T> Object retain(Collection<T> elements, FilterCaller caller) {
        // ArrayList.removeIf, like Spring, tests every element once, in order, before it changes anything.
        if (elements.getClass() == ArrayList.class) {
            elements.removeIf(element -> !keeps(element, caller));
            return elements;
        }
        List<T> retained = new ArrayList<>(elements.size());
        for (T element : elements) {
            if (keeps(element, caller)) {
                retained.add(element);
            }
        }
        return refill(elements, retained, () -> {
            elements.clear();
            elements.addAll(retained);
        });
    }

    private static boolean keeps(@Nullable Object element, FilterCaller caller) {
        try {
            Object decision = caller.evaluate(element);
            return decision instanceof Boolean keep ? keep : convert(decision, caller);
        } catch (EvaluationException failure) {
            throw new IllegalArgumentException("Failed to evaluate expression '" + caller.text() + "'", failure);
        }
    }

    private static boolean convert(@Nullable Object decision, FilterCaller caller) {
        Boolean keep = org.springframework.expression.common.ExpressionUtils.convertTypedValue(
                caller.context(), new TypedValue(decision), Boolean.class);
        if (keep != null) {
            return keep;
        }
        // Spring's own code fails on the null, because the exception differs by release.
        SpelExpression nothing = new SpelExpression(caller.text(), new NullLiteral(0, 0), Interpreter.CONFIGURATION);
        return ExpressionUtils.evaluateAsBoolean(nothing, caller.context());
    }

    /**
     * Spring drops the copy that filtering an immutable argument gives, and calls the method with the original. This
     * passes the copy instead, and denies the call where the method cannot take it.
     */
    public static void substitute(@Nullable Object original, Object filtered, @Nullable MethodInvocation invocation) {
        if (sizeOf(filtered) >= 0 && sizeOf(filtered) == sizeOf(original)) {
            return;
        }
        // Under AspectJ the arguments are a copy, which the method would never see.
        if (!(invocation instanceof ProxyMethodInvocation proxied)) {
            throw unfilterable(original);
        }
        Object replacement = original instanceof Set && filtered instanceof Collection<?> elements
                ? new LinkedHashSet<>(elements)
                : filtered;
        Class<?>[] parameters = proxied.getMethod().getParameterTypes();
        @Nullable Object[] arguments = proxied.getArguments();
        boolean replaced = false;
        for (int i = 0; i < arguments.length; i++) {
            if (arguments[i] == original) {
                if (!parameters[i].isInstance(replacement)) {
                    throw unfilterable(original);
                }
                arguments[i] = replacement;
                replaced = true;
            }
        }
        if (!replaced) {
            throw unfilterable(original);
        }
    }

    private static AccessDeniedException unfilterable(@Nullable Object original) {
        return new AccessDeniedException(
                "@PreFilter cannot remove elements from a " + ObjectUtils.nullSafeClassName(original));
    }

    private static int sizeOf(@Nullable Object container) {
        if (container instanceof Map<?, ?> map) {
            return map.size();
        }
        return container instanceof Collection<?> collection ? collection.size() : -1;
    }
}
