package dev.prevet.processor.type;

import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * What is known of a value.
 *
 * @param type null where nothing is known
 * @param openness what is known of the object's class apart from the type, or null if the type alone tells
 */
public record Value(
        @Nullable TypeMirror type,
        Nullness nullness,
        @Nullable Openness openness) {
    public static final Value UNKNOWN = new Value(null, Nullness.POSSIBLE, null);
    /** Whether a value can be null. */
    public enum Nullness {
        NEVER,
        POSSIBLE,
        /** The expression or a {@code @Nullable} says so. */
        VISIBLE
    }

    public static Value of(@Nullable TypeMirror type) {
        if (type == null || type.getKind() == TypeKind.ERROR) {
            return UNKNOWN;
        }
        return new Value(type, type.getKind().isPrimitive() ? Nullness.NEVER : Nullness.POSSIBLE, null);
    }

    static Value primitive(TypeKind kind, Model model) {
        return of(model.types().getPrimitiveType(kind));
    }

    static Value nonNull(TypeMirror type) {
        return new Value(type, Nullness.NEVER, null);
    }

    /** The value of a field, getter, method or parameter. */
    static Value of(TypeMirror type, Element declaration) {
        TypeMirror written =
                declaration instanceof ExecutableElement method ? method.getReturnType() : declaration.asType();
        boolean nullable = Stream.concat(
                        declaration.getAnnotationMirrors().stream(), written.getAnnotationMirrors().stream())
                .map(mirror -> AnnotationUse.typeOf(mirror).getSimpleName())
                .anyMatch(name -> name.contentEquals("Nullable") || name.contentEquals("CheckForNull"));
        return nullable ? of(type).visiblyNull() : of(type);
    }

    /** A null suits any reference type, so a mismatch with such a value need not fail. */
    static boolean anyVisiblyNull(List<Node> nodes) {
        return nodes.stream()
                .anyMatch(node -> node.value().nullness() == Nullness.VISIBLE && !(node instanceof Node.Literal));
    }

    Value visiblyNull() {
        return new Value(type, Nullness.VISIBLE, openness);
    }

    Value as(Openness known) {
        return new Value(type, nullness, known);
    }

    public boolean is(TypeKind kind) {
        return type != null && type.getKind() == kind;
    }

    public String display() {
        return type == null ? "Object" : Model.display(type);
    }
}
