package dev.prevet.audit.internal.spring;

import java.util.Collection;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.util.ClassUtils;

/** Names the application's own managers, voters and matchers: alike in every run, and differently where they differ. */
public final class OpaqueNames {
    private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    public String of(Object object) {
        return names.computeIfAbsent(object, unused -> {
            String name = describe(object);
            int count = counts.merge(name, 1, Integer::sum);
            return count == 1 ? name : name + " no. " + count;
        });
    }

    /** Constant settings count, as a hash, because one of them may be a secret. */
    private static String describe(Object object) {
        Object target = Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(object), object);
        String type = ClassUtils.getUserClass(target).getName();
        int lambda = type.indexOf("$$Lambda");
        String settings = Reflect.captured(target).stream()
                .flatMap(value -> value instanceof Collection<?> all
                        ? all.stream().map(OpaqueNames::constantOf).sorted()
                        : Stream.of(constantOf(value)))
                .collect(Collectors.joining());
        String own = type.startsWith("org.springframework.") && lambda < 0 ? target.toString() : "@";
        if (!own.contains("@") && !own.contains("$$Lambda")) {
            return own;
        }
        return (lambda < 0 ? type : "a lambda in " + type.substring(0, lambda))
                + (settings.isEmpty()
                        ? ""
                        : " with settings " + HexFormat.of().toHexDigits((short) settings.hashCode()));
    }

    private static String constantOf(@Nullable Object value) {
        return value instanceof String
                        || value instanceof Enum
                        || (value != null && ClassUtils.isPrimitiveWrapper(value.getClass()))
                ? value + ";"
                : "";
    }
}
