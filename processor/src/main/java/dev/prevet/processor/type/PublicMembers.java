package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.resolve.OverrideGroup;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** The public members of types, as SpEL's reflective resolvers find them. */
final class PublicMembers {
    private final Model model;
    private final Map<TypeElement, Map<String, List<ExecutableElement>>> methods = new HashMap<>();

    PublicMembers(Model model) {
        this.model = model;
    }

    /** As {@code Class.getMethods()}, with those of {@code Object} for an interface too. */
    List<ExecutableElement> methods(TypeElement type, String name) {
        Map<String, List<ExecutableElement>> byName = methods.computeIfAbsent(type, unused -> new HashMap<>());
        List<ExecutableElement> found = byName.get(name);
        if (found == null) {
            found = new ArrayList<>();
            for (OverrideGroup member : OverrideGroup.of(type, model, name::equals)) {
                found.add(member.method());
            }
            for (TypeElement owner : withObject(type)) {
                for (ExecutableElement method : model.methodsOf(owner)) {
                    boolean skipped = Model.isExactly(owner.asType(), Object.class)
                            || (Model.has(method, Modifier.STATIC)
                                    && owner.getKind().isClass());
                    if (skipped
                            && method.getSimpleName().contentEquals(name)
                            && found.stream()
                                    .noneMatch(other -> model.signature(other).equals(model.signature(method)))) {
                        found.add(method);
                    }
                }
            }
            found.removeIf(method -> !Model.has(method, Modifier.PUBLIC));
            byName.put(name, found);
        }
        return found;
    }

    /** Follows {@code ReflectivePropertyAccessor} (Framework 5.3 to 7.1): {@code getX()}, {@code isX()}, {@code x()}, then the field. */
    @Nullable
    Element property(TypeElement type, String name, boolean staticOnly) {
        for (String getter : getterNames(name)) {
            for (ExecutableElement method : methods(type, getter)) {
                TypeMirror returned = method.getReturnType();
                boolean fits = getter.equals(name) || getter.startsWith("get")
                        ? returned.getKind() != TypeKind.VOID
                        : Model.isExactly(model.boxed(returned), Boolean.class);
                if (fits && method.getParameters().isEmpty() && (!staticOnly || Model.has(method, Modifier.STATIC))) {
                    return method;
                }
            }
        }
        return declared(type)
                .filter(member ->
                        member.getKind().isField() && member.getSimpleName().contentEquals(name))
                .filter(field ->
                        Model.has(field, Modifier.PUBLIC) && (!staticOnly || Model.has(field, Modifier.STATIC)))
                .findFirst()
                .orElse(null);
    }

    /** A member that would answer to the name, if it were public. */
    @Nullable
    Element hidden(TypeElement type, String name, boolean property) {
        List<String> names = property ? getterNames(name) : List.of(name);
        return declared(type)
                .filter(member -> !Model.has(member, Modifier.PUBLIC) && names.contains(Model.name(member)))
                .filter(member -> member instanceof ExecutableElement method
                        ? !property || method.getParameters().isEmpty()
                        : property && member.getKind().isField())
                .findFirst()
                .orElse(null);
    }

    Set<String> methodNames(TypeElement type) {
        return declared(type)
                .filter(member -> member.getKind() == ElementKind.METHOD && Model.has(member, Modifier.PUBLIC))
                .map(Model::name)
                .collect(Collectors.toSet());
    }

    Set<String> propertyNames(TypeElement type) {
        return declared(type)
                .filter(member -> Model.has(member, Modifier.PUBLIC))
                .filter(member -> member.getKind().isField()
                        || (member.getKind() == ElementKind.METHOD
                                && member instanceof ExecutableElement method
                                && method.getParameters().isEmpty()
                                && method.getReturnType().getKind() != TypeKind.VOID))
                .map(member -> member.getKind().isField()
                        ? Model.name(member)
                        : StringUtils.uncapitalizeAsProperty(
                                Model.name(member).replaceFirst("^(get|is)(?=\\p{Lu})", "")))
                .collect(Collectors.toSet());
    }

    private Stream<? extends Element> declared(TypeElement type) {
        return withObject(type).stream().flatMap(owner -> owner.getEnclosedElements().stream());
    }

    private Set<TypeElement> withObject(TypeElement type) {
        Set<TypeElement> all = new LinkedHashSet<>(model.hierarchy(type));
        all.add(Objects.requireNonNull(model.find("java.lang.Object")));
        return all;
    }

    static List<String> getterNames(String property) {
        String suffix = StringUtils.capitalize(property);
        boolean keepsCase = property.length() > 1 && Character.isUpperCase(property.charAt(1));
        String preferred = keepsCase ? property : suffix;
        return List.of("get" + preferred, "get" + suffix, "is" + preferred, "is" + suffix, property);
    }
}
