package dev.prevet.processor.model;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds annotations through meta-annotations, in the order of Spring's {@code AnnotationTypeMappings}. */
public final class MetaAnnotations {
    /** Annotations that annotate each other in a dense web have more paths than anyone could mean. */
    private static final int MOST_PATHS = 2_000;

    private final Map<TypeElement, Set<String>> reached = new HashMap<>();
    private final Map<TypeElement, Boolean> retained = new HashMap<>();

    /** The uses of the wanted annotations that are visible at run time: by annotation on the element, nearest first. */
    public List<AnnotationUse> find(Element element, Set<String> wanted) {
        List<AnnotationUse> found = List.of();
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            TypeElement type = AnnotationUse.typeOf(mirror);
            if (leadsTo(type, wanted) && isRetained(type)) {
                found = new ArrayList<>(found);
                search(new AnnotationUse(mirror, null), wanted, found);
            }
        }
        return found;
    }

    public List<AnnotationUse> find(Element element, String wanted) {
        return find(element, Set.of(wanted));
    }

    /** Whether the annotation is a wanted one or carries one, whatever their retention. */
    public boolean leadsTo(TypeElement annotation, Set<String> wanted) {
        Set<String> names = reached.computeIfAbsent(annotation, key -> {
            Set<String> all = new HashSet<>();
            reach(key, all);
            return all;
        });
        return !Collections.disjoint(wanted, names);
    }

    public boolean isRetained(TypeElement annotation) {
        return retained.computeIfAbsent(annotation, key -> {
            AnnotationUse retention = AnnotationUse.on(key, "java.lang.annotation.Retention");
            return retention != null
                    && AnnotationUse.texts(retention.declared("value")).contains("RUNTIME");
        });
    }

    private void search(AnnotationUse start, Set<String> wanted, List<AnnotationUse> found) {
        Deque<AnnotationUse> queue = new ArrayDeque<>(List.of(start));
        for (int paths = 0; !queue.isEmpty() && paths < MOST_PATHS; paths++) {
            AnnotationUse use = queue.remove();
            if (wanted.contains(Model.name(use.type()))) {
                found.add(use);
            }
            for (AnnotationMirror meta : use.type().getAnnotationMirrors()) {
                TypeElement type = AnnotationUse.typeOf(meta);
                if (leadsTo(type, wanted) && isRetained(type) && !isOnPath(use, type)) {
                    queue.add(new AnnotationUse(meta, use));
                }
            }
        }
    }

    private static boolean isOnPath(@Nullable AnnotationUse use, TypeElement type) {
        return use != null && (use.type().equals(type) || isOnPath(use.source(), type));
    }

    private static void reach(TypeElement type, Set<String> names) {
        if (!Model.isPlatform(type) && names.add(Model.name(type))) {
            type.getAnnotationMirrors().forEach(meta -> reach(AnnotationUse.typeOf(meta), names));
        }
    }
}
