package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotations;

/** The rules that stand on a method or type, or above it, by plain reflection. For warnings, never for decisions. */
public final class WrittenRules {
    private WrittenRules() {}

    /** The value of each rule that restricts anything: an expression, or a list of roles. */
    public static List<Object> on(AnnotatedElement element, Set<Kind> kinds) {
        return valuesOn(element, kinds).filter(value -> !permitsAll(value)).toList();
    }

    public static boolean isPermitted(Method method) {
        return valuesOn(method, EnumSet.allOf(Kind.class)).anyMatch(WrittenRules::permitsAll);
    }

    /** The nearest rule of each kind. */
    private static Stream<Object> valuesOn(AnnotatedElement element, Set<Kind> kinds) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .filter(rule ->
                        Annotations.isRule(rule.getType()) && kinds.contains(Annotations.kindOf(rule.getType())))
                .filter(MergedAnnotationPredicates.firstRunOf(MergedAnnotation::getAggregateIndex))
                .map(rule -> rule.getValue("value").orElse(rule.getType().getSimpleName()));
    }

    private static boolean permitsAll(Object value) {
        return value instanceof String text && text.matches("\\s*([pP]ermitAll(\\(\\s*\\))?|true)\\s*");
    }
}
