package dev.prevet.audit.internal.spring;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.EvaluationException;
import org.springframework.expression.spel.ExpressionState;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.Indexer;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpPlus;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** The text by which a part of an expression is named: with parameters by position, and constants by value. */
record ExpressionText(List<String> parameters, EvaluationContext context) {
    private static final Pattern VARIABLE = Pattern.compile("'[^']*'|#([\\p{L}_$][\\p{L}\\d_$]*)");
    private static final Pattern STATIC_FIELD = Pattern.compile("T\\([\\w.$]+\\)\\.\\w+(\\.name(\\(\\))?)?");

    String of(SpelNode node) {
        if (constantOf(node) instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        }
        Stream<String> parts = IntStream.range(0, node.getChildCount())
                .mapToObj(node::getChild)
                .map(this::of);
        if (node instanceof MethodReference call) {
            return node.getChildCount() == 0 && call.getName().matches("get\\p{Lu}.*")
                    ? StringUtils.uncapitalize(call.getName().substring("get".length()))
                    : parts.collect(Collectors.joining(", ", call.getName() + "(", ")"));
        }
        if (node instanceof CompoundExpression) {
            StringBuilder chain = new StringBuilder(of(node.getChild(0)));
            for (int i = 1; i < node.getChildCount(); i++) {
                SpelNode step = node.getChild(i);
                boolean nullSafe = (step instanceof PropertyOrFieldReference property && property.isNullSafe())
                        || (step instanceof MethodReference && (Boolean) Reflect.get(step, "nullSafe"));
                chain.append(step instanceof Indexer ? "" : nullSafe ? "?." : ".")
                        .append(of(step));
            }
            return chain.toString();
        }
        return VARIABLE.matcher(node.toStringAST())
                .replaceAll(found -> Matcher.quoteReplacement(byPosition(found.group(), found.group(1))));
    }

    private String byPosition(String written, @Nullable String name) {
        int position = name == null ? -1 : parameters.lastIndexOf(name);
        return position >= 0 ? "#p" + position : written.replaceFirst("^#a(\\d+)$", "#p$1");
    }

    /** The value of a literal, of a static or singleton's final field, of an enum constant's name, or of a sum of such texts; else null. */
    @Nullable
    Object constantOf(SpelNode node) {
        if (node instanceof org.springframework.expression.spel.ast.Literal literal) {
            return literal.getLiteralValue().getValue();
        }
        if (node instanceof OpPlus && node.getChildCount() == 2) {
            return constantOf(node.getChild(0)) instanceof String left
                            && constantOf(node.getChild(1)) instanceof String right
                    ? left + right
                    : null;
        }
        if (node instanceof CompoundExpression
                && node.getChildCount() == 2
                && node.getChild(0) instanceof BeanReference bean
                && node.getChild(1) instanceof PropertyOrFieldReference property) {
            return constantOf(bean, property.getName());
        }
        if (!(node instanceof CompoundExpression)
                || !STATIC_FIELD.matcher(node.toStringAST()).matches()) {
            return null;
        }
        Class<?> type = (Class<?>)
                Objects.requireNonNull(node.getChild(0).getValue(new ExpressionState(new StandardEvaluationContext())));
        Field field = ReflectionUtils.findField(type, node.getChild(1).toStringAST());
        if (field == null
                || !Modifier.isStatic(field.getModifiers())
                || !Modifier.isFinal(field.getModifiers())
                || !field.trySetAccessible()) {
            return null;
        }
        Object value = ReflectionUtils.getField(field, null);
        return node.getChildCount() == 2 ? value : value instanceof Enum<?> constant ? constant.name() : null;
    }

    /** A getter would be read in place of the field, and a bean of another scope may hold another value each time. */
    private @Nullable String constantOf(BeanReference reference, String name) {
        Object bean;
        try {
            bean = reference.getValue(new ExpressionState(context));
            if (bean == null || bean != reference.getValue(new ExpressionState(context))) {
                return null;
            }
        } catch (EvaluationException missing) {
            return null;
        }
        Field field = ReflectionUtils.findField(bean.getClass(), name);
        return field != null
                        && Modifier.isPublic(field.getModifiers())
                        && Modifier.isFinal(field.getModifiers())
                        && Arrays.stream(bean.getClass().getMethods())
                                .noneMatch(method -> method.getName().matches("(?i)(is|get)?" + Pattern.quote(name)))
                        && field.trySetAccessible()
                        && ReflectionUtils.getField(field, bean) instanceof String text
                ? text
                : null;
    }
}
