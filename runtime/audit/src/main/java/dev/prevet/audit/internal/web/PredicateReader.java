package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RequestPredicates;
import org.springframework.web.util.pattern.PathPattern;

/** Reads a {@code RequestPredicate} as the alternatives by which a request can meet it. Its visitor differs by release, so this is a proxy's handler. */
final class PredicateReader implements InvocationHandler {
    /**
     * One way to meet a predicate.
     *
     * @param method null for any
     * @param path empty text for any
     */
    record Alternative(@Nullable String method, String path, List<String> conditions) {
        static final Alternative ANY = new Alternative(null, "", List.of());

        /** Paths are joined, as those of nested routes are. */
        Stream<Alternative> and(Alternative other) {
            return method != null && other.method != null && !method.equals(other.method)
                    ? Stream.empty()
                    : Stream.of(new Alternative(
                            method == null ? other.method : method,
                            other.path.isEmpty() ? path : path.replaceFirst("/$", "") + other.path,
                            Stream.concat(conditions.stream(), other.conditions.stream())
                                    .toList()));
        }
    }

    private final Readers readers;
    private final Deque<List<Alternative>> operands = new ArrayDeque<>();

    private PredicateReader(Readers readers) {
        this.readers = readers;
    }

    static List<Alternative> read(RequestPredicate predicate, Readers readers) {
        PredicateReader reader = new PredicateReader(readers);
        predicate.accept((RequestPredicates.Visitor) Proxy.newProxyInstance(
                RequestPredicates.class.getClassLoader(), new Class<?>[] {RequestPredicates.Visitor.class}, reader));
        return reader.operands.pop();
    }

    static List<Alternative> and(List<Alternative> left, List<Alternative> right) {
        return left.stream().flatMap(one -> right.stream().flatMap(one::and)).toList();
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] given) {
        Object[] arguments = Objects.requireNonNullElse(given, new Object[0]);
        switch (method.getName()) {
            case "startAnd", "and", "startOr", "or", "startNegate" -> {}
            case "method" ->
                operands.push(((Set<?>) arguments[0])
                        .stream()
                                .map(Object::toString)
                                .sorted()
                                .map(name -> new Alternative(name, "", List.of()))
                                .toList());
            case "path" -> operands.push(List.of(new Alternative(null, arguments[0].toString(), List.of())));
            case "endAnd" -> {
                List<Alternative> right = operands.pop();
                operands.push(and(operands.pop(), right));
            }
            case "endOr" ->
                operands.push(Stream.concat(operands.pop().stream(), operands.pop().stream())
                        .toList());
            case "endNegate" ->
                where("where not "
                        + operands.pop().stream()
                                .map(each -> (Objects.toString(each.method, "") + " " + each.path + " "
                                                + String.join(" and ", each.conditions))
                                        .strip())
                                .sorted()
                                .collect(Collectors.joining(" or ", "(", ")")));
            case "unknown" -> addUnknown(arguments[0]);
            case "header", "param" ->
                where(method.getName() + " " + arguments[0] + "="
                        + readers.prints().secrets().mask(arguments[0].toString(), arguments[1].toString()));
            default -> where("where " + method.getName() + Arrays.toString(arguments));
        }
        return null;
    }

    /** Spring's own {@code all()} is a lambda too. */
    private void addUnknown(Object predicate) {
        if (predicate.getClass().getName().startsWith(RequestPredicates.class.getName() + "$$Lambda")
                && Lambdas.capturedBy(predicate).isEmpty()) {
            operands.push(List.of(Alternative.ANY));
        } else if (Reflect.extendsStock(predicate, "GraphQlHttpOptionsRequestPredicate")) {
            // The answer only lists the other methods.
            operands.push(List.of());
        } else if (Reflect.extendsStock(predicate, "GraphQlHttpRequestPredicate")) {
            operands.push(Reflect.captured(predicate).stream()
                    .filter(PathPattern.class::isInstance)
                    .map(path -> new Alternative("POST", path.toString(), List.of()))
                    .toList());
        } else {
            where("where " + readers.names().of(predicate));
        }
    }

    private void where(String condition) {
        operands.push(List.of(new Alternative(null, "", List.of(condition))));
    }
}
