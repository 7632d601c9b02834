package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.print.Secrets;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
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
import org.springframework.expression.spel.ast.TypeReference;
import org.springframework.expression.spel.support.StandardEvaluationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/**
 * The text by which a part of an expression is named: with parameters by position, and constants by value.
 *
 * @param secrets null for format 1, which read no property and hid no constant
 */
record ExpressionText(
        List<String> parameters,
        EvaluationContext context,
        @Nullable Secrets secrets) {
    private static final Pattern VARIABLE = Pattern.compile("'[^']*'|#([\\p{L}_$][\\p{L}\\d_$]*)");

    String of(SpelNode node) {
        if (constantOf(node) instanceof String text) {
            return Objects.requireNonNull(textOf(text));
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
            String constant = textOf(fieldAtStartOf(node));
            StringBuilder chain = new StringBuilder(constant == null ? of(node.getChild(0)) : constant);
            for (int i = constant == null ? 1 : 2; i < node.getChildCount(); i++) {
                SpelNode step = node.getChild(i);
                boolean nullSafe = (step instanceof PropertyOrFieldReference property && property.isNullSafe())
                        || (step instanceof MethodReference && (Boolean) SpringField.NULL_SAFE.get(step));
                chain.append(step instanceof Indexer ? "" : nullSafe ? "?." : ".")
                        .append(of(step));
            }
            return chain.toString();
        }
        return VARIABLE.matcher(withConstants(node, node.toStringAST()))
                .replaceAll(found -> Matcher.quoteReplacement(byPosition(found.group(), found.group(1))));
    }

    /** Whether a chain starts with a constant, which its text has by value. */
    boolean startsWithConstant(SpelNode chain) {
        return textOf(fieldAtStartOf(chain)) != null;
    }

    /** Puts the value of each constant under the node in place of its name. */
    private String withConstants(SpelNode node, String text) {
        String constant = node instanceof CompoundExpression ? textOf(fieldAtStartOf(node)) : null;
        String replaced = constant == null
                ? text
                : text.replaceAll(
                        Pattern.quote(node.getChild(0).toStringAST() + "."
                                        + node.getChild(1).toStringAST()) + "\\b",
                        Matcher.quoteReplacement(constant));
        for (int i = 0; i < node.getChildCount(); i++) {
            replaced = withConstants(node.getChild(i), replaced);
        }
        return replaced;
    }

    /** A value as SpEL writes it, or null if it has no literal. */
    private static @Nullable String textOf(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + text.replace("'", "''") + "'";
        }
        if (value != null && (ClassUtils.isPrimitiveWrapper(value.getClass()) || value instanceof BigDecimal)) {
            return value.toString();
        }
        Collection<?> all = value instanceof Collection<?> given
                ? given
                : ObjectUtils.isArray(value) ? Arrays.asList(ObjectUtils.toObjectArray(value)) : null;
        if (all == null) {
            return null;
        }
        List<String> texts = new ArrayList<>();
        for (Object element : all) {
            String text = element instanceof Enum<?> constant ? constant.name() : textOf(element);
            if (text == null) {
                return null;
            }
            texts.add(text);
        }
        return (all instanceof Set ? texts.stream().sorted() : texts.stream())
                .collect(Collectors.joining(",", "{", "}"));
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
        if (!(node instanceof CompoundExpression)) {
            return null;
        }
        Object value = fieldAtStartOf(node);
        if (node.getChildCount() == 2) {
            return value == null ? propertyOf(node) : value;
        }
        return value instanceof Enum<?> constant
                        && node.getChildCount() == 3
                        && node.getChild(2).toStringAST().matches("name(\\(\\))?")
                ? constant.name()
                : null;
    }

    /** The value of the final field, of a class or a singleton, with which a chain starts; else null. */
    private @Nullable Object fieldAtStartOf(SpelNode node) {
        Object value = anyFieldAtStartOf(node);
        String written = secrets == null ? null : value instanceof String text ? text : textOf(value);
        return secrets != null
                        && written != null
                        && !secrets.mask(node.getChild(1).toStringAST(), written)
                                .equals(written)
                ? null
                : value;
    }

    /** The value of {@code @environment.getProperty('name')}, unless it must not be written. */
    private @Nullable String propertyOf(SpelNode node) {
        SpelNode call = node.getChild(1);
        if (secrets == null
                || node.getChildCount() != 2
                || !node.toStringAST().matches("@environment\\.get(Required)?Property\\('[^']*'\\)")) {
            return null;
        }
        String value = secrets.valueOf(String.valueOf(constantOf(call.getChild(0))));
        return value == null || value.startsWith("${") ? null : value;
    }

    private @Nullable Object anyFieldAtStartOf(SpelNode node) {
        if (!(node.getChild(1) instanceof PropertyOrFieldReference property)) {
            return null;
        }
        if (node.getChild(0) instanceof BeanReference bean) {
            return constantOf(bean, property.getName());
        }
        if (!(node.getChild(0) instanceof TypeReference)) {
            return null;
        }
        Class<?> type = (Class<?>)
                Objects.requireNonNull(node.getChild(0).getValue(new ExpressionState(new StandardEvaluationContext())));
        Field field = ReflectionUtils.findField(type, property.getName());
        if (field == null
                || !Modifier.isStatic(field.getModifiers())
                || !Modifier.isFinal(field.getModifiers())
                || !field.trySetAccessible()) {
            return null;
        }
        return ReflectionUtils.getField(field, null);
    }

    /** A getter would be read in place of the field, and a bean of another scope may hold another value each time. */
    private @Nullable Object constantOf(BeanReference reference, String name) {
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
                ? ReflectionUtils.getField(field, bean)
                : null;
    }
}
