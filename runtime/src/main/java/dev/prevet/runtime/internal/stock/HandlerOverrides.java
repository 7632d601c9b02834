package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Spies;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NativeDetector;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Tells what a subclass of Spring's expression handler changes of the work that generated code does in its place. */
public final class HandlerOverrides {
    /** The one bypassed method that matters to filters alone. */
    static final String FILTER = "filter";

    private static final Class<?> STOCK = DefaultMethodSecurityExpressionHandler.class;

    /** Settings are read from the fields, so it does not matter how a setter gets them there. */
    private static final Set<String> BYPASSED = Arrays.stream(ReflectionUtils.getAllDeclaredMethods(STOCK))
            .filter(method -> method.getDeclaringClass() != Object.class)
            .map(Method::getName)
            .filter(name -> !name.startsWith("set") || name.equals("setReturnObject"))
            .collect(Collectors.toUnmodifiableSet());

    private HandlerOverrides() {}

    /** Whether the handler's class builds Spring's own context. */
    public static boolean buildsSpringsContext(Object handler) {
        Set<String> overridden = of(handler);
        return overridden != null && Set.of(FILTER).containsAll(overridden);
    }

    /** This can be told of any handler, and goes by the exact method. */
    public static boolean hasSpringsFilter(MethodSecurityExpressionHandler handler) {
        return ClassUtils.getMethod(handler.getClass(), FILTER, Object.class, Expression.class, EvaluationContext.class)
                        .getDeclaringClass()
                == STOCK;
    }

    /**
     * The names of the bypassed methods that the handler's class declares anew. An overload counts too. Null where that
     * cannot be told: for another kind of handler, a spy, or a subclass in a native image, whose reflection may hide some.
     */
    static @Nullable SortedSet<String> of(Object handler) {
        if (!STOCK.isInstance(handler)
                || Spies.isSpy(handler)
                || (handler.getClass() != STOCK && NativeDetector.inNativeImage())) {
            return null;
        }
        SortedSet<String> names = new TreeSet<>();
        try {
            for (Class<?> type = handler.getClass(); type != STOCK; type = type.getSuperclass()) {
                for (Method method : type.getDeclaredMethods()) {
                    names.add(method.getName());
                }
            }
        } catch (LinkageError unreadable) {
            return null;
        }
        names.retainAll(BYPASSED);
        return names;
    }
}
