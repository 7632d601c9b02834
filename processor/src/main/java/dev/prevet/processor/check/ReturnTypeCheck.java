package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.model.Kotlin;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.TypedExpression;
import javax.lang.model.element.Modifier;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** Finds methods that give their result later or otherwise than the method security in use expects. */
public final class ReturnTypeCheck implements Inspection {
    private final Model model;
    private final Setup setup;

    public ReturnTypeCheck(Model model, Setup setup) {
        this.model = model;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        for (SecuredMethod method : analysis.type().methods()) {
            boolean suspending = Kotlin.isSuspending(method.method());
            for (Rule rule : method.on(Stack.MANAGER_STACK).rules()) {
                if (suspending
                        && !setup.isReactive()
                        && needsResult(rule, analysis.typed(method, rule, Stack.MANAGER_STACK))) {
                    reporter.onRule(
                            method,
                            rule,
                            Check.SUSPENDING_FUNCTION
                                    .with(rule.label(), Model.name(method.method()))
                                    .hint("Use @EnableReactiveMethodSecurity, or check the result in the function."),
                            null);
                } else if (!suspending && setup.isReactive() && rule.kind().hasExpression() && !isReactive(method)) {
                    reporter.onRule(
                            method,
                            rule,
                            Check.NOT_A_PUBLISHER
                                    .with(
                                            Model.display(method.method()),
                                            Model.display(method.type().getReturnType()))
                                    .hint("Return a Mono or a Flux.")
                                    .probableIf(!setup.isOnlyReactive() || setup.isConditional(Stack.MANAGER_STACK)),
                            null);
                }
            }
        }
    }

    private static boolean needsResult(Rule rule, @Nullable TypedExpression typed) {
        return rule.kind() == RuleKind.POST_FILTER
                || (rule.kind() == RuleKind.POST_AUTHORIZE
                        && typed != null
                        && typed.nodes().stream()
                                .anyMatch(node -> RootCalls.functionOf(node).matches("returnObject|getReturnObject")));
    }

    /** An abstract method's implementation may narrow the type, and is checked itself. */
    private boolean isReactive(SecuredMethod method) {
        TypeMirror returned = method.type().getReturnType();
        return model.isA(returned, Spring.PUBLISHER)
                || model.isA(returned, "kotlinx.coroutines.flow.Flow")
                || (Model.has(method.method(), Modifier.ABSTRACT)
                        && Model.isExactly(model.upperBound(returned), Object.class));
    }
}
