package dev.prevet.processor.read;

import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The types that are being compiled, as one round sees them. */
public final class SourceTypes {
    private final Model model;
    private final List<TypeElement> types;
    private final Set<TypeElement> members;
    private @Nullable Map<TypeElement, List<TypeElement>> subtypes;

    SourceTypes(Model model, List<TypeElement> types) {
        this.model = model;
        this.types = types;
        this.members = new HashSet<>(types);
    }

    public List<TypeElement> all() {
        return types;
    }

    /** Whether a type, or the type of a member, is being compiled. */
    public boolean contains(Element element) {
        return members.contains(Model.typeOrOwner(element));
    }

    /** The proper subtypes that are being compiled. */
    public List<TypeElement> subtypesOf(TypeElement supertype) {
        if (subtypes == null) {
            subtypes = new HashMap<>();
            for (TypeElement type : types) {
                List<TypeElement> hierarchy = model.hierarchy(type);
                for (TypeElement above : hierarchy.subList(1, hierarchy.size())) {
                    subtypes.computeIfAbsent(above, unused -> new ArrayList<>()).add(type);
                }
            }
        }
        return subtypes.getOrDefault(supertype, List.of());
    }
}
