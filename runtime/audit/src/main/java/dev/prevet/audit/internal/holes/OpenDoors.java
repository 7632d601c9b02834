package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.Entrance;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.MergedAnnotations;

/** The signs that need no sibling, because a caller with no login gets in. */
final class OpenDoors {
    private static final String ENDPOINTS = "org.springframework.boot.actuate.endpoint.annotation.";
    private static final Pattern FOR_MONITORS = Pattern.compile(".*(Health|Info|Prometheus).*");
    private static final Pattern TRANSPORT = Pattern.compile(
            "(?i).*(graphql|websocket|sockjs|springdoc|springfox|swagger|redirect|ViewController|WebJar).*");
    private static final Pattern FILES = Pattern.compile(".*[*}]\\.\\w{1,5}");

    private final Callers callers;

    OpenDoors(Callers callers) {
        this.callers = callers;
    }

    /** Null for an operation that shows neither sign. */
    @Nullable
    Hole examine(Operation operation) {
        Shape route = operation.route();
        if (!callers.admitsAnyone(operation.condition())
                || operation.gated()
                || (route != null && route.method().matches("SEND|SUBSCRIBE"))) {
            return null;
        }
        if (!operation.isOwn()) {
            return route != null && isSensitive(operation, route) ? exposed(operation, route) : null;
        }
        boolean forStrangers = operation.soundsLikeSignUp()
                && operation.ids().stream()
                        .noneMatch(id -> id.source().startsWith("#segment")
                                && !Words.FOR_STRANGERS.anyIn(Words.of(id.name()))
                                && (operation.verb().compareTo(Verb.CHANGE) >= 0
                                        || (Words.of(id.name()).contains("id")
                                                && Words.RIGHTS.anyIn(operation.words()))));
        if (!operation.verb().writes()
                || !operation.isBare()
                || operation.hasClassRule()
                || operation.takesTheSession()
                || operation.isOnOwnData()
                || forStrangers) {
            return null;
        }
        return new Hole(
                Hole.Sign.OPEN_WRITE,
                operation,
                "changes data for anyone, and only " + causeOf(operation) + " says so.",
                List.of(),
                operation.group().isInterface()
                        ? "give the repository's writes a rule, or do not export them."
                        : "narrow the URL rule to the routes that are public, or give this one a rule.");
    }

    private static String causeOf(Operation operation) {
        Entrance entrance = operation.answer().entrance();
        if (!entrance.patterns().isEmpty()) {
            return "the wildcard " + entrance.patterns().get(0).path();
        }
        return entrance.rule().isEmpty() ? "the lack of a rule" : "the rule for any request";
    }

    /** Actuator's endpoints apart from those for monitors, a library's servlet, and whatever else of a library's takes writes. */
    private static boolean isSensitive(Operation operation, Shape route) {
        String type = operation.group().getName();
        if (operation.hasOwnUrlRule() && !route.hasRest()) {
            return false;
        }
        if (isEndpoint(operation)) {
            return !FOR_MONITORS.matcher(operation.group().getSimpleName()).matches();
        }
        boolean servlet = operation.answer().row().entry() instanceof HttpRoute http
                && http.kind().equals("a servlet");
        return operation.group() != Object.class
                && !TRANSPORT.matcher(type).matches()
                && (servlet || !route.method().matches("GET|ANY"));
    }

    private static boolean isEndpoint(Operation operation) {
        MergedAnnotations annotations = MergedAnnotations.from(operation.group());
        return annotations.isPresent(ENDPOINTS + "Endpoint") || annotations.isPresent(ENDPOINTS + "EndpointExtension");
    }

    private static Hole exposed(Operation operation, Shape route) {
        boolean actuator = isEndpoint(operation);
        String reason =
                "is a library's endpoint that can show or change the application's insides, and anyone may call it.";
        return new Hole(
                Hole.Sign.EXPOSED_ENDPOINT,
                operation,
                reason,
                List.of(),
                actuator
                        ? "permit only health and info, and demand a role for the other endpoints."
                        : "demand a role for " + route.path() + ", or switch it off.",
                actuator ? "Actuator" : Deciders.titleOf(operation.group()));
    }

    /** The part is one that URL rules treat otherwise than the operation's whole route. */
    @Nullable
    Hole examinePart(Operation whole, Answer part) {
        Shape pattern = part.entrance().patterns().stream()
                .filter(each -> FILES.matcher(each.path()).matches())
                .findFirst()
                .orElse(null);
        if (pattern == null
                || !whole.isOwn()
                || !whole.guards().isEmpty()
                || !callers.admitsAnyone(part.row().allowed())
                || callers.admitsAnyone(whole.condition())
                || !endsInText(whole)) {
            return null;
        }
        Operation opened = new Operation(
                part,
                part.row().allowed(),
                whole.route(),
                whole.family(),
                true,
                whole.verb(),
                whole.words(),
                whole.ids(),
                List.of(),
                false);
        return new Hole(
                Hole.Sign.FILE_PATTERN,
                opened,
                "also takes a path that ends like a file, which the rule for " + pattern.path() + " opens.",
                List.of(),
                "limit the pattern to the folder of the files, as in /assets" + pattern.path() + ".",
                pattern.path());
    }

    /** A number or a UUID cannot end in an extension. */
    private static boolean endsInText(Operation operation) {
        Guard guard = operation.answer().guard();
        Handler handler = operation.answer().handler();
        Parameters parameters = handler == null ? null : handler.parameters();
        Shape route = Objects.requireNonNull(operation.route());
        return guard == null
                || parameters == null
                || IntStream.range(0, guard.method().getParameterCount())
                        .filter(position -> parameters
                                .sourceOf(position, route.path())
                                .equals("#segment" + (route.segments().size() - 1)))
                        .allMatch(position -> guard.method().getParameterTypes()[position] == String.class);
    }
}
