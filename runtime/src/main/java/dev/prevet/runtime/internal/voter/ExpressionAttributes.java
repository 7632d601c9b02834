package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.expression.RuleExpression;
import dev.prevet.runtime.internal.expression.RuleParser;
import dev.prevet.runtime.internal.metadata.ExpressionRule;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.MirroredClass;
import java.lang.reflect.Constructor;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.Expression;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.util.ReflectionUtils;

/**
 * Builds Spring's own pre- and post-invocation attributes around generated expressions. The stock advice casts to
 * those classes, and an application's decision manager may hold that advice.
 */
@SuppressWarnings("deprecation")
final class ExpressionAttributes {
    static final Constructor<?> PRE =
            constructor(Hidden.Voters.PRE_ATTRIBUTE, Expression.class, String.class, Expression.class);
    static final Constructor<?> POST = constructor(Hidden.Voters.POST_ATTRIBUTE, Expression.class, Expression.class);

    private ExpressionAttributes() {}

    /**
     * Follows {@code ExpressionBasedAnnotationAttributeFactory} (Security 5.7 to 7.2), which makes up a permitAll where a method has none.
     *
     * @param byPosition whether to give a filter's target as {@code p0} where the class records no names
     * @return null if the parser may read one of the expressions otherwise
     */
    static @Nullable List<ConfigAttribute> of(MethodRules rules, RuleParser parser, boolean byPosition) {
        Map<Kind, RuleExpression> expressions = new EnumMap<>(Kind.class);
        for (Kind kind : Kind.EXPRESSIONS) {
            ExpressionRule rule = rules.expression(kind);
            if (rule != null) {
                RuleExpression expression = parser.expressionOf(rule);
                if (expression == null) {
                    return null;
                }
                expressions.put(kind, expression);
            }
        }
        ExpressionRule any = expressions.values().iterator().next().rule();
        expressions.computeIfAbsent(Kind.PRE_AUTHORIZE, kind -> parser.expressionOf(any.permitAllBeside()));
        RuleExpression preFilter = expressions.get(Kind.PRE_FILTER);
        RuleExpression postFilter = expressions.get(Kind.POST_FILTER);
        RuleExpression postAuthorize = expressions.get(Kind.POST_AUTHORIZE);
        List<ConfigAttribute> attributes = new ArrayList<>(2);
        attributes.add(create(
                PRE,
                preFilter,
                preFilter == null ? null : filterTarget(preFilter.rule(), byPosition),
                expressions.get(Kind.PRE_AUTHORIZE)));
        if (postFilter != null || postAuthorize != null) {
            attributes.add(create(POST, postFilter, postAuthorize));
        }
        return attributes;
    }

    private static String filterTarget(ExpressionRule rule, boolean byPosition) {
        int position = rule.parameters().names().indexOf(rule.filterTarget());
        return byPosition && position >= 0 && rule.parameters().areNameless() ? "p" + position : rule.filterTarget();
    }

    private static ConfigAttribute create(Constructor<?> constructor, @Nullable Object... arguments) {
        try {
            return (ConfigAttribute) constructor.newInstance(arguments);
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Cannot call " + constructor, failure);
        }
    }

    private static Constructor<?> constructor(MirroredClass attribute, Class<?>... parameters) {
        try {
            return ReflectionUtils.accessibleConstructor(Objects.requireNonNull(attribute.type()), parameters);
        } catch (NoSuchMethodException absent) {
            throw new IllegalStateException("A class with the known fields lacks their constructor", absent);
        }
    }
}
