package dev.prevet.runtime.internal.metadata;

import java.lang.annotation.Annotation;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.WildcardType;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.security.access.prepost.PreFilter;

/**
 * The hash of everything that generated rules were derived from, computed by reflection. The processor computes the
 * same from source; docs/architecture.md defines it, and it is part of the format.
 */
final class Fingerprint {
    private static final int MODIFIERS = Modifier.PUBLIC | Modifier.PROTECTED | Modifier.PRIVATE | Modifier.STATIC;

    private final Annotations annotations;
    private final StringBuilder line = new StringBuilder(256);
    private long sum;

    Fingerprint(Annotations annotations) {
        this.annotations = annotations;
    }

    long value() {
        return sum;
    }

    void add(Class<?> type) {
        line.append(type.getName()).append(':');
        if (type.getGenericSuperclass() != null) {
            append(type.getGenericSuperclass());
        }
        append(type.getGenericInterfaces());
        append(type.getDeclaredAnnotations());
        endLine();
    }

    void add(Method method, String signature) {
        line.append(signature).append(method.getModifiers() & MODIFIERS);
        append(method.getGenericParameterTypes());
        append(method.getGenericReturnType());
        for (Annotation[] onParameter : method.getParameterAnnotations()) {
            line.append('#').append(Objects.requireNonNullElse(Annotations.parameterName(onParameter), ""));
        }
        append(method.getDeclaredAnnotations());
        endLine();
    }

    private void append(Annotation[] declared) {
        for (Annotation annotation : declared) {
            if (Annotations.isRule(annotation.annotationType())) {
                appendRule(annotation, 0);
            } else if (!annotations.meaningOf(annotation).kinds().isEmpty()) {
                MergedAnnotations.from(annotation).stream()
                        .filter(merged -> Annotations.isRule(merged.getType()))
                        .forEach(this::appendMetaRule);
            }
        }
    }

    private void appendMetaRule(MergedAnnotation<?> rule) {
        int start = line.length();
        appendRule(rule.withNonMergedAttributes().synthesize(), rule.getDistance());
        appendRule(rule.synthesize(), rule.getDistance());
        if (line.indexOf("{", start) >= 0) {
            new TreeMap<>(rule.getRoot().withNonMergedAttributes().asMap())
                    .values()
                    .forEach(this::appendValue);
        }
    }

    private void appendRule(Annotation rule, int distance) {
        line.append('@').append(rule.annotationType().getSimpleName()).append(distance);
        appendValue(AnnotationUtils.getValue(rule));
        if (rule instanceof PreFilter preFilter) {
            appendValue(preFilter.filterTarget());
        }
    }

    private void appendValue(@Nullable Object value) {
        if (value instanceof String text) {
            line.append(text.length()).append('"').append(text);
        } else if (value instanceof Enum<?> constant) {
            appendValue(constant.name());
        } else if (value instanceof Object[] elements) {
            for (Object element : elements) {
                appendValue(element);
            }
        }
    }

    private void append(Type[] types) {
        for (Type type : types) {
            append(type);
        }
    }

    private void append(Type type) {
        if (type instanceof ParameterizedType generic) {
            append(generic.getRawType());
            // An inner class of a generic class is parameterized even with no arguments of its own.
            if (generic.getActualTypeArguments().length > 0) {
                line.append('<');
                append(generic.getActualTypeArguments());
                line.append('>');
            }
        } else if (type instanceof GenericArrayType array) {
            line.append('[');
            append(array.getGenericComponentType());
        } else if (type instanceof Class<?> array && array.isArray()) {
            line.append('[');
            append(array.getComponentType());
        } else if (type instanceof WildcardType wildcard) {
            line.append('?');
            append(wildcard.getUpperBounds());
            append(wildcard.getLowerBounds());
        } else {
            line.append(type.getTypeName()).append(';');
        }
    }

    /** FNV-1a, summed, because reflection lists methods in no fixed order. */
    private void endLine() {
        long hash = 0xcbf29ce484222325L;
        for (int i = 0; i < line.length(); i++) {
            hash = (hash ^ line.charAt(i)) * 0x100000001b3L;
        }
        sum += hash ^ (hash >>> 29);
        line.setLength(0);
    }
}
