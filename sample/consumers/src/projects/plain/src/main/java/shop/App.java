package shop;

import dev.prevet.runtime.EnablePrevet;
import java.util.List;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.core.context.SecurityContextHolder;

/** Plain Spring. It prints each outcome, and whether generated code asked the policy. */
public final class App {
    @EnablePrevet
    @EnableMethodSecurity
    public static class Managed {}

    @EnablePrevet
    @EnableGlobalMethodSecurity(prePostEnabled = true)
    @SuppressWarnings("deprecation")
    public static class Voted {}

    public static void main(String[] arguments) {
        for (Class<?> stack : List.of(Managed.class, Voted.class)) {
            try (var context = new AnnotationConfigApplicationContext(stack, Policy.class, Service.class)) {
                for (String caller : List.of("ADMIN", "USER")) {
                    SecurityContextHolder.getContext()
                            .setAuthentication(new TestingAuthenticationToken(caller, "", "ROLE_" + caller));
                    try {
                        context.getBean(Service.class).read(List.of("item"));
                        System.out.println(caller + " is granted");
                    } catch (AccessDeniedException denied) {
                        System.out.println(caller + " is denied");
                    }
                }
            }
        }
    }
}
