package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ObjectUtils;

/** Annotations as text, with their values in a fixed order. */
public final class Annotations {
    private static final Pattern RULE = Pattern.compile(
            "org\\.springframework\\.security\\.access\\.(prepost\\.(Pre|Post)(Authorize|Filter)|annotation\\.Secured)"
                    + "|(javax|jakarta)\\.annotation\\.security\\.(RolesAllowed|DenyAll|PermitAll)");

    private static final Pattern SCHEDULES =
            Pattern.compile("org\\.springframework\\.(scheduling|context\\.event|transaction\\.event)\\..*");

    private Annotations() {}

    /** Those that have a method run later, or on another thread. */
    public static String scheduleOf(Body body) {
        Method called = body.declaration();
        return called == null
                ? ""
                : textOf(
                        called,
                        called.getDeclaringClass(),
                        type -> SCHEDULES.matcher(type.getName()).matches());
    }

    /** Those on an element or above it whose type passes the test. A default value counts where code reads it. */
    public static String textOf(AnnotatedElement element, Predicate<Class<?>> wanted) {
        return MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .filter(each -> wanted.test(each.getType()))
                .map(each -> "@" + each.getType().getSimpleName()
                        + valueOf(each.filterDefaultValues().asMap(MergedAnnotation.Adapt.values(true, true))))
                .map(text -> text.replaceFirst("\\(\\)$", ""))
                .sorted()
                .distinct()
                .collect(Collectors.joining(" "));
    }

    /** Those on a method, its class and its parameters. */
    public static String textOf(Method method, Class<?> type, Predicate<Class<?>> wanted) {
        Stream<String> ofParameters = Arrays.stream(method.getParameters())
                .map(parameter -> placed("parameter ", parameter, wanted) + markersOf(parameter.getType(), wanted));
        return Stream.concat(
                        Stream.of(placed("class ", type, wanted) + markersOf(type, wanted), placed("", method, wanted)),
                        ofParameters)
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(" "));
    }

    /** Code that looks for an annotation may look in one place only. */
    private static String placed(String place, AnnotatedElement element, Predicate<Class<?>> wanted) {
        String text = textOf(element, wanted);
        boolean handedDown =
                Arrays.stream(element.getAnnotations()).anyMatch(each -> wanted.test(each.annotationType()));
        boolean inherited = MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream()
                .anyMatch(each -> wanted.test(each.getType()) && each.getAggregateIndex() > 0);
        return text.isEmpty() ? "" : (!inherited ? "" : handedDown ? "inherited " : "supertype ") + place + text;
    }

    /** A supertype can mark a class as an annotation does. */
    private static String markersOf(Class<?> type, Predicate<Class<?>> wanted) {
        return Classes.supertypesOf(type).stream()
                .filter(wanted)
                .map(above -> "is " + above.getSimpleName())
                .sorted()
                .collect(Collectors.joining(" "));
    }

    /** Whether a rule of Spring Security stands on a method or its class. */
    static boolean hasRule(Method method) {
        return Stream.of(method, method.getDeclaringClass())
                .flatMap(element ->
                        MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY).stream())
                .anyMatch(Annotations::isRule);
    }

    public static boolean isRule(MergedAnnotation<?> annotation) {
        return RULE.matcher(annotation.getType().getName()).matches();
    }

    /** Those that say what a repository's method finds. */
    public static String queryOf(Method method) {
        return textOf(
                method,
                annotation ->
                        annotation.getSimpleName().matches("\\w*Query|Select|Update|Delete|Aggregation|Cacheable"));
    }

    public static String valueOf(Object value) {
        if (value instanceof Map<?, ?> members) {
            return members.entrySet().stream()
                    .map(member ->
                            (member.getKey().equals("value") ? "" : member.getKey() + "=") + valueOf(member.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "(", ")"));
        }
        return value.getClass().isArray()
                ? Arrays.stream(ObjectUtils.toObjectArray(value))
                        .map(Annotations::valueOf)
                        .collect(Collectors.joining(", ", "[", "]"))
                : value.toString();
    }
}
