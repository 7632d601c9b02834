package dev.prevet.sample;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Locale;
import org.springframework.security.authentication.TestingAuthenticationToken;

/**
 * A request, and what the sample must answer.
 *
 * @param orders how many orders the answer must hold, or -1 if that is not checked
 */
record Exchange(String user, String method, String path, int status, int orders, String guard) {
    private static final String DRAFTS = """
            [{"id": 0, "owner": "customer", "item": "Notebook", "cents": 450},
             {"id": 0, "owner": "other-customer", "item": "Notebook", "cents": 450}]""";

    static final List<Exchange> ALL = List.of(
            new Exchange("", "GET", "/api/catalog", 200, -1, "public path, @PermitAll"),
            new Exchange("", "GET", "/api/orders", 401, -1, "URL rule: authenticated"),
            new Exchange("admin", "GET", "/internal/order-count", 200, -1, "URL rule: address and role"),
            new Exchange("support", "GET", "/internal/order-count", 403, -1, "URL rule: address and role"),
            new Exchange("customer", "GET", "/api/orders", 200, 2, "@PostFilter by owner"),
            new Exchange("support", "GET", "/api/orders", 200, 3, "@PostFilter by owner"),
            new Exchange("customer", "GET", "/api/orders/1", 200, -1, "@PostAuthorize by owner"),
            new Exchange("customer", "GET", "/api/orders/3", 403, -1, "@PostAuthorize by owner"),
            new Exchange("customer", "POST", "/api/orders", 200, 1, "@PreFilter of two drafts"),
            new Exchange("support", "POST", "/api/orders", 403, -1, "@PreAuthorize by role"),
            new Exchange("support", "POST", "/api/orders/1/refund", 200, -1, "@PreAuthorize by bean"),
            new Exchange("support", "POST", "/api/orders/2/refund", 403, -1, "@PreAuthorize by bean"),
            new Exchange("support", "DELETE", "/api/orders/1", 403, -1, "@PreAuthorize by owner"),
            new Exchange("customer", "DELETE", "/api/orders/1", 200, -1, "@PreAuthorize by owner"),
            new Exchange("admin", "GET", "/api/revenue", 200, -1, "@Secured"),
            new Exchange("support", "GET", "/api/revenue", 403, -1, "@Secured"),
            new Exchange("support", "GET", "/api/customers", 200, -1, "@RolesAllowed"),
            new Exchange("customer", "GET", "/api/customers", 403, -1, "@RolesAllowed"),
            new Exchange("admin", "GET", "/api/export", 403, -1, "@DenyAll"));

    Verdict verdictOf(AccessAudit audit) {
        String role = "ROLE_" + user.toUpperCase(Locale.ROOT);
        return audit.verdict(method, path, user.isEmpty() ? null : new TestingAuthenticationToken(user, "", role));
    }

    boolean allows(Verdict verdict) {
        return verdict != (status == 200 ? Verdict.DENIED : Verdict.GRANTED);
    }

    String expected() {
        return outcome(status, orders);
    }

    String actual(RunningSample sample) throws IOException, InterruptedException {
        boolean places = method.equals("POST") && path.equals("/api/orders");
        HttpResponse<String> response = sample.send(user, method, path, places ? DRAFTS : "");
        return outcome(response.statusCode(), orders < 0 ? -1 : response.body().split("\"owner\"", -1).length - 1);
    }

    private static String outcome(int status, int orders) {
        return status + (orders < 0 ? "" : ", " + orders + " kept");
    }
}
