package dev.prevet.processor.read;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.tree.Traces;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;

/**
 * The roles or authorities that the types of an option list.
 *
 * @param source those types, as a message names them
 * @param complete false if a type keeps strings in its constants that cannot be read, as in a class file
 */
public record DeclaredNames(String source, Set<String> names, boolean complete) {
    /** Reads enum constants, string constants, and the strings that constants are made of, in nested types too. */
    public static DeclaredNames of(String option, Options options, Model model, Traces traces) {
        List<TypeElement> types = options.list(option).stream()
                .map(model::findBinary)
                .filter(Objects::nonNull)
                .flatMap(type -> model.hierarchy(type).stream())
                .filter(type -> !Model.isPlatform(type))
                .collect(Collectors.toCollection(ArrayList::new));
        Set<String> names = new TreeSet<>();
        boolean complete = true;
        for (int i = 0; i < types.size(); i++) {
            TypeElement type = types.get(i);
            types.addAll(ElementFilter.typesIn(type.getEnclosedElements()));
            List<List<String>> texts = traces.constantTexts.getOrDefault(Model.name(type), List.of());
            texts.forEach(names::addAll);
            List<VariableElement> fields = ElementFilter.fieldsIn(type.getEnclosedElements());
            for (VariableElement field : fields) {
                if (field.getKind() == ElementKind.ENUM_CONSTANT) {
                    names.add(Model.name(field));
                } else if (field.getConstantValue() instanceof String name) {
                    names.add(name);
                }
            }
            complete &= fields.stream().filter(field -> keepsText(field, model)).count() <= texts.size();
        }
        return new DeclaredNames(String.join(" or ", options.list(option)), names, complete);
    }

    /** Whether a constant holds a string that only its initializer shows. */
    private static boolean keepsText(VariableElement field, Model model) {
        TypeElement type = Model.elementOf(field.asType());
        if (type == null || !Model.has(field, Modifier.STATIC) || field.getConstantValue() != null) {
            return false;
        }
        if (field.getKind() != ElementKind.ENUM_CONSTANT) {
            return type.equals(Model.ownerOf(field))
                    || model.isA(field.asType(), String.class)
                    || model.isA(field.asType(), Spring.security("core.GrantedAuthority"));
        }
        return ElementFilter.fieldsIn(type.getEnclosedElements()).stream()
                .anyMatch(each -> !Model.has(each, Modifier.STATIC) && model.isA(each.asType(), String.class));
    }
}
