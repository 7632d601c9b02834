package dev.prevet.runtime.internal.metadata;

import dev.prevet.runtime.internal.spring.Interpreter;
import java.util.Arrays;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;

/** The parts of one class's expressions that SpEL evaluates. Each is parsed once, when it is first reached. */
public final class Fragments {
    private final EvaluationContext stepContext;
    private final Map<Object, Expression> parsed = new ConcurrentHashMap<>();

    /** The context is shared, so that SpEL's reflection caches outlive a call. */
    Fragments(EvaluationContext stepContext) {
        this.stepContext = stepContext;
    }

    public @Nullable Object evaluate(String fragment, EvaluationContext context) {
        Expression expression = parsed.get(fragment);
        return (expression == null ? parse(fragment, fragment) : expression).getValue(context);
    }

    public @Nullable Object read(@Nullable Object target, String property, boolean nullSafe) {
        return expressionOf(new Step(property, nullSafe, Step.PROPERTY)).getValue(stepContext, target);
    }

    public @Nullable Object call(
            @Nullable Object target, String method, boolean nullSafe, @Nullable Object[] arguments) {
        @Nullable Object[] operands = Arrays.copyOf(arguments, arguments.length + 1, Object[].class);
        operands[arguments.length] = target;
        return expressionOf(new Step(method, nullSafe, arguments.length)).getValue(stepContext, operands);
    }

    private Expression expressionOf(Step step) {
        Expression expression = parsed.get(step);
        return expression == null ? parse(step, step.text()) : expression;
    }

    private Expression parse(Object key, String text) {
        Expression expression = Interpreter.parse(text);
        parsed.put(key, expression);
        return expression;
    }

    /** One property or method, applied to values that Java computed. */
    private record Step(String name, boolean nullSafe, int arity) {
        static final int PROPERTY = -1;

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
