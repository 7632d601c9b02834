package dev.prevet.processor.resolve;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Kotlin;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.SourceTypes;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;

/**
 * The names by which expressions reach a method's parameters, as {@code DefaultSecurityParameterNameDiscoverer} gives
 * them for a class compiled with {@code -parameters}.
 *
 * @param visible by position; empty text for a parameter that has none
 * @param known false for a method from a class file that records no names
 */
public record ParameterNames(List<String> visible, boolean known) {
    private static final List<String> ANNOTATIONS = List.of(
            Spring.security("core.parameters.P"),
            Spring.security("access.method.P"),
            Spring.framework("data.repository.query.Param"));

    public static ParameterNames of(ExecutableElement method, Model model, SourceTypes sources) {
        List<String> annotated = annotatedNames(method);
        if (annotated.isEmpty()) {
            annotated = fromInterface(method, model);
        }
        if (!annotated.isEmpty()) {
            return new ParameterNames(annotated, true);
        }
        List<String> names = method.getParameters().stream()
                .map(parameter -> Objects.requireNonNullElse(Kotlin.nameOf(parameter), ""))
                .toList();
        boolean known = !names.contains("")
                && (sources.contains(method) || names.stream().noneMatch(name -> name.matches("arg\\d+")));
        return new ParameterNames(known ? names : Collections.nCopies(names.size(), ""), known);
    }

    /** The position that {@code #name} stands for, or -1. Spring defines them in order, so the last one wins. */
    public int positionOf(String name) {
        for (int i = visible.size() - 1; i >= 0 && !name.isEmpty(); i--) {
            if (name.equals(visible.get(i)) || name.equals("p" + i) || name.equals("a" + i)) {
                return i;
            }
        }
        return -1;
    }

    /** Empty text if no annotation names the parameter. */
    static String annotatedName(VariableElement parameter) {
        for (AnnotationMirror mirror : parameter.getAnnotationMirrors()) {
            if (ANNOTATIONS.contains(Model.name(AnnotationUse.typeOf(mirror)))) {
                return String.join("", AnnotationUse.texts(new AnnotationUse(mirror, null).declared("value")));
            }
        }
        return "";
    }

    private static List<String> annotatedNames(ExecutableElement method) {
        List<String> names = method.getParameters().stream()
                .map(ParameterNames::annotatedName)
                .toList();
        return names.stream().allMatch(String::isEmpty) ? List.of() : names;
    }

    /** {@code AnnotationParameterNameDiscoverer} asks only the first direct interface that has the same signature. */
    private static List<String> fromInterface(ExecutableElement method, Model model) {
        for (TypeElement implemented : Model.interfacesOf(Model.ownerOf(method))) {
            for (TypeElement owner : model.hierarchy(implemented)) {
                for (ExecutableElement candidate : model.methodsOf(owner)) {
                    if (candidate.getSimpleName().equals(method.getSimpleName())
                            && model.signature(candidate).equals(model.signature(method))) {
                        return annotatedNames(candidate);
                    }
                }
            }
        }
        return List.of();
    }
}
