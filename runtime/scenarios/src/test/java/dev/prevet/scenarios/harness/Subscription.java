package dev.prevet.scenarios.harness;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.WebSocket;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import org.springframework.util.Assert;

/** Subscribes to a STOMP destination. A MESSAGE frame stands as status 200, and an ERROR frame as 403. */
final class Subscription implements WebSocket.Listener {
    static final String ENDPOINT = "/socket";

    private final BlockingQueue<String> frames = new LinkedBlockingQueue<>();
    private final StringBuilder partial = new StringBuilder();

    private Subscription() {}

    static Client.Reply open(HttpClient http, URI endpoint, Exchange exchange) throws Exception {
        Subscription subscription = new Subscription();
        WebSocket.Builder handshake = http.newWebSocketBuilder().connectTimeout(Client.TIMEOUT);
        exchange.caller().credentials().ifPresent(value -> handshake.header("Authorization", value));
        WebSocket socket = handshake.buildAsync(endpoint, subscription).get();
        try {
            String greeting = subscription.answerTo(socket, "CONNECT\naccept-version:1.2");
            Assert.state(greeting.startsWith("CONNECTED"), greeting);
            String frame = subscription.answerTo(socket, "SUBSCRIBE\nid:0\ndestination:" + exchange.path());
            return new Client.Reply(frame.startsWith("MESSAGE") ? 200 : 403, frame);
        } finally {
            socket.abort();
        }
    }

    private String answerTo(WebSocket socket, String head) throws Exception {
        socket.sendText(head + "\n\n\0", true).get();
        String frame = frames.poll(Client.TIMEOUT.toSeconds(), TimeUnit.SECONDS);
        Assert.state(frame != null, () -> "No frame answers " + head);
        return frame;
    }

    @Override
    public CompletionStage<?> onText(WebSocket socket, CharSequence text, boolean last) {
        partial.append(text);
        if (last) {
            frames.add(partial.toString());
            partial.setLength(0);
        }
        return WebSocket.Listener.super.onText(socket, text, last);
    }
}
