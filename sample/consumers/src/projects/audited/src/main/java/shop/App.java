package shop;

import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** Spring Boot's own filter chain guards it, which has a rule for Actuator's health endpoint. */
@SpringBootApplication
@EnableMethodSecurity
public class App {
    @RestController
    static class Revenue {
        @GetMapping("/revenue")
        @PreAuthorize("hasRole('ADMIN')")
        public int revenue() {
            return 0;
        }
    }
}
