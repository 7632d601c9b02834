package dev.prevet.runtime.internal.member;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.expression.AccessException;
import org.springframework.expression.MethodExecutor;
import org.springframework.expression.spel.support.ReflectiveMethodExecutor;
import org.springframework.expression.spel.support.ReflectiveMethodResolver;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/**
 * A method, proved by SpEL's own resolver for each combination of the target's and the arguments' classes.
 *
 * @param converted the positions of the literals that generated code has SpEL's converter convert
 */
public record MethodBinding(Signature signature, List<Integer> converted) implements Binding {
    @Override
    public String name() {
        return signature.name();
    }

    @Override
    public boolean holds() {
        return signature.declaredMethod() != null;
    }

    @Override
    public @Nullable Predicate<@Nullable Object[]> prove(Object target, @Nullable Object[] arguments)
            throws AccessException {
        Method chosen = chosenBySpel(target, name(), arguments);
        Method declared = signature.declaredMethod();
        return chosen != null
                        && declared != null
                        && signature.isCalledAlike(chosen, target)
                        && chosen.isVarArgs() == declared.isVarArgs()
                ? passedUnchanged(chosen, arguments, converted)
                : null;
    }

    static @Nullable Method chosenBySpel(Object target, String name, @Nullable Object[] arguments)
            throws AccessException {
        List<TypeDescriptor> given = new ArrayList<>();
        for (Object argument : arguments) {
            given.add(TypeDescriptor.forObject(argument));
        }
        MethodExecutor found =
                new ReflectiveMethodResolver().resolve(new StandardEvaluationContext(), target, name, given);
        return found instanceof ReflectiveMethodExecutor executor ? executor.getMethod() : null;
    }

    /** The test that arguments of these classes must pass to reach the method as they are, or null if none do. */
    static @Nullable Predicate<@Nullable Object[]> passedUnchanged(
            Method method, @Nullable Object[] arguments, List<Integer> converted) {
        Predicate<@Nullable Object[]> all = PROVED;
        for (int i = 0; i < arguments.length; i++) {
            int position = i;
            Predicate<Object> test = converted.contains(i) ? Unconverted.ALWAYS : test(method, arguments, i);
            if (test == null) {
                return null;
            }
            if (test != Unconverted.ALWAYS) {
                all = all.and(values -> test.test(Objects.requireNonNull(values[position])));
            }
        }
        return all;
    }

    /** Follows {@code ReflectionHelper.convertArguments} (Framework 5.3 to 7.1). The method is the object's own, whose generic types count. */
    private static @Nullable Predicate<Object> test(Method method, @Nullable Object[] arguments, int position) {
        Object argument = arguments[position];
        int last = method.getParameterCount() - 1;
        TypeDescriptor wanted = new TypeDescriptor(new MethodParameter(method, Math.min(position, last)));
        if (method.isVarArgs() && position >= last) {
            wanted = Objects.requireNonNull(wanted.getElementTypeDescriptor());
            // Framework 5.3 converts a lone vararg to the array, splitting 'a,b', unless the descriptors are equal.
            if (arguments.length == last + 1
                    && argument != null
                    && !wanted.equals(TypeDescriptor.forObject(argument))) {
                return null;
            }
        }
        return Unconverted.test(argument == null ? null : argument.getClass(), wanted);
    }
}
