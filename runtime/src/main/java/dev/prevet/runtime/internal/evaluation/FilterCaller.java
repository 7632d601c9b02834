package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.ExpressionRule;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.core.Authentication;

/** A {@link StockCaller} that serves all elements of one collection. */
final class FilterCaller extends StockCaller {
    private final ExpressionRule rule;
    private final boolean usesSpel;
    private @Nullable Object element;
    private @Nullable String name;

    FilterCaller(
            RuleExpression expression,
            StockHandler handler,
            MethodInvocation invocation,
            @Nullable Authentication authentication,
            @Nullable Supplier<? extends @Nullable Authentication> source) {
        super(expression, handler, invocation, authentication, source, null);
        this.rule = expression.rule();
        this.usesSpel = rule.spelReason() != null;
    }

    @Nullable
    Object evaluate(@Nullable Object next) {
        // A loop that stores nothing lets the JIT lift whatever does not depend on the element.
        if (usesSpel) {
            element = next;
        }
        return rule.evaluate(this, next);
    }

    @Override
    @SuppressWarnings("NullAway") // Spring passes null elements to setFilterObject too.
    EvaluationContext context() {
        EvaluationContext context = super.context();
        rootOf(context).setFilterObject(element);
        return context;
    }

    @Override
    public @Nullable String name() {
        if (name == null) {
            name = super.name();
        }
        return name;
    }
}
