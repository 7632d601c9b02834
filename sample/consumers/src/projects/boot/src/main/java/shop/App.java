package shop;

import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;

/** Calls the README's service as three callers. */
@SpringBootApplication
@EnableMethodSecurity
public class App {
    public static void main(String[] arguments) {
        OrderService orders = SpringApplication.run(App.class, arguments).getBean(OrderService.class);
        for (String caller : List.of("owner", "ADMIN", "stranger")) {
            SecurityContextHolder.getContext()
                    .setAuthentication(new TestingAuthenticationToken(caller, "", "ROLE_" + caller));
            try {
                orders.cancel(new Order("owner"), "changed mind");
                System.out.println(caller + " is granted");
            } catch (AccessDeniedException denied) {
                System.out.println(caller + " is denied");
            }
        }
    }
}
