package dev.prevet.processor;

import dev.prevet.processor.generate.Contract;
import dev.prevet.processor.model.Kotlin;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.tree.Traces;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** The types of the compilation, kept by name, because elements do not outlive a round. */
final class TypesByName {
    /** A type, and its module where that has a name. */
    record Reference(String module, String name) {}

    private final ProcessingEnvironment environment;
    private final Set<Reference> all = new LinkedHashSet<>();
    private final Traces traces = new Traces();
    private @Nullable String module;

    TypesByName(ProcessingEnvironment environment) {
        this.environment = environment;
    }

    Model newModel() {
        Elements elements = environment.getElementUtils();
        return new Model(
                elements, environment.getTypeUtils(), module == null ? null : elements.getModuleElement(module));
    }

    /** Takes in a round's new types, with their nested types. */
    List<Reference> add(RoundEnvironment round, @Nullable Bodies bodies) {
        List<TypeElement> roots = ElementFilter.typesIn(round.getRootElements()).stream()
                .filter(type -> !Contract.isGenerated(type))
                .toList();
        if (all.isEmpty()
                && !roots.isEmpty()
                && environment.getSourceVersion().compareTo(SourceVersion.RELEASE_8) > 0) {
            ModuleElement own = environment.getElementUtils().getModuleOf(roots.get(0));
            module = own == null ? null : own.getQualifiedName().toString();
        }
        Model model = newModel();
        List<Reference> added = new ArrayList<>();
        for (TypeElement root : roots) {
            collect(root, model, added);
            if (bodies == null || Kotlin.isKotlin(root)) {
                traces.complete = false;
            } else {
                bodies.trace(root, model, traces);
            }
        }
        all.addAll(added);
        return added;
    }

    List<TypeElement> types(Model model) {
        return all.stream()
                .map(type -> find(type, model))
                .filter(Objects::nonNull)
                .toList();
    }

    Traces traces() {
        return traces;
    }

    @Nullable
    TypeElement find(Reference type, Model model) {
        return type.module().isEmpty()
                ? model.find(type.name())
                : model.findFrom(model.elements().getModuleElement(type.module()), type.name());
    }

    private static void collect(TypeElement type, Model model, List<Reference> into) {
        if (Kotlin.isDefaultImpls(type)) {
            return;
        }
        ModuleElement named = model.namedModuleOf(type);
        into.add(new Reference(named == null ? "" : named.getQualifiedName().toString(), Model.name(type)));
        ElementFilter.typesIn(type.getEnclosedElements()).forEach(nested -> collect(nested, model, into));
    }
}
