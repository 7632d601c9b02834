package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;

/**
 * A method of a type, together with the methods that it overrides or implements there.
 *
 * @param declarations the method itself first
 */
public record OverrideGroup(List<ExecutableElement> declarations) {
    public ExecutableElement method() {
        return declarations.get(0);
    }

    /** The members of a type whose names pass the filter. Those of {@code Object} count only where overridden. */
    public static List<OverrideGroup> of(TypeElement type, Model model, Predicate<String> wanted) {
        Map<String, List<ExecutableElement>> byName = new TreeMap<>();
        for (TypeElement owner : model.hierarchy(type)) {
            if (Model.isExactly(owner.asType(), Object.class)) {
                continue;
            }
            for (ExecutableElement method : model.methodsOf(owner)) {
                if (wanted.test(Model.name(method)) && (owner.equals(type) || isInheritable(method))) {
                    byName.computeIfAbsent(Model.name(method), unused -> new ArrayList<>())
                            .add(method);
                }
            }
        }
        List<OverrideGroup> members = new ArrayList<>();
        for (List<ExecutableElement> namesakes : byName.values()) {
            List<List<ExecutableElement>> groups = new ArrayList<>();
            for (ExecutableElement method : namesakes) {
                groups.stream()
                        .filter(group -> isSameMember(type, group.get(0), method, model))
                        .findFirst()
                        .ifPresentOrElse(
                                group -> add(group, method, model), () -> groups.add(new ArrayList<>(List.of(method))));
            }
            groups.sort(Comparator.comparing(group -> model.signature(group.get(0))));
            groups.forEach(group -> members.add(new OverrideGroup(group)));
        }
        return members;
    }

    private static boolean isInheritable(ExecutableElement method) {
        return !Model.has(method, Modifier.PRIVATE) && !Model.has(method, Modifier.STATIC);
    }

    /** Classes come first already, but an interface may be met before one that extends it. */
    private static void add(List<ExecutableElement> group, ExecutableElement method, Model model) {
        TypeElement first = Model.ownerOf(group.get(0));
        boolean moreSpecific = first.getKind().isInterface()
                && model.hierarchy(Model.ownerOf(method)).contains(first);
        group.add(moreSpecific ? 0 : group.size(), method);
    }

    private static boolean isSameMember(TypeElement type, ExecutableElement one, ExecutableElement other, Model model) {
        if (one.getParameters().size() != other.getParameters().size()
                || Model.ownerOf(one).equals(Model.ownerOf(other))) {
            return false;
        }
        return model.signature(one).equals(model.signature(other))
                || erasureIn(type, one, model).equals(erasureIn(type, other, model))
                || model.elements().overrides(one, other, Model.ownerOf(one))
                || model.elements().overrides(other, one, Model.ownerOf(other));
    }

    static String erasureIn(TypeElement type, ExecutableElement method, Model model) {
        return model.erasedNames(((ExecutableType) model.typeIn(type.asType(), method)).getParameterTypes());
    }
}
