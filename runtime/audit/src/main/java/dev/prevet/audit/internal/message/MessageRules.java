package dev.prevet.audit.internal.message;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Bystanders;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.util.function.SingletonSupplier;

/** What the interceptors of the inbound channel demand of a STOMP frame. */
final class MessageRules {
    private static final String MESSAGING = "org.springframework.messaging.";

    /** The patterns of the rules' destinations. */
    final List<Shape> patterns = new ArrayList<>();

    /** The interceptors, with one name for those that hold rules. */
    final List<String> way = new ArrayList<>();

    private final Readers readers;
    private final Logic logic;
    private final List<List<Rule>> layers = new ArrayList<>();

    /** The matcher is null where the rule takes every frame. The test is null where the matcher can be asked. */
    private record Rule(@Nullable Object matcher, @Nullable Formula test, Access access) {}

    private MessageRules(Readers readers) {
        this.readers = readers;
        this.logic = readers.logic();
    }

    static MessageRules of(Object channel, Readers readers) {
        MessageRules rules = new MessageRules(readers);
        for (Object interceptor : SpringMethod.GET_INTERCEPTORS.list(channel)) {
            if (Reflect.stockName(interceptor).equals("AuthorizationChannelInterceptor")) {
                rules.way.add("message rules");
                rules.addLayer(Reflect.unwrap(SpringField.PRE_SEND_AUTHORIZATION_MANAGER.get(interceptor)));
            } else if (!Bystanders.includes(interceptor.getClass())) {
                rules.way.add(readers.deciders().of(Decider.Kind.INTERCEPTOR, interceptor));
            }
        }
        return rules;
    }

    private void addLayer(Object manager) {
        Object message = frameOf(new Samples.Request("SEND", "/"));
        if (!Reflect.stockName(manager).equals("MessageMatcherDelegatingAuthorizationManager")) {
            layers.add(List.of(new Rule(null, null, accessOf(manager, message))));
            return;
        }
        Object secured =
                Reflect.create(Reflect.SECURITY + "messaging.access.intercept.MessageAuthorizationContext", message);
        layers.add(SpringField.MESSAGE_MAPPINGS.list(manager).stream()
                .map(entry -> {
                    Object matcher = SpringField.MESSAGE_MATCHER.get(entry);
                    boolean stock = !readers.prints().of(matcher).hasOwnCode();
                    if (stock) {
                        addPatternsOf(matcher, message);
                    }
                    return new Rule(
                            matcher,
                            stock
                                    ? null
                                    : logic.unknown("the message matches "
                                            + readers.names().of(matcher)),
                            accessOf(SpringField.MESSAGE_RULE.get(entry), secured));
                })
                .toList());
    }

    /** A matcher may build its pattern when it is first asked. */
    private void addPatternsOf(Object matcher, Object message) {
        SpringMethod.MATCHES.call(matcher, message);
        Reflect.within(
                        matcher,
                        part -> !Reflect.stockName(part).isEmpty() && SpringField.DESTINATION_PATTERN.isIn(part),
                        part -> Reflect.stockName(part).endsWith("MessageMatcher") || part instanceof SingletonSupplier)
                .forEach(part -> patterns.add(
                        Shape.of(null, SpringField.DESTINATION_PATTERN.get(part).toString())));
    }

    private Access accessOf(Object manager, Object secured) {
        return readers.orUnknown(
                "a rule for messages",
                () -> readers.managers()
                        .read(
                                manager,
                                secured,
                                other -> logic.unread(readers.names().of(other))));
    }

    private static Object frameOf(Samples.Request frame) {
        Map<String, Object> headers =
                new HashMap<>(frame.method().equals("CONNECT") ? Map.of() : Map.of("simpDestination", frame.path()));
        headers.put(
                "simpMessageType",
                Reflect.constant(
                        MESSAGING + "simp.SimpMessageType", frame.method().replace("SEND", "MESSAGE")));
        return Reflect.create(MESSAGING + "support.GenericMessage", "", headers);
    }

    /** A frame that no rule matches is refused. */
    Access demandOf(Samples.Request frame) {
        Object message = frameOf(frame);
        Access all = logic.constant(true);
        for (List<Rule> layer : layers) {
            Access first = logic.constant(false);
            for (int i = layer.size() - 1; i >= 0; i--) {
                Rule rule = layer.get(i);
                Formula test = rule.test != null
                        ? rule.test
                        : logic.factory.constant(
                                rule.matcher == null || (Boolean) SpringMethod.MATCHES.result(rule.matcher, message));
                first = rule.access.where(test, first);
            }
            all = all.and(first);
        }
        return all;
    }
}
