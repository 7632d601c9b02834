package dev.prevet.parity.harness;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.expression.BeanResolver;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;

/** An application's subclass of the handler, which can have its own root and adjust each evaluation context. */
public class OwnHandler extends DefaultMethodSecurityExpressionHandler {
    private final List<Consumer<StandardEvaluationContext>> adjustments = new ArrayList<>();
    private Function<Authentication, MethodSecurityExpressionOperations> roots;
    private BeanResolver beans;

    public OwnHandler adjust(Consumer<StandardEvaluationContext> adjustment) {
        adjustments.add(adjustment);
        return this;
    }

    public OwnHandler withRoot(Function<Authentication, MethodSecurityExpressionOperations> roots) {
        this.roots = roots;
        return this;
    }

    /** Spring sets its own resolver after the adjustments, so this one reaches only the manager stack's contexts. */
    public void resolveBeans(BeanResolver beans) {
        this.beans = beans;
    }

    @Override
    protected MethodSecurityExpressionOperations createSecurityExpressionRoot(
            Authentication caller, MethodInvocation call) {
        return roots == null ? super.createSecurityExpressionRoot(caller, call) : roots.apply(caller);
    }

    @Override
    public StandardEvaluationContext createEvaluationContextInternal(Authentication caller, MethodInvocation call) {
        StandardEvaluationContext context = super.createEvaluationContextInternal(caller, call);
        adjustments.forEach(adjustment -> adjustment.accept(context));
        return context;
    }

    /** The raw type overrides the method of Security 5.8, 6 and 7 alike. Security 5.7 has none. */
    @SuppressWarnings({"rawtypes", "MissingOverride"})
    public EvaluationContext createEvaluationContext(Supplier caller, MethodInvocation call) {
        StandardEvaluationContext context =
                (StandardEvaluationContext) createEvaluationContext((Authentication) caller.get(), call);
        if (beans != null) {
            context.setBeanResolver(beans);
        }
        return context;
    }
}
