package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.evaluation.RuleExpression;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.spring.Hidden;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionParser;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;
import org.springframework.util.ReflectionUtils;

/**
 * Builds Spring's own pre- and post-invocation attributes around generated expressions. The stock advice casts to
 * those classes, and an application's decision manager may hold that advice.
 */
@SuppressWarnings("deprecation")
final class ExpressionAttributes {
    static final @Nullable Constructor<?> PRE =
            constructor("PreInvocationExpressionAttribute", Expression.class, String.class, Expression.class);
    static final @Nullable Constructor<?> POST =
            constructor("PostInvocationExpressionAttribute", Expression.class, Expression.class);

    private ExpressionAttributes() {}

    /** Follows {@code ExpressionBasedAnnotationAttributeFactory}, which makes up a permitAll where a method has none. */
    static List<ConfigAttribute> of(MethodRules rules, ExpressionParser parser, Method method, Class<?> targetClass) {
        ExpressionRule preFilter = rules.expression(Kind.PRE_FILTER);
        ExpressionRule preAuthorize = rules.expression(Kind.PRE_AUTHORIZE);
        ExpressionRule postFilter = rules.expression(Kind.POST_FILTER);
        ExpressionRule postAuthorize = rules.expression(Kind.POST_AUTHORIZE);
        List<ConfigAttribute> attributes = new ArrayList<>(2);
        attributes.add(create(
                PRE,
                expression(preFilter, parser),
                preFilter == null ? null : filterTarget(preFilter, method, targetClass),
                expression(preAuthorize == null ? ExpressionRule.permitAll() : preAuthorize, parser)));
        if (postFilter != null || postAuthorize != null) {
            attributes.add(create(POST, expression(postFilter, parser), expression(postAuthorize, parser)));
        }
        return attributes;
    }

    private static @Nullable Expression expression(@Nullable ExpressionRule rule, ExpressionParser parser) {
        return rule == null ? null : RuleExpression.of(rule, parser);
    }

    /** Spring's advice looks the target up by name, so it gets the position where Spring knows no names. */
    private static String filterTarget(ExpressionRule rule, Method method, Class<?> targetClass) {
        int position = rule.parameters().indexOf(rule.filterTarget());
        Method specific = AopUtils.getMostSpecificMethod(method, targetClass);
        return position >= 0 && new DefaultSecurityParameterNameDiscoverer().getParameterNames(specific) == null
                ? "p" + position
                : rule.filterTarget();
    }

    private static ConfigAttribute create(@Nullable Constructor<?> constructor, @Nullable Object... arguments) {
        try {
            return (ConfigAttribute) Objects.requireNonNull(constructor).newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot call " + constructor, failure);
        }
    }

    private static @Nullable Constructor<?> constructor(String attribute, Class<?>... parameters) {
        try {
            return ReflectionUtils.accessibleConstructor(
                    Class.forName(Hidden.METHOD_EXPRESSIONS + attribute), parameters);
        } catch (ReflectiveOperationException | RuntimeException absent) {
            return null;
        }
    }
}
