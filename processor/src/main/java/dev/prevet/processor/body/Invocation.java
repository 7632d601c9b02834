package dev.prevet.processor.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.Tree;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.resolve.OverrideGroup;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/**
 * A call, or a method reference, in a method body.
 *
 * @param receiver null for {@code this}, written or not
 * @param arguments null for a method reference
 */
record Invocation(
        MethodBody caller,
        @Nullable ExpressionTree receiver,
        String name,
        @Nullable List<? extends ExpressionTree> arguments,
        Tree tree) {
    /** The method of the type that is called, or null unless exactly one could be meant. */
    @Nullable
    ExecutableElement targetIn(TypeElement type, Model model) {
        List<ExecutableElement> candidates = OverrideGroup.of(type, model, name::equals).stream()
                .map(OverrideGroup::method)
                .filter(method -> arguments == null || mayTake(method, arguments, model))
                .toList();
        return candidates.size() == 1 ? candidates.get(0) : null;
    }

    /** Only literals and the caller's own parameters have a type that shows without attribution. */
    private boolean mayTake(ExecutableElement method, List<? extends ExpressionTree> given, Model model) {
        List<? extends VariableElement> parameters = method.getParameters();
        if (method.isVarArgs() || parameters.size() != given.size()) {
            return method.isVarArgs() && given.size() >= parameters.size() - 1;
        }
        Types types = model.types();
        for (int i = 0; i < given.size(); i++) {
            TypeMirror type = typeOf(given.get(i), model);
            if (type != null
                    && !types.isAssignable(
                            types.erasure(type), types.erasure(parameters.get(i).asType()))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable TypeMirror typeOf(ExpressionTree argument, Model model) {
        if (argument instanceof LiteralTree literal && literal.getValue() != null) {
            return model.typeOfLiteral(literal.getValue());
        }
        int position = argument instanceof IdentifierTree variable
                ? caller.positionOf(variable.getName().toString())
                : -1;
        return position < 0 ? null : caller.method.getParameters().get(position).asType();
    }
}
