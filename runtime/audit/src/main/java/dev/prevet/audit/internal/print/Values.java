package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Classes;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.Expression;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.util.ObjectUtils;

/** Tells the values that are no more than a text or a list of others. */
final class Values {
    private Values() {}

    /** For the values that are no more than their text. */
    static @Nullable String textOf(Object value) {
        if (value instanceof Pattern regex) {
            return regex.pattern() + " " + regex.flags();
        }
        if (value instanceof InetAddress address) {
            return address.getHostAddress();
        }
        if (value instanceof Expression expression) {
            return expression.getExpressionString();
        }
        if (value instanceof GrantedAuthority authority
                && value.getClass().getName().endsWith(".SimpleGrantedAuthority")) {
            return authority.getAuthority();
        }
        boolean plain = value instanceof String
                || value instanceof URI
                || value instanceof URL
                || value instanceof UUID
                || value.getClass()
                        .getName()
                        .matches(
                                "org\\.springframework\\.(http\\.(HttpMethod|MediaType)|web\\.util\\.pattern\\.PathPattern)");
        // A test's own server has another port each time.
        return plain ? value.toString().replaceAll("(//(localhost|127\\.0\\.0\\.1)):\\d+", "$1") : null;
    }

    static boolean isUnordered(Object value) {
        return (value instanceof Set || value instanceof Map)
                && !value.getClass().getSimpleName().startsWith("Linked");
    }

    /** Null for what is no container. Objects without an order are taken by the names of their classes. */
    static @Nullable List<@Nullable Object> elementsOf(Object value) {
        List<@Nullable Object> elements = new ArrayList<>();
        if (value.getClass().isArray()) {
            elements.addAll(Arrays.asList(ObjectUtils.toObjectArray(value)));
        } else if (!value.getClass()
                .getName()
                .matches("(java|com\\.google\\.common|kotlin|org\\.springframework\\.util)\\..*")) {
            return null;
        } else if (value instanceof Collection<?> all) {
            elements.addAll(all);
        } else if (value instanceof Map<?, ?> map) {
            elements.addAll(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            elements.addAll(Arrays.asList(entry.getKey(), entry.getValue()));
        } else if (value instanceof Optional<?> optional) {
            elements.add(optional.orElse(null));
        } else if (value instanceof AtomicReference<?> reference) {
            elements.add(reference.get());
        } else {
            return null;
        }
        if (isUnordered(value)) {
            elements.sort(Comparator.comparing(Values::orderOf));
        }
        return elements;
    }

    private static String orderOf(@Nullable Object element) {
        Object key = element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
        return key == null
                ? ""
                : key instanceof Enum<?> constant
                        ? constant.name()
                        : Objects.requireNonNullElse(textOf(key), key.getClass().getSimpleName());
    }

    static boolean isA(Object value, Pattern types) {
        return Classes.supertypesOf(value.getClass()).stream()
                .anyMatch(type -> types.matcher(type.getName()).matches());
    }
}
