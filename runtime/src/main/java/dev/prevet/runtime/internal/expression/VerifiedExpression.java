package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.filter.FilterCaller;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.stock.StockRoots;
import dev.prevet.runtime.internal.verify.Verifier;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;

/** Under {@code prevet.verify}: gives SpEL's answer, after comparing it with that of the generated code. */
final class VerifiedExpression extends ForwardingExpression {
    private final Expression spring;
    private final RuleExpression generated;
    private final Kind kind;
    private final CallContext call;
    private final Verifier verifier;

    VerifiedExpression(Expression spring, RuleExpression generated, Kind kind, CallContext call, Verifier verifier) {
        this.spring = spring;
        this.generated = generated;
        this.kind = kind;
        this.call = call;
        this.verifier = verifier;
    }

    @Override
    public @Nullable Object getValue(EvaluationContext context) {
        return getValue(context, (Class<Object>) null);
    }

    @Override
    public <T> @Nullable T getValue(EvaluationContext context, @Nullable Class<T> type) {
        EvaluationContext real = CallContext.realOf(context);
        Object element = element(real);
        CallContext again = call.again();
        return verifier.decide(
                call.handler.ruleOf(call.invocation, kind),
                () -> spring.getValue(real, type),
                () -> RuleExpression.convert(evaluate(again, element), type, again));
    }

    /** A root of the application's is not asked for an element that the rule never reads. */
    private @Nullable Object element(EvaluationContext real) {
        ExpressionRule rule = generated.rule();
        return (rule.showsRoot() || StockRoots.readsFilterObject(rule))
                        && real.getRootObject().getValue() instanceof MethodSecurityExpressionOperations root
                ? root.getFilterObject()
                : null;
    }

    /** Takes the way that the rule takes when verifying is off. */
    private @Nullable Object evaluate(CallContext again, @Nullable Object element) {
        again.filtered(element);
        FilterCaller caller = kind.isFilter() ? again.filterCallerFor(generated) : null;
        return caller == null ? generated.getValue(kind.isFilter() ? again.real() : again) : caller.evaluate(element);
    }

    @Override
    public String getExpressionString() {
        return generated.getExpressionString();
    }

    @Override
    Expression parsed() {
        return spring;
    }
}
