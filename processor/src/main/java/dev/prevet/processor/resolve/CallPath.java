package dev.prevet.processor.resolve;

import dev.prevet.processor.read.Stack;
import java.util.List;
import javax.lang.model.element.ExecutableElement;

/**
 * Declarations of one method that get the same rules when a proxy reports them as the method called. A class proxy
 * reports the method itself, and a JDK proxy the method of an interface.
 */
public record CallPath(List<ExecutableElement> calledAs, Outcome voterChain, Outcome managerStack) {
    public Outcome on(Stack stack) {
        return stack == Stack.VOTER_CHAIN ? voterChain : managerStack;
    }
}
