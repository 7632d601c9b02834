package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.ReflectiveMethodInvocation;
import org.springframework.core.ParameterNameDiscoverer;
import org.springframework.util.ClassUtils;

/** The parameters of a secured method, as its expressions name them. It is filled in while its class is loaded. */
public final class Parameters {
    private List<@Nullable String> names = Collections.emptyList();
    private @Nullable Method method;
    private boolean nameless;

    Parameters() {}

    /** By position; null for one that no expression names. Empty if none is named. */
    public List<@Nullable String> names() {
        return names;
    }

    /** The method that runs. */
    public Method method() {
        return Objects.requireNonNull(method);
    }

    /** Whether Spring finds no names in the class, so that they are bound by position alone. */
    public boolean areNameless() {
        return nameless;
    }

    /** AspectJ and {@code MethodInvocationPrivilegeEvaluator} bring invocations that no proxy has vouched for. */
    public boolean areGivenBy(MethodInvocation invocation) {
        return invocation instanceof ReflectiveMethodInvocation
                || (method().getDeclaringClass().isInstance(invocation.getThis()) && accept(invocation.getArguments()));
    }

    /** Whether the values are ones that the method could be called with. Code that only asks may pass fewer. */
    public boolean accept(@Nullable Object @Nullable [] arguments) {
        Class<?>[] types = method().getParameterTypes();
        boolean accepted = arguments != null && arguments.length == types.length;
        for (int i = 0; arguments != null && accepted && i < types.length; i++) {
            accepted = ClassUtils.isAssignableValue(types[i], arguments[i]);
        }
        return accepted;
    }

    void name(List<@Nullable String> given) {
        names = given;
    }

    /**
     * Ties the names to their method. False if Spring's discoverer would give one of them another position: names are not
     * in the fingerprint, because the class may have them from {@code -parameters}, from {@code -g}, or not at all.
     */
    boolean link(Method found, ParameterNameDiscoverer discoverer) {
        method = found;
        if (names.isEmpty()) {
            return true;
        }
        @Nullable String[] actual = discoverer.getParameterNames(found);
        nameless = actual == null;
        for (int i = 0; actual != null && i < names.size(); i++) {
            String name = names.get(i);
            if (name != null && Arrays.asList(actual).lastIndexOf(name) != i) {
                return false;
            }
        }
        return true;
    }
}
