package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Variable;

/** Reads a {@code RequestMatcher} as a formula over its leaves. A matcher that looks at more than the method and the path is a named condition. */
final class Matchers {
    /** Who wrote a leaf. */
    enum Author {
        /** The application gave Spring a pattern. */
        PATTERN,
        /** Spring made the pattern, as for an endpoint. */
        SPRING,
        /** It is code of the application's own. */
        CODE
    }

    private Author author = Author.PATTERN;
    private final Readers readers;
    private final FormulaFactory factory;
    private final Requests requests;
    private final Map<Variable, Leaf> leaves = new HashMap<>();

    /**
     * A matcher that goes by the method and the path alone.
     *
     * @param written its method and pattern as they are written, which need not mean what they would in a route
     * @param shape null where only asking it tells, as for a regular expression
     */
    record Leaf(
            Variable variable,
            Object matcher,
            Shape written,
            @Nullable Shape shape,
            String text,
            Author author) {
        boolean matches(Object request) {
            return matcher instanceof Shape pattern
                    ? pattern.contains(Requests.placeOf(request))
                    : (Boolean) SpringMethod.MATCHES.result(matcher, request);
        }

        /** Whether the query can change its answer for that method and path. */
        boolean goesByQuery(Samples.Request request) {
            if (SpringField.PATTERN.optional(matcher) instanceof Pattern regex) {
                Object method = SpringField.HTTP_METHOD.optional(matcher);
                if (method != null && !method.toString().equals(request.method())) {
                    return false;
                }
                if (regex.matcher(request.path()).matches()) {
                    return !regex.matcher(request.path() + "?x~7=%/").matches();
                }
                Matcher queried = regex.matcher(request.path() + "?");
                return queried.matches() || queried.hitEnd();
            }
            return SpringField.PROCESS_URL.optional(matcher) instanceof String url
                    && url.startsWith(request.path() + "?");
        }

        /** Whether it takes all, or none, of the paths that start so; null if it may take some. */
        @Nullable
        Boolean takesAllUnder(String prefix) {
            if (!(SpringField.PATTERN.optional(matcher) instanceof Pattern regex)) {
                return null;
            }
            Matcher start = regex.matcher(prefix.substring(0, prefix.length() - 1));
            if (!start.matches() && !start.hitEnd()) {
                return false;
            }
            return regex.pattern().matches("\\^?[\\w/-]*\\.\\*\\$?")
                            && regex.matcher(prefix).matches()
                    ? Boolean.TRUE
                    : null;
        }
    }

    Matchers(Readers readers, Requests requests) {
        this.readers = readers;
        this.factory = readers.logic().factory;
        this.requests = requests;
    }

    List<Leaf> leavesOf(Formula matcher) {
        return matcher.variables().stream()
                .map(leaves::get)
                .filter(Objects::nonNull)
                .toList();
    }

    String describe(Formula matcher) {
        if (matcher instanceof Literal literal) {
            Leaf leaf = leaves.get(literal.variable());
            return leaf == null
                    ? ConditionText.of(literal, readers.logic())
                    : (literal.phase() ? "" : "not ") + leaf.text();
        }
        if (matcher.isConstantFormula()) {
            return matcher.type() == FType.TRUE ? "any request" : "no request";
        }
        return matcher.nnf().stream()
                .map(this::describe)
                .sorted()
                .collect(Collectors.joining(matcher.nnf().type() == FType.AND ? " and " : " or "));
    }

    Formula read(Object matcher) {
        try {
            return readKnown(matcher);
        } catch (RuntimeException | LinkageError failure) {
            return readers.unread("the request matches " + readers.names().of(matcher), failure)
                    .grants();
        }
    }

    private Formula readKnown(Object matcher) {
        return switch (Reflect.stockName(matcher).replace("AbstractRequestMatcherRegistry$", "")) {
            case "AnyRequestMatcher" -> factory.verum();
            case "OrRequestMatcher" ->
                factory.or(SpringField.REQUEST_MATCHERS.list(matcher).stream()
                        .map(this::read)
                        .toList());
            case "AndRequestMatcher" ->
                factory.and(SpringField.REQUEST_MATCHERS.list(matcher).stream()
                        .map(this::read)
                        .toList());
            case "NegatedRequestMatcher" ->
                read(SpringField.REQUEST_MATCHER.get(matcher)).negate();
            case "DispatcherTypeRequestMatcher" ->
                SpringField.DISPATCHER_TYPE.get(matcher).toString().equals(requests.dispatch)
                        ? leaf(matcher, SpringField.HTTP_METHOD.nullable(matcher), "/**", true)
                        : factory.falsum();
            case "AntPathRequestMatcher" ->
                leaf(
                        matcher,
                        SpringField.HTTP_METHOD.nullable(matcher),
                        (String) SpringField.PATTERN.get(matcher),
                        (Boolean) SpringField.CASE_SENSITIVE.get(matcher));
            case "MvcRequestMatcher" ->
                leaf(
                        matcher,
                        SpringField.METHOD.nullable(matcher),
                        Objects.requireNonNullElse(SpringField.SERVLET_PATH.nullable(matcher), requests.prefix)
                                + absolute((String) SpringField.PATTERN.get(matcher)),
                        true);
            case "PathPatternRequestMatcher" ->
                leaf(
                        matcher,
                        SpringField.METHOD.optional(SpringField.METHOD.get(matcher)),
                        SpringField.PATTERN.get(matcher).toString(),
                        (Boolean) SpringField.CASE_SENSITIVE.get(SpringField.PATTERN.get(matcher)));
            case "RegexRequestMatcher" ->
                leaf(
                        matcher,
                        SpringField.HTTP_METHOD.nullable(matcher),
                        textOf((Pattern) SpringField.PATTERN.get(matcher)),
                        false);
            case "PermitAllSupport$ExactUrlRequestMatcher" -> exactUrl(matcher);
            case "DeferredRequestMatcher" -> read(resolve(matcher));
            case "DispatcherServletDelegatingRequestMatcher" -> read(SpringField.MVC.get(matcher));
            default -> readOther(matcher);
        };
    }

