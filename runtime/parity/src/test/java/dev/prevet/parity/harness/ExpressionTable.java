package dev.prevet.parity.harness;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.security.core.Authentication;

/** Puts each of many expressions on a method of one class, and compares them over callers and arguments. */
public final class ExpressionTable {
    private final List<Rule> rules;
    private final Fixture fixture;

    /** Puts each expression into a {@code @PreAuthorize}. */
    public ExpressionTable(List<String> expressions) {
        this(expressions.stream().map(Rule::preAuthorize));
    }

    public ExpressionTable(Stream<Rule> rules) {
        this.rules = rules.toList();
        this.fixture = Fixture.of(source(this.rules));
    }

    /** The class, with rule number n on line n + 2. */
    public static String source(List<Rule> rules) {
        StringBuilder source = new StringBuilder("public class Table {\n");
        for (int i = 0; i < rules.size(); i++) {
            source.append(rules.get(i).method("m" + i)).append('\n');
        }
        return source + "}";
    }

    /**
     * What a comparison saw.
     *
     * @param differences the first one for each rule
     * @param generated the expressions for which generated code ran
     * @param log Prevet's start-up log
     */
    public record Result(List<String> differences, Set<String> generated, int evaluations, List<String> log) {}

    public Result compare(Class<?> stack, List<Authentication> callers) {
        Map<Rule, String> differences = new LinkedHashMap<>();
        Set<String> generated = new HashSet<>();
        int evaluations = 0;
        Map<String, Method> methods = Arrays.stream(fixture.load("Table").getDeclaredMethods())
                .collect(Collectors.toMap(Method::getName, method -> method));
        try (Twins twins = new Twins(fixture, stack, "Table", Collaborators.Permissions.class)) {
            Object stock = twins.stock.bean("Table");
            Object prevet = twins.prevet.bean("Table");
            for (int i = 0; i < rules.size(); i++) {
                Rule rule = rules.get(i);
                Method method = methods.get("m" + i);
                for (int row = 0; row < Samples.ROWS.size(); row++) {
                    for (Authentication caller : callers) {
                        Supplier<Object[]> arguments = Samples.ROWS.get(row);
                        Object[] first = arguments.get();
                        Object[] second = withArraysOf(first, arguments.get());
                        Observation expected = Application.call(stock, method, caller, first);
                        Observation actual = Application.call(prevet, method, caller, second);
                        evaluations++;
                        if (actual.journal().generatedEvaluations > 0) {
                            generated.add(rule.expression());
                        }
                        if (!actual.toString().equals(expected.toString())) {
                            differences.putIfAbsent(
                                    rule,
                                    "%n%s  with row %d as %s%n  Spring: %s%n  Prevet: %s"
                                            .formatted(
                                                    rule,
                                                    row,
                                                    caller == null ? null : caller.getName(),
                                                    expected,
                                                    actual));
                        }
                    }
                }
            }
            return new Result(List.copyOf(differences.values()), generated, evaluations, twins.prevet.log());
        }
    }

    /** An array's text holds its identity hash, and a rule can compute with that text. No rule changes an array. */
    private static Object[] withArraysOf(Object[] first, Object[] second) {
        Arrays.setAll(second, i -> first[i] instanceof Object[] ? first[i] : second[i]);
        return second;
    }
}
