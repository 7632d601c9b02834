package dev.prevet.sample;

import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.expression.WebExpressionAuthorizationManager;

/** The first layer: who the caller is, and which URLs need one. */
@Configuration(proxyBeanMethods = false)
@EnableConfigurationProperties(OrdersProperties.class)
class WebSecurityConfiguration {
    @Bean
    SecurityFilterChain urlRules(HttpSecurity http, OrdersProperties properties) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers(
                                properties.publicPaths().toArray(String[]::new))
                        .permitAll()
                        .requestMatchers("/internal/**")
                        .access(new WebExpressionAuthorizationManager(
                                "hasIpAddress('127.0.0.0/8') and hasRole('ADMIN')"))
                        .anyRequest()
                        .authenticated())
                // API clients send their credentials with each request, and have no session to forge one in.
                .csrf(csrf -> csrf.ignoringRequestMatchers(
                        request -> request.getHeader("Authorization") != null && request.getHeader("Origin") == null))
                .formLogin(Customizer.withDefaults())
                .httpBasic(Customizer.withDefaults())
                .build();
    }

    /** Each user's password is its name. */
    @Bean
    UserDetailsService users() {
        return new InMemoryUserDetailsManager(
                user("customer", Role.CUSTOMER),
                user("other-customer", Role.CUSTOMER),
                user("support", Role.SUPPORT),
                user("admin", Role.ADMIN));
    }

    private static UserDetails user(String name, Role role) {
        return User.withUsername(name)
                .password("{noop}" + name)
                .roles(role.name())
                .build();
    }
}
