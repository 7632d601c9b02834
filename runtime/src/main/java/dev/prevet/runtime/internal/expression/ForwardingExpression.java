package dev.prevet.runtime.internal.expression;

import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;

/** An expression that has a real one do everything. A subclass takes over the two ways in which Spring Security asks. */
abstract class ForwardingExpression implements Expression {
    abstract Expression parsed();

    @Override
    public final String toString() {
        return getExpressionString();
    }

    @Override
    public @Nullable Object getValue() {
        return parsed().getValue();
    }

    @Override
    public <T> @Nullable T getValue(@Nullable Class<T> type) {
        return parsed().getValue(type);
    }

    @Override
    public @Nullable Object getValue(@Nullable Object root) {
        return parsed().getValue(root);
    }

    @Override
    public <T> @Nullable T getValue(@Nullable Object root, @Nullable Class<T> type) {
        return parsed().getValue(root, type);
    }

    @Override
    public @Nullable Object getValue(EvaluationContext context, @Nullable Object root) {
        return parsed().getValue(context, root);
    }

    @Override
    public <T> @Nullable T getValue(EvaluationContext context, @Nullable Object root, @Nullable Class<T> type) {
        return parsed().getValue(context, root, type);
    }

    @Override
    public @Nullable Class<?> getValueType() {
        return parsed().getValueType();
    }

    @Override
    public @Nullable Class<?> getValueType(@Nullable Object root) {
        return parsed().getValueType(root);
    }

    @Override
    public @Nullable Class<?> getValueType(EvaluationContext context) {
        return parsed().getValueType(context);
    }

    @Override
    public @Nullable Class<?> getValueType(EvaluationContext context, @Nullable Object root) {
        return parsed().getValueType(context, root);
    }

    @Override
    public @Nullable TypeDescriptor getValueTypeDescriptor() {
        return parsed().getValueTypeDescriptor();
    }

    @Override
    public @Nullable TypeDescriptor getValueTypeDescriptor(@Nullable Object root) {
        return parsed().getValueTypeDescriptor(root);
    }

    @Override
    public @Nullable TypeDescriptor getValueTypeDescriptor(EvaluationContext context) {
        return parsed().getValueTypeDescriptor(context);
    }

    @Override
    public @Nullable TypeDescriptor getValueTypeDescriptor(EvaluationContext context, @Nullable Object root) {
        return parsed().getValueTypeDescriptor(context, root);
    }

    @Override
    public boolean isWritable(@Nullable Object root) {
        return parsed().isWritable(root);
    }

    @Override
    public boolean isWritable(EvaluationContext context) {
        return parsed().isWritable(context);
    }

    @Override
    public boolean isWritable(EvaluationContext context, @Nullable Object root) {
        return parsed().isWritable(context, root);
    }

    @Override
    public void setValue(@Nullable Object root, @Nullable Object value) {
        parsed().setValue(root, value);
    }

    @Override
    public void setValue(EvaluationContext context, @Nullable Object value) {
        parsed().setValue(context, value);
    }

    @Override
    public void setValue(EvaluationContext context, @Nullable Object root, @Nullable Object value) {
        parsed().setValue(context, root, value);
    }
}
