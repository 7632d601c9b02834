package dev.prevet.audit.internal.code;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Tells which code a lambda object runs. Its class has no file, and only its constant pool names the method. The JDK shows
 * that to a trusted lookup, which {@code sun.reflect.ReflectionFactory} makes without any option on the command line.
 */
public final class Lambdas {
    private static final Pattern PLUMBING = Pattern.compile(
            "java/lang/(Object\\.<init>|invoke/.*|(Boolean|Byte|Character|Short|Integer|Long|Float|Double|Number)\\.(valueOf|\\w+Value))|.*\\$\\$Lambda.*");
    private static final MethodHandles.@Nullable Lookup TRUSTED = trusted();

    private Lambdas() {}

    public static boolean isLambda(Object object) {
        return object.getClass().isSynthetic() && object.getClass().getName().contains("$$Lambda");
    }

    /** The class in which it is written. */
    public static Class<?> hostOf(Object lambda) {
        String name = lambda.getClass().getName();
        return ClassUtils.resolveClassName(
                name.substring(0, name.indexOf("$$Lambda")), lambda.getClass().getClassLoader());
    }

    /** The method that it calls, or null where the JDK does not tell. */
    public static Op.@Nullable Call targetOf(Object lambda) {
        try {
            Class<?> type = Class.forName("jdk.internal.reflect.ConstantPool");
            Object pool = call(lambda.getClass(), "getConstantPool", type);
            List<Op.Call> calls = new ArrayList<>();
            for (int i = (Integer) call(pool, "getSize", int.class) - 1; i > 0; i--) {
                if (call(pool, "getTagAt", Class.forName(type.getName() + "$Tag"), i)
                        .toString()
                        .endsWith("METHODREF")) {
                    String[] member = (String[]) call(pool, "getMemberRefInfoAt", String[].class, i);
                    if (!PLUMBING.matcher(member[0] + "." + member[1]).matches()) {
                        calls.add(new Op.Call(member[0], member[1], member[2], false, true, List.of()));
                    }
                }
            }
            return calls.size() == 1 ? calls.get(0) : null;
        } catch (Throwable closed) {
            return null;
        }
    }

    /** In the order in which its method takes them. */
    public static List<@Nullable Object> capturedBy(Object lambda) {
        List<@Nullable Object> values = new ArrayList<>();
        Arrays.stream(lambda.getClass().getDeclaredFields())
                .filter(field -> field.getName().startsWith("arg$"))
                .sorted(Comparator.comparingInt(
                        field -> Integer.parseInt(field.getName().substring("arg$".length()))))
                .forEach(field -> values.add(read(field, lambda)));
        return values;
    }

    /** The JDK's own lambdas, as in {@code Predicate.and}, are closed to reflection. */
    private static @Nullable Object read(Field field, Object lambda) {
        if (field.trySetAccessible()) {
            return ReflectionUtils.getField(field, lambda);
        }
        try {
            return Objects.requireNonNull(TRUSTED).unreflectGetter(field).invokeWithArguments(lambda);
        } catch (Throwable closed) {
            throw new IllegalStateException(
                    "Cannot read what " + lambda.getClass().getName() + " holds", closed);
        }
    }

    private static Object call(Object target, String name, Class<?> result, Object... numbers) throws Throwable {
        return Objects.requireNonNull(TRUSTED)
                .findVirtual(
                        target.getClass(),
                        name,
                        MethodType.methodType(result, Collections.nCopies(numbers.length, int.class)))
                .bindTo(target)
                .invokeWithArguments(numbers);
    }

    private static MethodHandles.@Nullable Lookup trusted() {
        try {
            Class<?> factory = Class.forName("sun.reflect.ReflectionFactory");
            Constructor<?> open = (Constructor<?>) factory.getMethod(
                            "newConstructorForSerialization", Class.class, Constructor.class)
                    .invoke(
                            factory.getMethod("getReflectionFactory").invoke(null),
                            MethodHandles.Lookup.class,
                            MethodHandles.Lookup.class.getDeclaredConstructor(Class.class, Class.class, int.class));
            return (MethodHandles.Lookup) open.newInstance(Object.class, null, -1);
        } catch (ReflectiveOperationException | RuntimeException closed) {
            return null;
        }
    }
}
