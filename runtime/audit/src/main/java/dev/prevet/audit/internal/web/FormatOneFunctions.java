package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Shape;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.springframework.core.io.Resource;
import org.springframework.web.servlet.function.HandlerFunction;
import org.springframework.web.servlet.function.RequestPredicate;
import org.springframework.web.servlet.function.RouterFunction;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerRequest;

/** Lists the routes of a {@code RouterFunction} as format 1 did, from the text of its predicates. One that is not a plain "and" counts for any path. */
final class FormatOneFunctions implements RouterFunctions.Visitor {
    private static final Pattern METHOD =
            Pattern.compile("(?<![^( ])(GET|HEAD|POST|PUT|PATCH|DELETE|OPTIONS)(?![^) ])");
    private static final Pattern PATH = Pattern.compile("(?<![^( ])/[^ ]*?(?=\\)*( |$))");

    private final Deque<String> nesting = new ArrayDeque<>();
    private final String prefix;
    private final List<Route> routes;

    private FormatOneFunctions(String prefix, List<Route> routes) {
        this.prefix = prefix;
        this.routes = routes;
    }

    static void of(RouterFunction<?> function, String prefix, List<Route> into) {
        function.accept(new FormatOneFunctions(prefix, into));
    }

    @Override
    public void startNested(RequestPredicate predicate) {
        nesting.addLast(predicate.toString());
    }

    @Override
    public void endNested(RequestPredicate predicate) {
        nesting.removeLast();
    }

    @Override
    public void route(RequestPredicate predicate, HandlerFunction<?> handler) {
        String all = String.join(" ", nesting) + " " + predicate;
        boolean plain = !all.contains("||") && !all.contains("!");
        String path = PATH.matcher(all).results().map(MatchResult::group).collect(Collectors.joining());
        String method = METHOD.matcher(all)
                .results()
                .map(MatchResult::group)
                .findFirst()
                .orElse(null);
        routes.add(Route.of(
                Shape.of(plain ? method : null, prefix + (plain && !path.isEmpty() ? path : "/**")),
                handler,
                Route.Mapping.NONE));
    }

    @Override
    public void resources(Function<ServerRequest, Optional<Resource>> lookup) {}

    @Override
    public void attributes(Map<String, Object> attributes) {}

    @Override
    public void unknown(RouterFunction<?> function) {
        routes.add(Route.of(Shape.of(null, prefix + "/**"), function, Route.Mapping.NONE));
    }
}
