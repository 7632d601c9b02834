package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;

/**
 * Under {@code prevet.verify}: compares the calls of a voter chain whose advice Prevet cannot reach, such as one behind
 * the application's own {@code AccessDecisionManager}. All that is known of such a call is the context that it built.
 */
final class UnwrappedAdvice {
    private final Catalog catalog;
    private final Verifier verifier;

    UnwrappedAdvice(Catalog catalog, Verifier verifier) {
        this.catalog = catalog;
        this.verifier = verifier;
    }

    /** SpEL's answer, after comparing it with that of the call's generated rule of the same text, if there is one. */
    <T> @Nullable T decide(
            RuleParser parser,
            String text,
            EvaluationContext context,
            @Nullable Class<T> type,
            Supplier<@Nullable T> spring) {
        Object target = StockContexts.isOfSpringsClass(context)
                        && context.getRootObject().getValue() instanceof MethodSecurityExpressionOperations root
                ? root.getThis()
                : null;
        if (target == null) {
            return spring.get();
        }
        Class<?> targetClass = AopProxyUtils.ultimateTargetClass(target);
        Method method = StockContexts.methodOf(context);
        MethodRules rules = catalog.find(method, targetClass, Stack.VOTER_CHAIN).likelyFor(method, targetClass);
        for (Kind kind : Kind.values()) {
            ExpressionRule rule = rules.expression(kind);
            // Binding names in Spring's own context would change what Spring answers for a filter's next element.
            RuleExpression generated = rule != null
                            && rule.text().equals(text)
                            && !rule.parameters().areNameless()
                    ? parser.expressionOf(rule)
                    : null;
            if (generated != null) {
                return verifier.decide(
                        new VerifiedRule(targetClass, rules, kind), spring, () -> generated.getValue(context, type));
            }
        }
        return spring.get();
    }
}
