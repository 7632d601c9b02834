package shop;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import javax.servlet.http.HttpServletRequest;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.annotation.authentication.builders.AuthenticationManagerBuilder;
import org.springframework.security.config.annotation.method.configuration.EnableGlobalMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.WebSecurityConfigurerAdapter;
import org.springframework.security.core.Authentication;
import org.springframework.stereotype.Component;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The classic set-up: FilterSecurityInterceptor in front, and the voter chain behind it. */
@SpringBootApplication
@EnableGlobalMethodSecurity(prePostEnabled = true)
@SuppressWarnings("deprecation")
public class App {
    public static void main(String[] arguments) {
        SpringApplication.run(App.class, arguments);
    }

    @Configuration
    static class Web extends WebSecurityConfigurerAdapter {
        @Value("${shop.public-paths}")
        String[] publicPaths;

        @Override
        protected void configure(AuthenticationManagerBuilder users) throws Exception {
            for (String name : List.of("guest", "user", "admin")) {
                users.inMemoryAuthentication()
                        .withUser(name)
                        .password("{noop}" + name)
                        .roles(name.toUpperCase(Locale.ROOT));
            }
        }

        @Override
        protected void configure(HttpSecurity http) throws Exception {
            http.httpBasic()
                    .and()
                    .authorizeRequests()
                    .antMatchers(publicPaths)
                    .permitAll()
                    .anyRequest()
                    .access("@rbacService.hasPermission(request, authentication)");
        }
    }

    @Component("rbacService")
    public static class RbacService {
        public boolean hasPermission(HttpServletRequest request, Authentication caller) {
            return List.of("user", "admin").contains(caller.getName());
        }

        /** True only when generated code asks. */
        public boolean isAskedByGeneratedCode() {
            return Arrays.stream(new Throwable().getStackTrace())
                    .anyMatch(frame -> frame.getClassName().endsWith("_SecurityMetadata"));
        }
    }

    @RestController
    static class Routes {
        @GetMapping({"/public/plain", "/private/plain"})
        public String plain() {
            return "plain";
        }

        @GetMapping({"/public/admin", "/private/admin"})
        @PreAuthorize("hasRole('ADMIN') and @rbacService.askedByGeneratedCode")
        public String admin() {
            return "admin";
        }
    }
}
