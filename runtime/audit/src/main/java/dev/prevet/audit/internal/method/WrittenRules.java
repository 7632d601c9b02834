package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.print.Annotations;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/** The security annotations that stand in the source, whether or not anything enforces them. */
final class WrittenRules {
    /** Stands for the three annotations of JSR-250. */
    static final String JSR250 = "RolesAllowed";

    /** Stands for whatever an interceptor that cannot be read enforces. */
    static final String ANY = "";

    private static final Pattern UNRELATED =
            Pattern.compile("(javax?|jakarta|kotlin|org\\.(springframework|jspecify)|io\\.(swagger|micrometer))\\..*");

    private final Map<Class<?>, Boolean> leading = new HashMap<>();
    private final Map<Class<?>, Boolean> carrying = new HashMap<>();

    /** Whether the type, a supertype or any of their methods has a rule. */
    boolean anyIn(Class<?> type) {
        Boolean known = carrying.get(type);
        if (known == null) {
            known = !type.getName().startsWith("java.")
                    && (Stream.<AnnotatedElement>concat(
                                            Stream.of(type), Arrays.stream(ReflectionUtils.getDeclaredMethods(type)))
                                    .flatMap(element -> Arrays.stream(element.getDeclaredAnnotations()))
                                    .anyMatch(this::leadsToRule)
                            || Stream.concat(
                                            Stream.ofNullable(type.getSuperclass()),
                                            Arrays.stream(type.getInterfaces()))
                                    .anyMatch(this::anyIn));
            carrying.put(type, known);
        }
        return known;
    }

    private boolean leadsToRule(Annotation annotation) {
        return leading.computeIfAbsent(
                annotation.annotationType(),
                unused -> MergedAnnotations.from(annotation).stream().anyMatch(Annotations::isRule));
    }

    /** The nearest rules on an element or above it, by their kind. The value is false for one that restricts nothing. */
    static Map<String, Boolean> on(AnnotatedElement element) {
        Map<String, Boolean> rules = new TreeMap<>();
        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .filter(Annotations::isRule)
                .forEach(rule -> {
                    String name = rule.getType().getSimpleName();
                    boolean permits = name.equals("PermitAll")
                            || rule.getValue("value")
                                    .map(Object::toString)
                                    .orElse("")
                                    .matches("\\s*permitAll(\\(\\))?\\s*");
                    rules.putIfAbsent(name.endsWith("All") ? JSR250 : name, !permits);
                });
        return rules;
    }

    /** Which of the three annotations of JSR-250 is the nearest to a method. */
    static String jsr250On(Method method, Class<?> type) {
        return Stream.of(method, method.getDeclaringClass(), type)
                .flatMap(element ->
                        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream())
                .filter(each ->
                        Annotations.isRule(each) && each.getType().getName().contains(".annotation.security."))
                .map(each -> each.getType().getSimpleName())
                .findFirst()
                .orElse(JSR250);
    }

    /** The rules on the elements, and the annotations that an application's own manager may take for rules. */
    static String textOf(AnnotatedElement... elements) {
        return Arrays.stream(elements)
                .distinct()
                .flatMap(element ->
                        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                                .filter(each -> Annotations.isRule(each)
                                        || !UNRELATED
                                                .matcher(each.getType().getName())
                                                .matches())
                                .map(each -> "@" + each.getType().getSimpleName()
                                        + Annotations.valueOf(each.asMap(MergedAnnotation.Adapt.values(true, true))))
                                .sorted())
                .collect(Collectors.joining(" "));
    }
}
