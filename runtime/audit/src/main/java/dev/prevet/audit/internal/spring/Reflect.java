package dev.prevet.audit.internal.spring;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/**
 * Reads Spring's objects by name. One jar serves three major releases, whose servlet API differs, and most of what the
 * audit needs has no getter. A member that is missing throws, and its rule is then called unknown.
 */
public final class Reflect {
    public static final String SECURITY = "org.springframework.security.";

    private static final Map<List<Object>, Method> METHODS = new ConcurrentReferenceHashMap<>();

    private Reflect() {}

    /** The class's name without its package if it is one of Spring's own, and otherwise empty text. */
    public static String stockName(Object object) {
        String name = object.getClass().getName();
        return name.startsWith(SECURITY) ? name.substring(name.lastIndexOf('.') + 1) : "";
    }

    /** Whether the class, or one above it, is Spring's class of that simple name. */
    public static boolean extendsStock(Object object, String simpleName) {
        for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
            if (type.getName().startsWith("org.springframework.")
                    && type.getSimpleName().equals(simpleName)) {
                return true;
            }
        }
        return false;
    }

    public static boolean has(Object object, String field) {
        return ReflectionUtils.findField(object.getClass(), field) != null;
    }

    public static @Nullable Object nullable(Object object, String field) {
        Field found = ReflectionUtils.findField(object.getClass(), field);
        if (found == null) {
            throw new IllegalStateException(object.getClass().getName() + " has no field " + field);
        }
        ReflectionUtils.makeAccessible(found);
        return ReflectionUtils.getField(found, object);
    }

    /** A field that some releases lack. */
    public static @Nullable Object optional(Object object, String field) {
        return has(object, field) ? nullable(object, field) : null;
    }

    /** Follows fields, none of which may be null. */
    public static Object get(Object object, String... path) {
        Object value = object;
        for (String field : path) {
            value = Objects.requireNonNull(nullable(value, field), field);
        }
        return value;
    }

    public static List<?> list(Object object, String field) {
        Object value = get(object, field);
        return value instanceof Object[] array ? List.of(array) : List.copyOf((Collection<?>) value);
    }

    /** The values of an object's own final fields, which for a lambda are what it captured. */
    public static List<Object> captured(Object object) {
        List<Object> values = new ArrayList<>();
        Arrays.stream(object.getClass().getDeclaredFields())
                .filter(field -> Modifier.isFinal(field.getModifiers()) && !Modifier.isStatic(field.getModifiers()))
                .sorted(Comparator.comparing(Field::getName))
                .filter(Field::trySetAccessible)
                .map(field -> ReflectionUtils.getField(field, object))
                .filter(Objects::nonNull)
                .forEach(values::add);
        return values;
    }

    /** Calls the method of that name which takes the arguments. */
    public static @Nullable Object call(Object target, String name, Object... arguments) {
        List<Object> key = new ArrayList<>(List.of(target.getClass(), name));
        Arrays.stream(arguments).map(Object::getClass).forEach(key::add);
        Method method = METHODS.computeIfAbsent(key, unused -> find(target.getClass(), name, arguments));
        return ReflectionUtils.invokeMethod(method, target, arguments);
    }

    public static Object result(Object target, String name, Object... arguments) {
        return Objects.requireNonNull(call(target, name, arguments), name);
    }

    public static boolean offers(Object target, String method) {
        return Arrays.stream(target.getClass().getMethods())
                .anyMatch(each -> each.getName().equals(method));
    }

    private static Method find(Class<?> type, String name, Object[] arguments) {
        for (Method method : ReflectionUtils.getAllDeclaredMethods(type)) {
            if (method.getName().equals(name) && accepts(method, arguments)) {
                ReflectionUtils.makeAccessible(method);
                return method;
            }
        }
        return Arrays.stream(type.getMethods())
                .filter(method -> method.getName().equals(name) && accepts(method, arguments))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(type.getName() + " has no method " + name));
    }

    public static Object create(String className, Object... arguments) {
        return Arrays.stream(ClassUtils.resolveClassName(className, Reflect.class.getClassLoader())
                        .getConstructors())
                .filter(constructor -> accepts(constructor, arguments))
                .findFirst()
                .map(constructor -> (Object) BeanUtils.instantiateClass(constructor, arguments))
                .orElseThrow(() -> new IllegalStateException(className + " has no such constructor"));
    }

    private static boolean accepts(Executable member, Object[] arguments) {
        Class<?>[] types = member.getParameterTypes();
        return types.length == arguments.length
                && IntStream.range(0, types.length).allMatch(i -> ClassUtils.isAssignableValue(types[i], arguments[i]));
    }

    /** Looks through the wrappers that only defer, observe or speed up: Spring's own, and those of Prevet's runtime. */
    public static Object unwrap(Object object) {
        String name = object.getClass().getName();
        String field = switch (name.startsWith("dev.prevet.runtime.")
                ? object.getClass().getSimpleName()
                : stockName(object)) {
            case "RuleAdvisor" -> "original";
            case "TwinInterceptor" -> "bean";
            case "MethodSecurityAdvisorRegistrar$AdvisorWrapper" -> "advisor";
            case "RuleHandler",
                    "DeferringMethodInterceptor",
                    "ObservationAuthorizationManager",
                    "DeferringObservationAuthorizationManager" -> "delegate";
            default -> null;
        };
        if (field == null) {
            return object;
        }
        Object inner = get(object, field);
        return unwrap(inner instanceof Supplier<?> supplier ? supplier.get() : inner);
    }
}
