package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.print.Names;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.InetAddress;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.expression.Expression;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.util.ClassUtils;
import org.springframework.util.DigestUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The names that a lock of format 1 has for the application's own managers, voters and matchers. */
public final class OpaqueNames implements Names {
    private static final Pattern RULE_PARTS = Pattern.compile("org\\.springframework\\.security\\."
            + "((web\\.)?access\\..*|authorization\\..*|(.*\\.)?util\\.matcher\\..*|.*\\$AuthorizedUrlVariable)");
    private static final int DEEPEST = 12;

    private final IdentityHashMap<Object, String> names = new IdentityHashMap<>();
    private final Map<String, Integer> counts = new HashMap<>();

    @Override
    public String of(Object object) {
        return names.computeIfAbsent(object, unused -> {
            String name = describe(object);
            int count = counts.merge(name, 1, Integer::sum);
            return count == 1 ? name : name + " no. " + count;
        });
    }

    /** Constant settings count, as a hash, because one of them may be a secret. */
    private static String describe(Object object) {
        Object target = targetOf(object);
        String own = target.getClass().getName().startsWith("org.springframework.") && !isLambda(target)
                ? target.toString()
                : "@";
        if (!own.contains("@") && !own.contains("$$Lambda")) {
            return own;
        }
        String settings = settingsOf(target, 0);
        return typeOf(target) + (settings.isEmpty() ? "" : " with settings " + hashOf(settings));
    }

    public static String hashOf(String text) {
        return DigestUtils.md5DigestAsHex(text.getBytes(StandardCharsets.UTF_8)).substring(0, 4);
    }

    private static Object targetOf(Object object) {
        return Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(object), object);
    }

    private static boolean isLambda(Object object) {
        return object.getClass().getName().contains("$$Lambda");
    }

    private static String typeOf(Object object) {
        return ClassUtils.getUserClass(object).getName().replaceFirst("(.*)\\$\\$Lambda.*", "a lambda in $1");
    }

    static String settingsOf(Object object, int depth) {
        List<Field> fields = new ArrayList<>();
        ReflectionUtils.doWithFields(ClassUtils.getUserClass(object), fields::add, OpaqueNames::isSetting);
        return fields.stream()
                .sorted(Comparator.comparing(Field::getName))
                .filter(Field::trySetAccessible)
                .map(field -> constantOf(ReflectionUtils.getField(field, object), depth + 1))
                .collect(Collectors.joining());
    }

    /** Any other field may be a count or a cache, which would change the name from run to run. */
    private static boolean isSetting(Field field) {
        Class<?> owner = field.getDeclaringClass();
        if ((field.getModifiers() & (Modifier.STATIC | Modifier.VOLATILE | Modifier.TRANSIENT)) != 0
                || field.getName().startsWith("this$")
                || owner.getName().startsWith("java.")) {
            return false;
        }
        return Modifier.isFinal(field.getModifiers())
                || owner.getName().startsWith(Reflect.SECURITY)
                || field.isAnnotationPresent(Value.class)
                || ClassUtils.hasMethod(owner, "set" + StringUtils.capitalize(field.getName()), field.getType());
    }

    private static String constantOf(@Nullable Object value, int depth) {
        if (value == null || depth > DEEPEST || value instanceof ConcurrentMap) {
            return "";
        }
        if (value instanceof String
                || value instanceof Enum
                || value instanceof Pattern
                || value instanceof Duration
                || value instanceof Class
                || ClassUtils.isPrimitiveWrapper(value.getClass())
                || Reflect.extendsStock(value, "PathPattern")
                || Reflect.extendsStock(value, "HttpMethod")) {
            return value + ";";
        }
        if (value instanceof GrantedAuthority authority) {
            return authority.getAuthority() + ";";
        }
        if (value instanceof Expression expression) {
            return expression.getExpressionString() + ";";
        }
        if (value instanceof InetAddress address) {
            return address.getHostAddress() + ";";
        }
        if (value instanceof Map.Entry<?, ?> entry) {
            return constantOf(entry.getKey(), depth) + "=" + constantOf(entry.getValue(), depth + 1);
        }
        Collection<?> all = value instanceof Map<?, ?> map
                ? map.entrySet()
                : value instanceof Collection<?> given
                        ? given
                        : value.getClass().isArray() ? Arrays.asList(ObjectUtils.toObjectArray(value)) : null;
        if (all != null) {
            Stream<String> each = all.stream().map(element -> constantOf(element, depth + 1));
            return (all instanceof Set ? each.sorted() : each).collect(Collectors.joining());
        }
        Object target = targetOf(value);
        return isPartOfARule(target) ? typeOf(target) + "(" + settingsOf(target, depth) + ")" : "";
    }

    /** Other objects, such as services, have a state that is no setting. */
    private static boolean isPartOfARule(Object object) {
        return isLambda(object)
                || object instanceof Record
                || RULE_PARTS.matcher(object.getClass().getName()).matches()
                || ClassUtils.getAllInterfacesAsSet(object).stream()
                        .anyMatch(type -> RULE_PARTS.matcher(type.getName()).matches());
    }
}
