package dev.prevet.audit.internal.spring;

import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeanUtils;
import org.springframework.core.InfrastructureProxy;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;
import org.springframework.util.ConcurrentReferenceHashMap;
import org.springframework.util.ReflectionUtils;

/** Tells Spring's objects by the names of their classes, since one jar serves three major releases. {@link SpringField} and {@link SpringMethod} list their members. */
public final class Reflect {
    public static final String SECURITY = "org.springframework.security.";

    private static final Map<List<Object>, Method> METHODS = new ConcurrentReferenceHashMap<>();

    private static final ClassValue<Set<String>> PUBLIC_NAMES = new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
            return Arrays.stream(type.getMethods()).map(Method::getName).collect(Collectors.toSet());
        }
    };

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

    /** The objects that pass the test among those which an object holds, by way of lists and of the objects that pass the other test. */
    public static List<Object> within(Object root, Predicate<Object> wanted, Predicate<Object> descends) {
        List<Object> found = new ArrayList<>();
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Object> pending = new ArrayDeque<>(List.of(root));
        while (!pending.isEmpty()) {
            Object object = pending.pop();
            if (seen.add(object)) {
                Stream.of(object).filter(wanted).forEach(found::add);
                if (object instanceof List<?> list) {
                    list.stream().filter(Objects::nonNull).forEach(pending::add);
                } else if (descends.test(object)) {
                    ReflectionUtils.doWithFields(
                            object.getClass(),
                            field -> Stream.ofNullable(ReflectionUtils.getField(field, object))
                                    .forEach(pending::add),
                            field -> !Modifier.isStatic(field.getModifiers()) && field.trySetAccessible());
                }
            }
        }
        return found;
    }

    /** The constant of that name of one of Spring's enums. */
    public static Object constant(String className, String name) {
        return Arrays.stream(ClassUtils.resolveClassName(className, Reflect.class.getClassLoader())
                        .getEnumConstants())
                .filter(each -> each.toString().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Calls the method of that name which takes the arguments. */
    static @Nullable Object call(Object target, String name, Object... arguments) {
        List<Object> key = new ArrayList<>(List.of(target.getClass(), name));
        Arrays.stream(arguments).map(Object::getClass).forEach(key::add);
        Method method = METHODS.computeIfAbsent(key, unused -> find(target.getClass(), name, arguments));
        return ReflectionUtils.invokeMethod(method, target, arguments);
    }

    static Object result(Object target, String name, Object... arguments) {
        return Objects.requireNonNull(call(target, name, arguments), name);
    }

    static boolean offers(Object target, String method) {
        return PUBLIC_NAMES.get(target.getClass()).contains(method);
    }

    private static Method find(Class<?> type, String name, Object[] arguments) {
        for (Method method : ReflectionUtils.getAllDeclaredMethods(type)) {
            if (method.getName().equals(name) && accepts(method, arguments)) {
                ReflectionUtils.makeAccessible(method);
                return method;
            }
        }
        return Arrays.stream(type.getMethods())
                .filter(method ->
                        method.getName().equals(name) && accepts(method, arguments) && method.trySetAccessible())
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
        if (object.getClass().getName().startsWith("dev.prevet.runtime.")) {
            Assert.state(
                    object instanceof InfrastructureProxy,
                    "prevet-runtime is older than prevet-audit. Use one version of both.");
            return unwrap(((InfrastructureProxy) object).getWrappedObject());
        }
        SpringField field = switch (stockName(object)) {
            case "MethodSecurityAdvisorRegistrar$AdvisorWrapper" -> SpringField.ADVISOR;
            case "DeferringMethodInterceptor",
                    "ObservationAuthorizationManager",
                    "DeferringObservationAuthorizationManager" -> SpringField.DELEGATE;
            default -> null;
        };
        if (field == null) {
            return object;
        }
        Object inner = field.get(object);
        return unwrap(inner instanceof Supplier<?> supplier ? supplier.get() : inner);
    }
}
