package dev.prevet.processor.resolve;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The two ways in which Spring searches a hierarchy for one slot's annotation. */
final class AnnotationSearch {
    private final Model model;
    private final RuleReader reader;
    private final Map<TypeElement, Map<String, List<ExecutableElement>>> methodsByName = new HashMap<>();

    AnnotationSearch(Model model, RuleReader reader) {
        this.model = model;
        this.reader = reader;
    }

    List<Rule> on(Element element, RuleKind slot) {
        List<Rule> all = reader.on(element);
        return all.isEmpty()
                ? all
                : all.stream().filter(rule -> rule.kind().slot() == slot).toList();
    }

    /** Follows {@code AnnotationUtils.findAnnotation} (Framework 5.3 to 7.1): the first found wins, and interfaces come before the superclass. */
    @Nullable
    Rule first(Element start, RuleKind slot) {
        return first(start, Model.typeOrOwner(start), slot, new HashSet<>());
    }

    private @Nullable Rule first(Element start, @Nullable TypeElement type, RuleKind slot, Set<TypeElement> visited) {
        if (type == null || !visited.add(type)) {
            return null;
        }
        Rule found = in(type, start, slot).stream()
                .min(Comparator.comparingInt(rule -> rule.use().distance()))
                .orElse(null);
        for (TypeElement implemented : Model.interfacesOf(type)) {
            found = found == null ? first(start, implemented, slot, visited) : found;
        }
        return found == null ? first(start, Model.superclassOf(type), slot, visited) : found;
    }

    /** Follows {@code UniqueSecurityAnnotationScanner} (Security 6.4 to 7.2): the closest on every branch, each type visited once. */
    List<Rule> closest(Element start, RuleKind slot) {
        return closest(start, Model.typeOrOwner(start), slot, new HashSet<>());
    }

    private List<Rule> closest(Element start, @Nullable TypeElement type, RuleKind slot, Set<TypeElement> visited) {
        if (type == null || !visited.add(type)) {
            return List.of();
        }
        List<Rule> own = in(type, start, slot);
        if (!own.isEmpty()) {
            return own;
        }
        List<Rule> found = new ArrayList<>(closest(start, Model.superclassOf(type), slot, visited));
        for (TypeElement implemented : Model.interfacesOf(type)) {
            found.addAll(closest(start, implemented, slot, visited));
        }
        return found;
    }

    /** The rules on a type, or on its method that Spring takes the starting method to override. */
    private List<Rule> in(TypeElement type, Element start, RuleKind slot) {
        if (Model.isPlatform(type)) {
            return List.of();
        }
        if (!(start instanceof ExecutableElement method)) {
            return on(type, slot);
        }
        if (type.equals(Model.ownerOf(method))) {
            return on(method, slot);
        }
        for (ExecutableElement candidate : namesakes(type, method)) {
            if (!Model.has(candidate, Modifier.PRIVATE)
                    && (model.signature(candidate).equals(model.signature(method))
                            || model.signature(method)
                                    .equals(Model.name(method)
                                            + OverrideGroup.erasureIn(Model.ownerOf(method), candidate, model)))) {
                return on(candidate, slot);
            }
        }
        return List.of();
    }

    List<ExecutableElement> namesakes(TypeElement type, ExecutableElement method) {
        return methodsByName
                .computeIfAbsent(type, key -> model.methodsOf(key).stream().collect(Collectors.groupingBy(Model::name)))
                .getOrDefault(Model.name(method), List.of());
    }

    /** The declarations of a member that have a rule in the slot themselves. */
    List<ExecutableElement> carriers(OverrideGroup member, RuleKind slot) {
        return member.declarations().stream()
                .filter(method -> !on(method, slot).isEmpty())
                .toList();
    }
}
