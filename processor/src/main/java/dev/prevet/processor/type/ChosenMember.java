package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;

/**
 * The member that SpEL is expected to use. Generated code has SpEL confirm it for the classes that it meets.
 *
 * @param owner the declared type of the object, or the class in {@code T(..)}
 */
public record ChosenMember(Element member, TypeElement owner, List<Argument> arguments) {

    /**
     * How one argument is passed.
     *
     * @param type the erased parameter type, or its component type for a vararg
     * @param converted whether it is a literal that SpEL converts, to a wider number or an enum constant
     */
    public record Argument(TypeMirror type, boolean converted) {}

    public boolean isStatic() {
        return Model.has(member, Modifier.STATIC);
    }

    /**
     * Whether SpEL uses this method, or an override of it, on every subclass. A subclass can add an overload that fits
     * better, or a getter that comes before {@code isX()} or a field.
     */
    public boolean isOnlyOverridable(Node.Access use) {
        return member instanceof ExecutableElement method
                && method.getParameters().isEmpty()
                && (!use.isProperty()
                        || PublicMembers.getterNames(use.name()).get(0).equals(Model.name(method)));
    }

    /** Whether the member belongs to Spring's own expression root. */
    public boolean isStock() {
        return Model.name(Model.ownerOf(member)).startsWith(Spring.security("access.expression."));
    }
}
