package dev.prevet.runtime.internal.member;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.core.convert.support.DefaultConversionService;
import org.springframework.core.convert.support.GenericConversionService;

/**
 * SpEL passes every argument through its conversion service, even one that has the parameter's type. This lists the cases
 * in which the service is known to give the same object back.
 */
public final class Unconverted {
    /** The test for a class of which every object is left alone. */
    public static final Predicate<Object> ALWAYS = value -> true;

    /** {@code CollectionFactory} fails on some other types, such as {@code Deque}, before any element is converted. */
    private static final Set<Class<?>> CONTAINERS = Set.of(Collection.class, List.class, Set.class, Map.class);

    private Unconverted() {}

    /**
     * The test that objects of a class must pass to be left alone, or null where none is known to be.
     *
     * @param actual null for the value null
     */
    public static @Nullable Predicate<Object> test(@Nullable Class<?> actual, TypeDescriptor wanted) {
        if (actual == null) {
            return wanted.isPrimitive() || wanted.getType() == Optional.class ? null : ALWAYS;
        }
        if (!wanted.getObjectType().isAssignableFrom(actual)) {
            return null;
        }
        if (bypasses(TypeDescriptor.valueOf(actual), wanted)) {
            return ALWAYS;
        }
        if (wanted.isCollection() || wanted.isMap()) {
            return !dependsOnElements(wanted) && wanted.isCollection() ? ALWAYS : elementsTest(wanted);
        }
        if (wanted.isArray()) {
            return bypasses(
                            TypeDescriptor.valueOf(actual.getComponentType()),
                            Objects.requireNonNull(wanted.getElementTypeDescriptor()))
                    ? ALWAYS
                    : null;
        }
        // NumberToNumberConverterFactory, CollectionToObjectConverter and ArrayToObjectConverter keep what fits
        // already.
        boolean number = Number.class.isAssignableFrom(wanted.getObjectType())
                && actual.getName().startsWith("java.");
        boolean container = (actual.isArray() || Collection.class.isAssignableFrom(actual))
                && (wanted.getType() == Object.class || wanted.getType() == Iterable.class);
        return number || container ? ALWAYS : null;
    }

    /** Whether the type says what a collection or map holds, so that SpEL converts the elements to that. */
    static boolean dependsOnElements(TypeDescriptor wanted) {
        return wanted.isMap()
                ? wanted.getMapKeyTypeDescriptor() != null || wanted.getMapValueTypeDescriptor() != null
                : wanted.isCollection() && wanted.getElementTypeDescriptor() != null;
    }

    private static boolean bypasses(TypeDescriptor actual, TypeDescriptor wanted) {
        return ((GenericConversionService) DefaultConversionService.getSharedInstance())
                .canBypassConvert(actual, wanted);
    }

    /** Follows {@code CollectionToCollectionConverter} and {@code MapToMapConverter} (Framework 5.3 to 7.1). */
    private static @Nullable Predicate<Object> elementsTest(TypeDescriptor wanted) {
        if (!CONTAINERS.contains(wanted.getType())) {
            return null;
        }
        if (wanted.isCollection()) {
            Elements elements = new Elements(wanted.getElementTypeDescriptor());
            return value -> elements.areLeftAlone((Collection<?>) value);
        }
        Elements keys = new Elements(wanted.getMapKeyTypeDescriptor());
        Elements values = new Elements(wanted.getMapValueTypeDescriptor());
        return value ->
                keys.areLeftAlone(((Map<?, ?>) value).keySet()) && values.areLeftAlone(((Map<?, ?>) value).values());
    }

    /** The elements of one type argument. Erasure lets a {@code List<Long>} hold anything, so each is looked at. */
    private static final class Elements {
        private final @Nullable TypeDescriptor wanted;
        private final Map<Class<?>, Predicate<Object>> tests = new ConcurrentHashMap<>();

        Elements(@Nullable TypeDescriptor wanted) {
            this.wanted = wanted;
        }

        boolean areLeftAlone(Collection<?> elements) {
            TypeDescriptor type = wanted;
            if (type == null) {
                return true;
            }

            for (Object element : elements) {
                if (element == null) {
                    if (test(null, type) == null) {
                        return false;
                    }
                } else {
                    Predicate<Object> test = tests.computeIfAbsent(
                            element.getClass(),
                            actual -> Objects.requireNonNullElse(test(actual, type), value -> false));
                    if (!test.test(element)) {
                        return false;
                    }
                }
            }
            return true;
        }
    }
}
