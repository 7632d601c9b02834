package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.spring.Interpreter;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;

/** Has SpEL apply one property or method to values that Java computed. Each step is parsed once, when it is first reached. */
public final class Steps {
    private static final int PROPERTY = -1;

    private final EvaluationContext context;
    private final Map<Step, Expression> parsed = new ConcurrentHashMap<>();

    /** The context is shared, so that SpEL's reflection caches outlive a call. */
    Steps(EvaluationContext context) {
        this.context = context;
    }

    public @Nullable Object read(@Nullable Object target, String property, boolean nullSafe) {
        return expressionOf(new Step(property, nullSafe, PROPERTY)).getValue(context, target);
    }

    public @Nullable Object call(
            @Nullable Object target, String method, boolean nullSafe, @Nullable Object[] arguments) {
        @Nullable Object[] operands = Arrays.copyOf(arguments, arguments.length + 1, Object[].class);
        operands[arguments.length] = target;
        return expressionOf(new Step(method, nullSafe, arguments.length)).getValue(context, operands);
    }

    private Expression expressionOf(Step step) {
        Expression expression = parsed.get(step);
        return expression == null ? parsed.computeIfAbsent(step, key -> Interpreter.parse(key.text())) : expression;
    }

    private record Step(String name, boolean nullSafe, int arity) {
        String text() {
            String member = (nullSafe ? "?." : ".") + name;
            if (arity == PROPERTY) {
                return "#root" + member;
            }
            StringJoiner call = new StringJoiner(", ", "#root[" + arity + "]" + member + "(", ")");
            for (int i = 0; i < arity; i++) {
                call.add("#root[" + i + "]");
            }
            return call.toString();
        }
    }
}
