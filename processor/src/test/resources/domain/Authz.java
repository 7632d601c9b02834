package shop;

import java.util.List;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.stereotype.Component;
import reactor.core.publisher.Mono;

@Component
public class Authz {
    public static final String STAFF = "STAFF";
    public final String ADMIN = "ROLE_ADMIN";

    public boolean can(String permission, Long id) { return true; }
    public Boolean any(String... permissions) { return true; }
    public boolean all(List<Long> ids) { return true; }
    public boolean owns(Order order) { return true; }
    public boolean in(Order.Status status) { return true; }
    public void require(Long id) {}
    public String label() { return ""; }
    public AuthorizationDecision decide() { return new AuthorizationDecision(true); }
    public AuthorizationManager<Object> manager() { return null; }
    public Mono<Boolean> later() { return Mono.just(true); }
    public static boolean open() { return true; }
}
