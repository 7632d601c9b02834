package dev.prevet.runtime.generated;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.springframework.core.BridgeMethodResolver;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * A member that the processor chose from a declared type. SpEL chooses from the object's own class, which may be a
 * proxy, a subclass with more overloads, or a newer version of the type. {@link #fits} tells whether both agree.
 */
public final class Member {
    private static final int MOST_CLASSES_REMEMBERED = 64;
    private static final Class<?>[] NONE = {};

    private final Class<?> type;
    private final Lookup lookup;
    /** The first class that fitted. It is not volatile, so that the JIT can lift the test out of a filter's loop. */
    private @Nullable Class<?> usual;

    private volatile Class<?>[] fitting = NONE;
    private volatile Class<?>[] unfitting = NONE;

    private Member(Class<?> type, Lookup lookup) {
        this.type = type;
        this.lookup = lookup;
    }

    /** A method, given as {@code returnType name(parameter,types)}, and the overloads that it was preferred to. */
    public static Member method(Class<?> type, String signature, String... overloads) {
        return new Member(type, new MethodLookup(signature, overloads));
    }

    /** A property, read through a getter given as for {@link #method}, or through a field given as {@code type name}. */
    public static Member property(Class<?> type, String property, String signature) {
        return new Member(type, new PropertyLookup(property, signature, null));
    }

    /** A field whose value javac copies into the generated class. */
    public static Member constant(Class<?> type, String property, String signature, Object value) {
        return new Member(type, new PropertyLookup(property, signature, value));
    }

    /** Whether SpEL would use this member on the object. */
    public boolean fits(@Nullable Object target) {
        return target != null && (target.getClass() == usual || learn(target.getClass(), target));
    }

    /** Whether SpEL would use this static member on its type. */
    public boolean fitsType() {
        return type == usual || learn(type, null);
    }

    private boolean learn(Class<?> actual, @Nullable Object target) {
        if (contains(fitting, actual)) {
            return true;
        }
        if (contains(unfitting, actual)) {
            return false;
        }
        boolean fits;
        try {
            fits = type.isAssignableFrom(actual) && lookup.agrees(type, actual, target);
        } catch (ReflectiveOperationException | RuntimeException | LinkageError unreadable) {
            fits = false;
        }
        // A lost update only means that a class is examined once more.
        if (fits) {
            usual = usual == null ? actual : usual;
            fitting = with(fitting, actual);
        } else {
            unfitting = with(unfitting, actual);
        }
        return fits;
    }

    private static boolean contains(Class<?>[] classes, Class<?> wanted) {
        for (Class<?> known : classes) {
            if (known == wanted) {
                return true;
            }
        }
        return false;
    }

    private static Class<?>[] with(Class<?>[] classes, Class<?> added) {
        Class<?>[] kept = classes.length < MOST_CLASSES_REMEMBERED ? classes : NONE;
        Class<?>[] grown = Arrays.copyOf(kept, kept.length + 1);
        grown[kept.length] = added;
        return grown;
    }

    private static String signatureOf(Method method) {
        StringJoiner signature = new StringJoiner(",", method.getName() + "(", ")");
        for (Class<?> parameter : method.getParameterTypes()) {
            signature.add(parameter.getTypeName());
        }
        return signature.toString();
    }

    private static boolean declares(Class<?> type, String name, String signature) {
        // An interface's own list leaves out the methods of Object.
        for (Class<?> owner : type.isInterface() ? List.of(type, Object.class) : List.of(type)) {
            for (Method method : owner.getMethods()) {
                if (method.getName().equals(name)
                        && signature.equals(method.getReturnType().getTypeName() + " " + signatureOf(method))) {
                    return true;
                }
            }
        }
        return false;
    }

    private static String nameIn(String signature) {
        int end = signature.indexOf('(');
        return signature.substring(signature.indexOf(' ') + 1, end < 0 ? signature.length() : end);
    }

    private interface Lookup {
        boolean agrees(Class<?> declared, Class<?> actual, @Nullable Object target) throws ReflectiveOperationException;
    }

    /** Follows {@code ReflectiveMethodResolver}: every public method of the name competes. */
    private static final class MethodLookup implements Lookup {
        private final String signature;
        private final List<String> overloads;

        MethodLookup(String signature, String[] overloads) {
            this.signature = signature;
            this.overloads = Arrays.asList(overloads);
        }

        @Override
        public boolean agrees(Class<?> declared, Class<?> actual, @Nullable Object target) {
            String name = nameIn(signature);
            // A method without parameters sorts first and matches exactly.
            if (!signature.endsWith("()")) {
                for (Method method : actual.getMethods()) {
                    if (method.getName().equals(name) && !isKnown(method)) {
                        return false;
                    }
                }
            }
            return declares(declared, name, signature);
        }

        private boolean isKnown(Method method) {
            String found = signatureOf(BridgeMethodResolver.findBridgedMethod(method));
            return signature.endsWith(" " + found) || overloads.contains(found);
        }
    }

    /** Follows {@code ReflectivePropertyAccessor}: {@code getX()}, {@code isX()}, {@code x()}, then the field. */
    private record PropertyLookup(
            String property, String signature, @Nullable Object constant) implements Lookup {
        @Override
        public boolean agrees(Class<?> declared, Class<?> actual, @Nullable Object target)
                throws ReflectiveOperationException {
            boolean getter = signature.endsWith("()");
            String name = nameIn(signature);
            String suffix = StringUtils.capitalize(property);
            boolean keepsCase = property.length() > 1 && Character.isUpperCase(property.charAt(1));
            String preferred = keepsCase ? property : suffix;
            for (String rival : List.of("get" + preferred, "get" + suffix, "is" + preferred, "is" + suffix, property)) {
                if (getter && rival.equals(name)) {
                    return declares(declared, name, signature);
                }
                if (ClassUtils.hasMethod(actual, rival)) {
                    return false;
                }
            }
            Field field = actual.getField(name);
            if (!field.equals(declared.getField(name))
                    || !signature.equals(field.getType().getTypeName() + " " + name)) {
                return false;
            }
            if (constant == null) {
                return true;
            }
            ReflectionUtils.makeAccessible(field);
            return constant.equals(field.get(target));
        }
    }
}
