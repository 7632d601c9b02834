package dev.prevet.runtime.internal.metadata;

import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** The security annotations that a class and its supertypes really carry, read by reflection. */
final class Declarations {
    static final Declarations NONE = new Declarations(Object.class, new Annotations());

    /** The class itself first. */
    final Set<Class<?>> hierarchy = new LinkedHashSet<>();

    final Set<String> annotatedNames = new HashSet<>();
    final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    final Set<Kind> classLevelKinds = EnumSet.noneOf(Kind.class);
    final Set<Kind> restrictingKinds = EnumSet.noneOf(Kind.class);
    final Needs needs = new Needs();
    boolean handlesDenial;

    int ruleCount;

    Declarations(Class<?> type, Annotations annotations) {
        collect(type);
        for (Class<?> each : hierarchy) {
            if (isPlatform(each)) {
                continue;
            }
            for (Annotation annotation : each.getDeclaredAnnotations()) {
                classLevelKinds.addAll(note(annotation, annotations, true));
            }
            for (Method method : ReflectionUtils.getDeclaredMethods(each)) {
                boolean counts = method.getDeclaringClass() == each && !method.isBridge();
                for (Annotation annotation : method.getDeclaredAnnotations()) {
                    if (!note(annotation, annotations, counts).isEmpty()) {
                        annotatedNames.add(method.getName());
                    }
                }
            }
        }
    }

    /** The JDK's types carry no rules, and differ between the JDK that compiles and the one that runs. */
    static boolean isPlatform(Class<?> type) {
        return type.getName().startsWith("java.");
    }

    private Set<Kind> note(Annotation annotation, Annotations annotations, boolean counts) {
        Annotations.Meaning meaning = annotations.meaningOf(annotation);
        if (!meaning.kinds().isEmpty()) {
            needs.note(annotation, annotations.expressionsOf(annotation));
        }
        kinds.addAll(meaning.kinds());
        if (meaning.restricts()) {
            restrictingKinds.addAll(meaning.kinds());
        }
        handlesDenial |= meaning.handlesDenial();

        if (counts) {
            ruleCount += meaning.kinds().size();
        }
        return meaning.kinds();
    }

    private void collect(@Nullable Class<?> type) {
        if (type != null && hierarchy.add(type)) {
            collect(type.getSuperclass());
            for (Class<?> implemented : type.getInterfaces()) {
                collect(implemented);
            }
        }
    }
}
