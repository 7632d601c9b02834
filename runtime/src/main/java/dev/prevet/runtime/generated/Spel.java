package dev.prevet.runtime.generated;

import dev.prevet.runtime.internal.member.Unconverted;
import dev.prevet.runtime.internal.spring.Interpreter;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.expression.ExpressionInvocationTargetException;
import org.springframework.expression.spel.SpelEvaluationException;
import org.springframework.expression.spel.SpelMessage;
import org.springframework.expression.spel.ast.Operator;
import org.springframework.expression.spel.support.StandardEvaluationContext;

/**
 * SpEL's operators and failures, for values that Java has already computed. The everyday cases are decided here. The
 * rest go to the application's own SpEL, so that its quirks hold in every version.
 */
public final class Spel {
    private static final int LONGEST_CONCATENATION = 100_000;

    private static final ClassValue<Boolean> STAYS_AN_OBJECT = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return Unconverted.test(type, TypeDescriptor.valueOf(Object.class)) == Unconverted.ALWAYS;
        }
    };

    private Spel() {}

    /** {@code left == right}. */
    public static boolean equal(@Nullable Object left, @Nullable Object right) {
        if (left instanceof String text && right instanceof String) {
            return text.equals(right);
        }
        if (left == null || right == null) {
            return left == right;
        }
        if (isIntegral(left) && isIntegral(right)) {
            return ((Number) left).longValue() == ((Number) right).longValue();
        }
        if (left instanceof Enum<?> one
                && right instanceof Enum<?> other
                && one.getDeclaringClass() == other.getDeclaringClass()) {
            return one == other;
        }
        return Operator.equalityCheck(Interpreted.CONTEXT, left, right);
    }

    /** {@code left < right}. Null is less than everything else. */
    public static boolean less(@Nullable Object left, @Nullable Object right) {
        return isIntegral(left) && isIntegral(right)
                ? compare(left, right) < 0
                : truth(Interpreted.apply(Interpreted.LESS, left, right));
    }

    /** {@code left <= right}. */
    public static boolean lessOrEqual(@Nullable Object left, @Nullable Object right) {
        return isIntegral(left) && isIntegral(right)
                ? compare(left, right) <= 0
                : truth(Interpreted.apply(Interpreted.LESS_OR_EQUAL, left, right));
    }

    /** {@code left > right}. */
    public static boolean greater(@Nullable Object left, @Nullable Object right) {
        return isIntegral(left) && isIntegral(right)
                ? compare(left, right) > 0
                : truth(Interpreted.apply(Interpreted.GREATER, left, right));
    }

    /** {@code left >= right}. */
    public static boolean greaterOrEqual(@Nullable Object left, @Nullable Object right) {
        return isIntegral(left) && isIntegral(right)
                ? compare(left, right) >= 0
                : truth(Interpreted.apply(Interpreted.GREATER_OR_EQUAL, left, right));
    }

    /** {@code left + right} on text. */
    public static String concat(@Nullable String left, @Nullable String right) {
        if (left != null && right != null && left.length() + right.length() < LONGEST_CONCATENATION) {
            return left.concat(right);
        }
        return required(Interpreted.apply(Interpreted.PLUS, left, right), String.class);
    }

    /** {@code value ?: fallback}. Empty text counts as absent. */
    public static <T> @Nullable T orElse(@Nullable T value, @Nullable T fallback) {
        return value == null || "".equals(value) ? fallback : value;
    }

    /** An operand of {@code and}, {@code or}, {@code not} or {@code ? :}. */
    public static boolean truth(@Nullable Object value) {
        return value instanceof Boolean truth ? truth : required(convert(value, Boolean.class), Boolean.class);
    }

    /** An argument for a parameter of type {@code String}. */
    public static @Nullable String text(@Nullable Object value) {
        return value instanceof String text ? text : (String) convert(value, String.class);
    }

    /** An argument for a parameter of type {@code Object}. SpEL converts a few even there, such as an {@code Optional}. */
    public static @Nullable Object argument(@Nullable Object value) {
        return value == null || value instanceof String || STAYS_AN_OBJECT.get(value.getClass())
                ? value
                : convert(value, Object.class);
    }

    /** What SpEL returned in place of a member whose type is a reference type. */
    public static <T> @Nullable T optional(@Nullable Object value, Class<T> type) {
        return value == null ? null : required(value, type);
    }

    /** What SpEL returned in place of a member whose type is primitive. */
    public static <T> T required(@Nullable Object value, Class<T> type) {
        if (value == null || !type.isInstance(value)) {
            String actual = value == null ? "null" : value.getClass().getName();
            throw new SpelEvaluationException(SpelMessage.TYPE_CONVERSION_ERROR, actual, type.getName());
        }
        return type.cast(value);
    }

    /** What SpEL throws when a getter fails. */
    public static RuntimeException propertyFailure(String property, Throwable cause) {
        return new SpelEvaluationException(cause, SpelMessage.EXCEPTION_DURING_PROPERTY_READ, property, cause);
    }

    /** What SpEL throws when a method fails: {@code MethodReference} passes on unchecked exceptions, but not errors. */
    public static RuntimeException methodFailure(String method, Throwable cause) {
        return cause instanceof RuntimeException unchecked
                ? unchecked
                : new ExpressionInvocationTargetException("The method '" + method + "' failed", cause);
    }

    private static boolean isIntegral(@Nullable Object value) {
        return value instanceof Long || value instanceof Integer;
    }

    private static int compare(@Nullable Object left, @Nullable Object right) {
        return Long.compare(
                required(left, Number.class).longValue(),
                required(right, Number.class).longValue());
    }

    static @Nullable Object convert(@Nullable Object value, Class<?> type) {
        return Interpreted.CONTEXT
                .getTypeConverter()
                .convertValue(value, TypeDescriptor.forObject(value), TypeDescriptor.valueOf(type));
    }

    /** Loaded at the first case that is not an everyday one. */
    private static final class Interpreted {
        static final EvaluationContext CONTEXT = new StandardEvaluationContext();
        static final Expression LESS = operator("<");
        static final Expression LESS_OR_EQUAL = operator("<=");
        static final Expression GREATER = operator(">");
        static final Expression GREATER_OR_EQUAL = operator(">=");
        static final Expression PLUS = operator("+");

        static @Nullable Object apply(Expression operator, @Nullable Object left, @Nullable Object right) {
            return operator.getValue(CONTEXT, new @Nullable Object[] {left, right});
        }

        private static Expression operator(String symbol) {
            return Interpreter.parse("#root[0] " + symbol + " #root[1]");
        }
    }
}
