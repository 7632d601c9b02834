package dev.prevet.runtime.internal.member;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.util.ClassUtils;

/**
 * A method in a generated class of format 1, which does not show its arguments. It holds only where the method's own
 * declaration rules out that their classes or contents matter.
 *
 * @param overloads the signatures of the other methods of that name, when the class was generated
 */
public record Format1MethodBinding(Signature signature, List<String> overloads) implements Binding {
    @Override
    public String name() {
        return signature.name();
    }

    @Override
    public boolean holds() {
        Method method = signature.declaredMethod();
        if (method == null || hasUnknownOverload(signature.type())) {
            return false;
        }
        for (int i = 0; i < method.getParameterCount(); i++) {
            TypeDescriptor wanted = new TypeDescriptor(new MethodParameter(method, i));
            if (Unconverted.dependsOnElements(wanted)
                    || (!isFinalInJdk(wanted.getObjectType()) && isContested(method))) {
                return false;
            }
        }
        return true;
    }

    /**
     * Whether the generated class converts a literal of this class itself. It would hand SpEL the converted value for an
     * object that does not fit, whose class may have an overload for the literal as it is written.
     */
    public boolean mayLoseLiteral(int position, Class<?> literal) {
        Method method = signature.declaredMethod();
        if (method == null
                || method.getParameterCount() == 0
                || Modifier.isStatic(method.getModifiers())
                || Modifier.isFinal(signature.type().getModifiers())) {
            return false;
        }
        Class<?> wanted = method.getParameterTypes()[Math.min(position, method.getParameterCount() - 1)];
        wanted = ClassUtils.resolvePrimitiveIfNecessary(
                method.isVarArgs() && wanted.isArray() ? wanted.getComponentType() : wanted);
        return literal == String.class
                ? wanted.isEnum()
                : literal == Integer.class && (wanted == Long.class || wanted == Double.class);
    }

    @Override
    public @Nullable Predicate<@Nullable Object[]> prove(Object target, @Nullable Object[] arguments) {
        Class<?> actual = target instanceof Class<?> type ? type : target.getClass();
        if (hasUnknownOverload(actual)) {
            return null;
        }
        return Arrays.stream(actual.getMethods()).anyMatch(method -> signature.isCalledAlike(method, target))
                ? PROVED
                : null;
    }

    /** In {@code ReflectiveMethodResolver} all public methods of the name compete, but one without parameters wins. */
    private boolean hasUnknownOverload(Class<?> type) {
        return !signature.text().endsWith("()")
                && namesakes(type)
                        .anyMatch(method ->
                                !signature.isImplementedBy(method) && !overloads.contains(Signature.of(method)));
    }

    /** Which overload wins then depends on the supertypes of the arguments' classes, which another jar can change. */
    private boolean isContested(Method chosen) {
        return namesakes(signature.type())
                .anyMatch(other -> !signature.isImplementedBy(other)
                        && (other.isVarArgs() || other.getParameterCount() == chosen.getParameterCount()));
    }

    private Stream<Method> namesakes(Class<?> type) {
        String name = name();
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name))
                .map(BridgeMethodResolver::findBridgedMethod);
    }

    private static boolean isFinalInJdk(Class<?> type) {
        return type.getName().startsWith("java.") && Modifier.isFinal(type.getModifiers());
    }
}