    @SuppressWarnings("unchecked")
    private Object resolve(Object deferred) {
        return ((Function<Object, Object>) SpringField.REQUEST_MATCHER_FACTORY.get(deferred))
                .apply(requests.servletContext);
    }

    /** What permitAll() on a login or a logout adds for each of its URLs, which may have a query. */
    private Formula exactUrl(Object matcher) {
        String url = (String) SpringField.PROCESS_URL.get(matcher);
        Shape shape = Shape.of(null, url.replaceFirst("\\?.*", ""));
        Variable variable = factory.variable("leaf " + leaves.size());
        leaves.put(variable, new Leaf(variable, matcher, shape, shape, url, Author.SPRING));
        return variable;
    }

    private static String absolute(String pattern) {
        return pattern.startsWith("/") ? pattern : "/" + pattern;
    }

    /** Spring Boot's matchers for endpoints and static resources build their patterns at the first request that is theirs. */
    private Formula readOther(Object matcher) {
        String type = matcher.getClass().getName();
        // RequestMatchers writes not() as a lambda, and anyOf() and allOf() of nothing too.
        if (Reflect.stockName(matcher).startsWith("RequestMatchers$$Lambda")) {
            List<Object> captured = Reflect.captured(matcher);
            return captured.isEmpty()
                    ? factory.constant((Boolean)
                            SpringMethod.MATCHES.result(matcher, requests.of(new Samples.Request("GET", "/"))))
                    : read(captured.get(0)).negate();
        }
        if (type.startsWith("org.springframework.boot.") && SpringField.DELEGATE.isIn(matcher)) {
            Author outer = author;
            author = Author.SPRING;
            try {
                Object delegate = delegateOf(matcher);
                return delegate == null ? factory.falsum() : read(delegate);
            } finally {
                author = outer;
            }
        }
        if (type.startsWith("org.springframework.boot.")
                && type.contains("EndpointRequest$$Lambda")
                && Reflect.captured(matcher).isEmpty()) {
            return factory.falsum();
        }
        String name = readers.names().of(matcher);
        Printed code = readers.formatOne() || name.endsWith(Deciders.UNREAD)
                ? null
                : readers.prints().of(matcher);
        if (code == null || !code.hasOwnCode() || !code.traits().isPure()) {
            return readers.logic().unknown("the request matches " + name);
        }
        Variable variable = factory.variable("leaf " + leaves.size());
        leaves.put(variable, new Leaf(variable, matcher, Shape.of(null, "/**"), null, name, Author.CODE));
        return variable;
    }

    /** A matcher for endpoints takes only the requests of the port that serves them. */
    private @Nullable Object delegateOf(Object matcher) {
        if (!readers.formatOne() && SpringMethod.CREATE_DELEGATE.isDeclaredIn(matcher)) {
            Object context = readers.beans().context();
            return requests.management == (Boolean) SpringMethod.IGNORE_APPLICATION_CONTEXT.result(matcher, context)
                    ? SpringMethod.CREATE_DELEGATE.call(matcher, context)
                    : null;
        }
        SpringMethod.MATCHES.call(matcher, requests.of(new Samples.Request("GET", "/")));
        return SpringField.DELEGATE.nullable(matcher);
    }

    /** The requests that a servlet's or filter's patterns take. */
    Formula ofPatterns(List<Shape> patterns) {
        Author outer = author;
        author = Author.SPRING;
        Formula any = factory.or(patterns.stream()
                .map(pattern -> leaf(pattern, null, pattern.path(), true))
                .toList());
        author = outer;
        return any;
    }

    /** A matcher that asks Spring MVC reads a path as that does. */
    private boolean ignoresCase(Leaf leaf, Samples samples) {
        Samples.Request sample = samples.of(leaf.written());
        String path = requests.prefix
                + sample.path()
                        .substring(
                                Math.min(requests.prefix.length(), sample.path().length()))
                        .toUpperCase(Locale.ROOT);
        return !readers.formatOne()
                && Reflect.stockName(leaf.matcher()).equals("MvcRequestMatcher")
                && !leaf.written().contains(Shape.of(sample.method(), path))
                && leaf.matches(requests.of(new Samples.Request(sample.method(), path)));
    }

    /** The pattern counts only if the matcher takes a request that is made from it. */
    private String textOf(Pattern regex) {
        return regex + (!readers.formatOne() && (regex.flags() & Pattern.CASE_INSENSITIVE) != 0 ? " in any case" : "");
    }

    private Formula leaf(Object matcher, @Nullable Object method, String pattern, boolean readable) {
        Shape shape = Shape.of(method == null ? null : method.toString(), pattern);
        if (readable && shape.key().equals("*/**")) {
            return factory.verum();
        }
        Variable variable = factory.variable("leaf " + leaves.size());
        Leaf leaf = new Leaf(variable, matcher, shape, shape, (method == null ? "" : method + " ") + pattern, author);
        Samples samples = new Samples(List.of(shape));
        boolean confirmed = readable
                && !ignoresCase(leaf, samples)
                && (!samples.canTellApart(shape) || leaf.matches(requests.of(samples.of(shape))));
        leaves.put(variable, confirmed ? leaf : new Leaf(variable, matcher, shape, null, leaf.text(), author));
        return variable;
    }
}
