package dev.prevet.audit.internal.message;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Login;
import dev.prevet.audit.internal.logic.Simplifier;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Reach;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Regions;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.Entrance;
import dev.prevet.audit.internal.source.EntryPointSource;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What a STOMP client can send to and subscribe to: the handler methods, and the broker. The handshake has a line of its own. */
public final class Destinations implements EntryPointSource {
    private static final int MOST_PARTS = 400;

    private final Readers readers;
    private final Guards guards;
    private final Simplifier simplifier;

    public Destinations(Readers readers, Guards guards, Simplifier simplifier) {
        this.readers = readers;
        this.guards = guards;
        this.simplifier = simplifier;
    }

    @Override
    public Survey survey(List<Answer> earlier) {
        List<Answer> answers = new ArrayList<>();
        Object channel = readers.beans().named("clientInboundChannel");
        if (channel != null) {
            MessageRules rules = MessageRules.of(channel, readers);
            Reach reach = Reach.of(guards, readers, List.of());
            for (Object mapping : readers.beans().ofStockType("SimpAnnotationMethodMessageHandler")) {
                ((Map<?, ?>) SpringMethod.GET_HANDLER_METHODS.result(mapping))
                        .forEach((info, method) -> shapesOf(mapping, info)
                                .forEach(shape -> add(
                                        shape,
                                        "",
                                        MessageHandlers.read(method, readers, guards, reach),
                                        rules,
                                        answers)));
            }
            Handler broker =
                    Handler.of(Object.class, Reach.Result.of(readers.logic().constant(true)));
            Stream.of(Shape.of("CONNECT", "/"), Shape.of("SUBSCRIBE", "/**"), Shape.of("SEND", "/**"))
                    .forEach(shape -> add(shape, "the broker", broker, rules, answers));
        }
        return new Survey(answers, List.of());
    }

    private static List<Shape> shapesOf(Object mapping, Object info) {
        String type = SpringMethod.GET_MESSAGE_TYPE
                .result(SpringMethod.GET_MESSAGE_TYPE_MESSAGE_CONDITION.result(info))
                .toString();
        List<Object> prefixes = SpringMethod.GET_DESTINATION_PREFIXES.list(mapping);
        return (prefixes.isEmpty() ? Stream.of("/") : prefixes.stream())
                .flatMap(prefix ->
                        SpringMethod.GET_PATTERNS.list(SpringMethod.GET_DESTINATION_CONDITIONS.result(info)).stream()
                                .map(pattern -> Shape.of(
                                        type.replace("MESSAGE", "SEND"),
                                        prefix + pattern.toString().replaceFirst("^/", ""))))
                .toList();
    }

    private void add(Shape whole, String variant, Handler handler, MessageRules rules, List<Answer> answers) {
        Samples samples = new Samples(
                Stream.concat(Stream.of(whole), rules.patterns.stream()).toList());
        Map<Shape, Access> listed = new LinkedHashMap<>();
        for (Shape part : partsOf(whole, rules.patterns)) {
            Access demand = rules.demandOf(samples.of(part));
            if (listed.isEmpty() || !Regions.nearest(listed, part).stream().allMatch(demand::equals)) {
                HttpRoute entry = new HttpRoute(
                        part, variant, listed.isEmpty() ? HttpRoute.Relation.SELF : HttpRoute.Relation.PART, whole);
                Row row = handler.rowOf(
                        entry,
                        whole.path(),
                        access -> simplifier.simplify(demand.and(access), Login.USUAL),
                        rules.way,
                        simplifier,
                        readers.logic());
                answers.add(Answer.of(
                        row,
                        handler,
                        new Entrance(
                                "",
                                null,
                                rules.patterns.stream()
                                        .noneMatch(pattern -> pattern.contains(part)
                                                && !pattern.key().equals("*/**")),
                                List.of(),
                                List.of())));
                listed.put(part, demand);
            }
        }
    }

    /** Where it cannot be told what a pattern shares with the whole, the pattern is a part as it is. */
    private static List<Shape> partsOf(Shape whole, List<Shape> patterns) {
        Map<String, Shape> parts = new LinkedHashMap<>();
        for (Shape pattern : patterns) {
            for (Shape part : Stream.concat(
                            Stream.of(whole), parts.size() < MOST_PARTS ? parts.values().stream() : Stream.empty())
                    .toList()) {
                try {
                    part.meet(pattern).forEach(common -> parts.putIfAbsent(common.key(), common));
                } catch (Shape.Undecided unclear) {
                    parts.putIfAbsent(pattern.withMethod(whole.method()).key(), pattern.withMethod(whole.method()));
                }
            }
        }
        parts.remove(whole.key());
        return Stream.concat(
                        Stream.of(whole), parts.values().stream().sorted(Comparator.comparingLong(Shape::narrowness)))
                .toList();
    }
}
