package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotationUtils;

/** Recognises security annotations, by name, so that none of them has to be on the class path. */
final class Annotations {
    private static final String PRE_POST = Hidden.SECURITY + "access.prepost.";
    private static final String JSR250 = Installed.JSR250;
    private static final String PERMIT_ALL = JSR250 + "PermitAll";
    private static final String DENIAL_HANDLER = Hidden.MANAGERS + "HandleAuthorizationDenied";
    private static final Map<String, Kind> KINDS = Map.of(
            PRE_POST + "PreFilter",
            Kind.PRE_FILTER,
            PRE_POST + "PreAuthorize",
            Kind.PRE_AUTHORIZE,
            PRE_POST + "PostAuthorize",
            Kind.POST_AUTHORIZE,
            PRE_POST + "PostFilter",
            Kind.POST_FILTER,
            Hidden.SECURITY + "access.annotation.Secured",
            Kind.SECURED,
            JSR250 + "RolesAllowed",
            Kind.JSR250,
            JSR250 + "DenyAll",
            Kind.JSR250,
            PERMIT_ALL,
            Kind.JSR250);
    private static final Set<String> PARAMETER_NAMES = Set.of(
            Hidden.SECURITY + "core.parameters.P",
            Hidden.SECURITY + "access.method.P",
            "org.springframework.data.repository.query.Param");

    private final Map<Class<?>, Meaning> meanings = new ConcurrentHashMap<>();

    /**
     * What an annotation type brings, itself or through meta-annotations.
     *
     * @param restricts whether it has a rule other than {@code @PermitAll}
     * @param carried the expressions of the rules that it carries as meta-annotations
     */
    record Meaning(Set<Kind> kinds, boolean restricts, boolean handlesDenial, List<String> carried) {}

    Meaning meaningOf(Annotation annotation) {
        Class<?> type = annotation.annotationType();
        Meaning meaning = meanings.get(type);
        if (meaning == null) {
            Set<Class<?>> reached = new HashSet<>();
            reach(type, reached);
            List<String> names = reached.stream().map(Class::getName).toList();
            Set<Kind> kinds =
                    names.stream().map(KINDS::get).filter(Objects::nonNull).collect(Collectors.toSet());
            boolean restricts = names.stream().anyMatch(name -> KINDS.containsKey(name) && !name.equals(PERMIT_ALL));
            List<String> carried = kinds.isEmpty() || isRule(type)
                    ? List.of()
                    : reached.stream()
                            .flatMap(each -> Arrays.stream(each.getDeclaredAnnotations()))
                            .map(Annotations::expressionOf)
                            .filter(Objects::nonNull)
                            .toList();
            meaning = new Meaning(kinds, restricts, names.contains(DENIAL_HANDLER), carried);
            meanings.put(type, meaning);
        }
        return meaning;
    }

    /** The expressions that an annotation brings, as they are written. */
    List<String> expressionsOf(Annotation annotation) {
        String own = expressionOf(annotation);
        return own == null ? meaningOf(annotation).carried() : List.of(own);
    }

    private static @Nullable String expressionOf(Annotation annotation) {
        return annotation.annotationType().getName().startsWith(PRE_POST)
                ? (String) AnnotationUtils.getValue(annotation)
                : null;
    }

    static boolean isRule(Class<?> annotationType) {
        return KINDS.containsKey(annotationType.getName());
    }

    static @Nullable Kind kindOf(Class<?> annotationType) {
        return KINDS.get(annotationType.getName());
    }

    /** The name that {@code @P} or {@code @Param} gives a parameter. */
    static @Nullable String parameterName(Annotation[] annotations) {
        for (Annotation annotation : annotations) {
            if (PARAMETER_NAMES.contains(annotation.annotationType().getName())) {
                return (String) AnnotationUtils.getValue(annotation);
            }
        }
        return null;
    }

    private static void reach(Class<?> type, Set<Class<?>> reached) {
        if (!type.getName().startsWith("java.") && reached.add(type)) {
            for (Annotation meta : type.getDeclaredAnnotations()) {
                reach(meta.annotationType(), reached);
            }
        }
    }
}
