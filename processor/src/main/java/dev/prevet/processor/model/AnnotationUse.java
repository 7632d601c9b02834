package dev.prevet.processor.model;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/**
 * An annotation on an element, or a meta-annotation reached from one.
 *
 * @param source the annotation that this one annotates; null for one that stands on the element itself
 */
public record AnnotationUse(
        AnnotationMirror mirror, @Nullable AnnotationUse source) {
    private static final String ALIAS_FOR = Spring.framework("core.annotation.AliasFor");

    public static TypeElement typeOf(AnnotationMirror mirror) {
        return (TypeElement) mirror.getAnnotationType().asElement();
    }

    /** The named annotation among those that stand on the element itself. */
    public static @Nullable AnnotationUse on(Element element, String annotation) {
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            if (typeOf(mirror).getQualifiedName().contentEquals(annotation)) {
                return new AnnotationUse(mirror, null);
            }
        }
        return null;
    }

    public TypeElement type() {
        return typeOf(mirror);
    }

    public int distance() {
        return source == null ? 0 : source.distance() + 1;
    }

    public AnnotationUse root() {
        return source == null ? this : source.root();
    }

    public List<ExecutableElement> attributes() {
        return ElementFilter.methodsIn(type().getEnclosedElements());
    }

    /** The value as it is written, or null where the attribute is left out. */
    public @Nullable AnnotationValue written(String attribute) {
        for (var entry : mirror.getElementValues().entrySet()) {
            if (entry.getKey().getSimpleName().contentEquals(attribute)) {
                return entry.getValue();
            }
        }
        return null;
    }

    /** The elements of an attribute's value or default; one element if it is no array. */
    public List<Object> declared(String attribute) {
        AnnotationValue value = written(attribute);
        if (value == null) {
            for (ExecutableElement candidate : attributes()) {
                if (candidate.getSimpleName().contentEquals(attribute)) {
                    value = candidate.getDefaultValue();
                    if (value == null) {
                        throw new Unresolved();
                    }
                }
            }
        }
        List<Object> elements = new ArrayList<>();
        flatten(value, elements);
        return elements;
    }

    /** As {@link #declared}, after {@code @AliasFor}. The alias nearest to the element wins. */
    public List<Object> merged(String attribute) {
        return merged(attribute, false);
    }

    /** With {@code byName}, an attribute of the same name counts as an alias too, as it does before Framework 7. */
    public List<Object> merged(String attribute, boolean byName) {
        Set<String> aliased = new HashSet<>(Set.of(Model.name(type()) + "#" + attribute));
        List<Object> value = declared(attribute);
        for (AnnotationUse use = this; use != null; use = use.source) {
            List<String> names = use.attributesAmong(aliased);
            if (names.isEmpty() && byName) {
                names = use.attributesAmong(new HashSet<>(Set.of(Model.name(use.type()) + "#" + attribute)));
            }
            if (!names.isEmpty()) {
                AnnotationUse holder = use;
                value = use.declared(names.stream()
                        .filter(name -> holder.written(name) != null)
                        .findFirst()
                        .orElse(names.get(0)));
            }
        }
        return value;
    }

    /** Each element as text, an enum constant by its name. */
    public static List<String> texts(List<Object> elements) {
        return elements.stream()
                .map(element -> element instanceof Element constant ? Model.name(constant) : element.toString())
                .toList();
    }

    /** This annotation's attributes that are among the aliased ones, to which it adds those that lead there. */
    private List<String> attributesAmong(Set<String> aliased) {
        List<String> names = new ArrayList<>();
        int known;
        do {
            known = names.size();
            for (ExecutableElement attribute : attributes()) {
                String own = Model.name(type()) + "#" + Model.name(attribute);
                String target = aliasTarget(attribute);
                if (!names.contains(Model.name(attribute)) && (aliased.contains(own) || aliased.contains(target))) {
                    aliased.add(own);
                    names.add(Model.name(attribute));
                }
            }
        } while (names.size() > known);
        return names;
    }

    private @Nullable String aliasTarget(ExecutableElement attribute) {
        AnnotationUse alias = on(attribute, ALIAS_FOR);
        if (alias == null) {
            return null;
        }
        TypeElement target =
                Model.elementOf((TypeMirror) alias.declared("annotation").get(0));
        boolean own = target == null || Model.isPlatform(target);
        String name = alias.declared("attribute").get(0) + ""
                + alias.declared("value").get(0);
        return Model.name(own || target == null ? type() : target) + "#"
                + (name.isEmpty() ? Model.name(attribute) : name);
    }

    private static void flatten(@Nullable AnnotationValue value, List<Object> into) {
        if (value == null) {
            return;
        }
        Object content = value.getValue();
        if (content instanceof List<?> elements) {
            elements.forEach(element -> flatten((AnnotationValue) element, into));
        } else if (content == null
                || (content.equals("<error>") && !value.toString().startsWith("\""))) {
            throw new Unresolved();
        } else {
            into.add(content);
        }
    }
}
