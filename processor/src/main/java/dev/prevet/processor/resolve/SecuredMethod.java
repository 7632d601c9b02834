package dev.prevet.processor.resolve;

import dev.prevet.processor.read.Stack;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;

/**
 * A method that has a rule on some stack, by some path.
 *
 * @param type the method's type as a member of the secured type
 * @param paths the first is the path of the method itself
 */
public record SecuredMethod(OverrideGroup member, ExecutableType type, ParameterNames names, List<CallPath> paths) {
    public ExecutableElement method() {
        return member.method();
    }

    /** The outcome of a call through a class proxy. */
    public Outcome on(Stack stack) {
        return paths.get(0).on(stack);
    }
}
