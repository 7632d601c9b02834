package dev.prevet.parity.harness;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.springframework.security.core.Authentication;

/** Puts each of many expressions on a method of one class, and compares them over callers and arguments. */
public final class ExpressionTable {
    private final List<String> expressions;
    private final Fixture fixture;

    public ExpressionTable(List<String> expressions) {
        this.expressions = expressions;
        this.fixture = Fixture.of(source(expressions));
    }

    /** The class, with expression number n on line n + 2. */
    public static String source(List<String> expressions) {
        StringBuilder source = new StringBuilder("public class Table {\n");
        for (int i = 0; i < expressions.size(); i++) {
            String literal = expressions.get(i).replace("\\", "\\\\").replace("\"", "\\\"");
            source.append("@PreAuthorize(\"%s\") public String m%d(%s) { return \"ran\"; }\n"
                    .formatted(literal, i, Samples.PARAMETERS));
        }
        return source + "}";
    }

    /**
     * What a comparison saw.
     *
     * @param generated the expressions for which generated code ran
     * @param log Prevet's start-up log
     */
    public record Result(List<String> differences, Set<String> generated, int evaluations, List<String> log) {}

    public Result compare(Class<?> stack, List<Authentication> callers) {
        List<String> differences = new ArrayList<>();
        Set<String> generated = new HashSet<>();
        int evaluations = 0;
        Map<String, Method> methods = Arrays.stream(fixture.load("Table").getDeclaredMethods())
                .collect(Collectors.toMap(Method::getName, method -> method));
        try (Twins twins = new Twins(fixture, stack, "Table", Collaborators.Permissions.class)) {
            for (int i = 0; i < expressions.size(); i++) {
                for (int row = 0; row < Samples.ROWS.size(); row++) {
                    for (Authentication caller : callers) {
                        Method method = methods.get("m" + i);
                        Supplier<Object[]> arguments = Samples.ROWS.get(row);
                        Observation expected =
                                Application.call(twins.stock.bean("Table"), method, caller, arguments.get());
                        Observation actual =
                                Application.call(twins.prevet.bean("Table"), method, caller, arguments.get());
                        evaluations++;
                        if (actual.journal().generatedEvaluations > 0) {
                            generated.add(expressions.get(i));
                        }
                        if (!actual.toString().equals(expected.toString())) {
                            differences.add("%n%s  with row %d as %s%n  Spring: %s%n  Prevet: %s"
                                    .formatted(
                                            expressions.get(i),
                                            row,
                                            caller == null ? null : caller.getName(),
                                            expected,
                                            actual));
                        }
                    }
                }
            }
            return new Result(differences, generated, evaluations, twins.prevet.log());
        }
    }
}
