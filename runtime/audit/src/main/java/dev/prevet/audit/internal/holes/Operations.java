package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.SchemaField;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Conduct;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.spring.Readers;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.springframework.core.env.Environment;

/** Makes an {@link Operation} of each route and root field that somebody wrote, or that a library serves. */
final class Operations {
    private final Readers readers;
    private final Logic logic;
    private final Formula graphQl;
    private final Formula handshake;

    /** The filters and interceptors that every route passes. */
    private final Set<String> everywhere = new HashSet<>();

    private final boolean mostlyOpen;
    private final Map<Class<?>, Long> routesByType;

    private Operations(List<Answer> routes, Readers readers) {
        this.readers = readers;
        this.logic = readers.logic();
        this.routesByType = routes.stream().collect(Collectors.groupingBy(Answer::type, Collectors.counting()));
        Environment environment = readers.beans().environment();
        String path = environment.getProperty(
                "spring.graphql.http.path", environment.getProperty("spring.graphql.path", "/graphql"));
        this.graphQl = routes.stream()
                .filter(answer -> answer.row().entry() instanceof HttpRoute route
                        && route.whole().equals(Shape.of("POST", path)))
                .map(answer -> answer.row().allowed())
                .findFirst()
                .orElse(logic.anonymous.negate());
        this.handshake = routes.stream()
                .filter(answer -> answer.type().getName().startsWith("org.springframework.web.socket."))
                .map(answer -> answer.row().allowed())
                .reduce(logic.factory::or)
                .orElse(logic.anonymous.negate());
        List<Answer> own = routes.stream()
                .filter(this::isOwn)
                .filter(answer -> answer.row().entry() instanceof HttpRoute)
                .toList();
        this.mostlyOpen = own.stream()
                .allMatch(answer -> answer.entrance().demand() == null
                        || answer.entrance().demand().type() == FType.TRUE);
        own.stream()
                .limit(1)
                .forEach(answer -> everywhere.addAll(answer.entrance().deciding()));
        own.forEach(answer -> everywhere.retainAll(answer.entrance().deciding()));
    }

    static List<Operation> of(List<Answer> answers, Readers readers) {
        List<Answer> served = answers.stream().filter(Operations::counts).toList();
        return served.stream().map(new Operations(served, readers)::operationOf).toList();
    }

    /** What Spring Security's filters serve, and error pages, are there for everyone. */
    private static boolean counts(Answer answer) {
        Handler handler = answer.handler();
        if (handler == null || handler.isErrorController()) {
            return false;
        }
        return answer.row().entry() instanceof HttpRoute route
                ? route.relation() == HttpRoute.Relation.SELF
                        && !route.whole().method().matches("HEAD|OPTIONS|CONNECT")
                        && !route.kind().equals(HttpRoute.FILTER)
                        && !route.kind().startsWith(HttpRoute.WEB_JARS)
                : answer.row().entry() instanceof SchemaField field && field.isRoot();
    }

    private boolean isOwn(Answer answer) {
        return readers.prints().classes().isOwn(answer.type());
    }

    private Operation operationOf(Answer answer) {
        Shape route = answer.row().entry() instanceof HttpRoute http ? http.whole() : null;
        SchemaField field = answer.row().entry() instanceof SchemaField each ? each : null;
        Guard guard = answer.guard();
        List<String> literals = route != null
                ? route.segments().stream().skip(1).filter(Shape::isLiteral).toList()
                : List.of(Objects.requireNonNull(field).name());
        List<String> ofMethod =
                guard == null ? List.of() : Words.of(guard.method().getName());
        List<String> last = literals.isEmpty() ? List.of() : Words.of(literals.get(literals.size() - 1));
        String method = route != null
                ? route.method()
                : Objects.requireNonNull(field).type().equals("Mutation") ? "POST" : "GET";
        Verb verb = method.equals("GET") && last.size() == 1 && Words.DELETE.anyIn(last)
                ? Verb.DELETE
                : Verb.of(
                        method.equals("POST") && isDownload(guard) ? "GET" : method,
                        Stream.concat(last.stream(), ofMethod.stream().limit(1)).toList());
        List<Barrier> guards = answer.row().checks().stream()
                .filter(this::looksAtCaller)
                .map(this::barrierOf)
                .toList();
        Formula carrier =
                route == null ? graphQl : route.method().matches("SEND|SUBSCRIBE") ? handshake : logic.factory.verum();
        Formula condition = logic.factory.and(carrier, answer.row().allowed());
        return new Operation(
                answer,
                condition,
                route,
                familyOf(answer, route),
                isOwn(answer),
                verb,
                Stream.concat(literals.stream().flatMap(literal -> Words.of(literal).stream()), ofMethod.stream())
                        .toList(),
                isOwn(answer) ? Id.of(route, answer.handler(), verb, answer.type()) : List.of(),
                guards,
                answer.entrance().deciding().stream().anyMatch(this::isGate));
    }

    /** Its controller. Functions, and controllers with one route, go by the resource that their path starts with. */
    private Object familyOf(Answer answer, @Nullable Shape route) {
        boolean alone = answer.guard() == null
                ? !answer.type().isInterface()
                : routesByType.getOrDefault(answer.type(), 0L) == 1;
        return route == null || !alone
                ? answer.type()
                : route.segments().stream()
                        .skip(1)
                        .filter(segment -> !segment.matches("api|rest|v\\d+"))
                        .findFirst()
                        .orElse("");
    }

    /** It is given nothing but the response. */
    private static boolean isDownload(@Nullable Guard guard) {
        return guard != null
                && guard.method().getParameterCount() == 1
                && guard.method().getParameterTypes()[0].getSimpleName().equals("HttpServletResponse");
    }

    private boolean looksAtCaller(Check check) {
        Traits traits = readers.deciders().traitsOf(check.name());
        return (check.mayRefuse() || check.kind() == Check.Kind.GATE)
                && check.kind() != Check.Kind.PARAMETERS
                && (traits == null || conductOf(check).tellsCallersApart())
                && (traits == null
                        || traits.readsCaller()
                        || (traits.looksAtCaller() && !check.inputs().isEmpty()));
    }

    private Barrier barrierOf(Check check) {
        Traits traits = readers.deciders().traitsOf(check.name());
        return new Barrier(
                check.name(),
                check.inputs().replaceAll("#\\w*(Request|Response|Session|Model)\\b", "_"),
                traits != null || check.inputs().contains("@"),
                conductOf(check));
    }

    private Conduct conductOf(Check check) {
        return Objects.requireNonNullElse(readers.deciders().conductOf(check.name()), Conduct.REFUSES);
    }

    /** One that stands before every route tells none from its siblings, unless it is all that the application has. */
    private boolean isGate(String stage) {
        Traits traits = readers.deciders().traitsOf(stage);
        if (everywhere.contains(stage)) {
            return mostlyOpen
                    && (traits == null
                            || (traits.looksAtCaller()
                                    && !traits.setsCaller()
                                    && traits.annotations().stream().noneMatch(Class::isAnnotation)));
        }
        return traits != null && traits.looksAtCaller();
    }
}
