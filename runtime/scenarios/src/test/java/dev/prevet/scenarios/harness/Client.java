package dev.prevet.scenarios.harness;

import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.core.env.Environment;

/** Sends requests to one application. It follows no redirect, so it never leaves the loopback address. */
final class Client {
    static final Duration TIMEOUT = Duration.ofSeconds(30);
    private static final String MANAGEMENT = "management:";
    private static final HttpClient HTTP = HttpClient.newBuilder()
            .version(HttpClient.Version.HTTP_1_1)
            .proxy(HttpClient.Builder.NO_PROXY)
            .build();

    record Reply(int status, String body) {}

    private final Environment application;
    private final Map<String, String> cookies = new LinkedHashMap<>();

    Client(Environment application) {
        this.application = application;
    }

    Reply send(Exchange exchange) throws Exception {
        if (exchange.method().equals("SUBSCRIBE")) {
            return Subscription.open(HTTP, uriOf("ws", Subscription.ENDPOINT), exchange);
        }
        if (!exchange.sameSession()) {
            cookies.clear();
        }
        HttpRequest.Builder request = HttpRequest.newBuilder(uriOf("http", exchange.path()))
                .method(exchange.method(), HttpRequest.BodyPublishers.ofString(exchange.body()))
                .timeout(TIMEOUT);
        exchange.headers().forEach(request::header);
        exchange.caller().credentials().ifPresent(value -> request.header("Authorization", value));
        if (!cookies.isEmpty()) {
            request.header("Cookie", String.join("; ", cookies.values()));
        }
        HttpResponse<String> response = HTTP.send(request.build(), HttpResponse.BodyHandlers.ofString());
        response.headers().allValues("Set-Cookie").stream()
                .flatMap(header -> HttpCookie.parse(header).stream())
                .forEach(cookie -> cookies.put(cookie.getName(), cookie.getName() + "=" + cookie.getValue()));
        return new Reply(response.statusCode(), response.body());
    }

    private URI uriOf(String scheme, String path) {
        boolean management = path.startsWith(MANAGEMENT);
        return URI.create(scheme + "://127.0.0.1:"
                + application.getRequiredProperty(management ? "local.management.port" : "local.server.port")
                + (management
                        ? path.substring(MANAGEMENT.length())
                        : application.getProperty("server.servlet.context-path", "") + path));
    }
}
