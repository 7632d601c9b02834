package dev.prevet.processor.generate;

import com.palantir.javapoet.TypeName;
import dev.prevet.processor.type.NodeOrigin;
import java.util.List;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** What a translated expression needs from the class around it, or has to say about itself. */
sealed interface Reference {
    /** A parameter of the secured method, which becomes one of the rule's method, under this name. */
    record Parameter(int position, String name, TypeName type) implements Reference {}

    /** A member that the processor chose. It gets a field, and unless it is an enum constant a method. */
    record Accessor(Element member, TypeElement receiver, Use use, List<Argument> arguments, TypeName returns)
            implements Reference {
        String nameIn(Names names) {
            return names.of(this, receiver.getSimpleName() + StringUtils.capitalize(use.name()));
        }
    }

    /**
     * How an accessor passes one argument.
     *
     * @param converted the box that SpEL's converter makes of a literal, or null
     */
    record Argument(
            TypeName taken, TypeName wanted, @Nullable TypeName converted) {}

    /**
     * A member that SpEL chooses at run time. It gets a field.
     *
     * @param subject a word for the object, with which the field's name starts
     */
    record DynamicMember(String subject, Use use, int arity) implements Reference {
        String nameIn(Names names) {
            return names.of(this, subject + StringUtils.capitalize(use.name()));
        }
    }

    /** A member as the expression spells it. */
    record Use(String name, boolean property, boolean nullSafe, boolean onClass) {}

    /** A node that SpEL evaluates as a whole. The code names it by its position among these. */
    record SpelPart(NodeOrigin.Address address) implements Reference {}

    /** What SpEL evaluates, and why.  */
    record SpelReason(String text) implements Reference {}

    /** Code other than Spring's own, or a member that {@code Caller} lacks, gets to see the root.  */
    record RootShown() implements Reference {}
}
