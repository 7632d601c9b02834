package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.SourceTypes;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;

/** How much a declared type says about the objects that have it. */
public enum Openness {
    /** What it lacks, and its subclasses in the compilation lack, the object lacks. */
    CLOSED,
    /** The object's class is unknown, but unlikely to add what a rule uses. */
    LOOSE,
    /** Anything may be there. */
    OPEN;

    private static final List<String> CALLER_TYPES = List.of(
            "java.security.Principal",
            Spring.security("core.userdetails.UserDetails"),
            Spring.security("core.AuthenticatedPrincipal"),
            Spring.security("core.GrantedAuthority"));
    private static final Set<String> MARKERS =
            Set.of("java.lang.Object", "java.io.Serializable", "java.lang.Comparable", "java.lang.Class");

    public static Openness of(Value value, Model model, SourceTypes sources) {
        TypeMirror declared = value.type();
        if (declared == null) {
            return OPEN;
        }
        TypeMirror type = model.upperBound(declared);
        TypeElement element = Model.elementOf(type);
        if (element == null) {
            return type.getKind() == TypeKind.INTERSECTION || type.getKind() == TypeKind.ERROR ? OPEN : CLOSED;
        }
        // What a missing supertype has is unknown, and javac reports it.
        if (model.hasIncompleteHierarchy(element)) {
            return OPEN;
        }
        if (value.openness() == CLOSED || value.openness() == OPEN) {
            return Objects.requireNonNull(value.openness());
        }
        boolean raw = !element.getTypeParameters().isEmpty()
                && ((DeclaredType) type).getTypeArguments().isEmpty();
        boolean extendable = !Model.has(element, Modifier.FINAL) && element.getKind() != ElementKind.ENUM;
        boolean abstractType = extendable && (element.getKind().isInterface() || Model.has(element, Modifier.ABSTRACT));
        boolean foreign = !sources.contains(element);
        boolean standsForCaller = extendable
                && (abstractType || Model.name(element).startsWith(Spring.security("")))
                && CALLER_TYPES.stream().anyMatch(caller -> model.inherits(element, caller));
        if (MARKERS.contains(Model.name(element)) || (raw && extendable) || (foreign && standsForCaller)) {
            return OPEN;
        }
        // A captured wildcard is a type variable too, but one that no subclass binds.
        boolean variable = declared.getKind() == TypeKind.TYPEVAR
                && extendable
                && !Model.display(declared).startsWith("<");
        // An enum lacks "final" where a constant has a body.
        boolean bodies = element.getKind() == ElementKind.ENUM && !Model.has(element, Modifier.FINAL);
        return variable || bodies || value.openness() == LOOSE || (abstractType && !isSealedInSource(element, sources))
                ? LOOSE
                : CLOSED;
    }

    private static boolean isSealedInSource(TypeElement type, SourceTypes sources) {
        return Model.has(type, Modifier.SEALED)
                && sources.contains(type)
                && sources.subtypesOf(type).stream().noneMatch(subtype -> Model.has(subtype, Modifier.NON_SEALED));
    }
}
