package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/**
 * The member that SpEL uses, provided that the object's class has no rival which its declared type lacks.
 *
 * @param owner the declared type of the object, or the class in {@code T(..)}
 * @param overloads the erased signatures of the other methods of that name
 */
public record Binding(Element member, TypeElement owner, List<Argument> arguments, List<String> overloads) {
    /**
     * How one argument is passed.
     *
     * @param type the erased parameter type, or its component type for a vararg
     * @param converted the number or enum constant that SpEL converts a literal to
     * @param nonNull whether SpEL would fail or choose otherwise for a null
     */
    public record Argument(TypeMirror type, @Nullable Object converted, boolean nonNull) {}

    public boolean isStatic() {
        return Model.has(member, Modifier.STATIC);
    }

    /** Whether the member belongs to Spring's own expression root. */
    public boolean isStock() {
        return Model.name(Model.ownerOf(member)).startsWith(Spring.security("access.expression."));
    }
}
