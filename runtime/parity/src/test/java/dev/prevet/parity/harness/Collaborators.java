package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.domain.Order;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolverImpl;
import org.springframework.security.config.core.GrantedAuthorityDefaults;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** Beans that both stacks pick up, each writing to the journal. */
public final class Collaborators {
    private Collaborators() {}

    /** Grants what concerns the order 7. */
    public static class Permissions implements PermissionEvaluator {
        @Override
        public boolean hasPermission(Authentication caller, Object target, Object permission) {
            Journal.add(
                    "hasPermission " + caller.getName() + " " + Journal.show(target) + " " + Journal.show(permission));
            return target instanceof Order order && Objects.equals(order.getId(), 7L);
        }

        @Override
        public boolean hasPermission(Authentication caller, Serializable id, String type, Object permission) {
            Journal.add("hasPermission " + Journal.show(id) + " " + type + " " + Journal.show(permission));
            return Objects.equals(id, 7L);
        }
    }

    /** An administrator is a user too. */
    public static class Hierarchy implements RoleHierarchy {
        @Override
        public Collection<? extends GrantedAuthority> getReachableGrantedAuthorities(
                Collection<? extends GrantedAuthority> own) {
            List<GrantedAuthority> all = new ArrayList<>(own);
            if (AuthorityUtils.authorityListToSet(own).contains("ROLE_ADMIN")) {
                all.add(new SimpleGrantedAuthority("ROLE_USER"));
            }
            return all;
        }
    }

    /** Takes every administrator for a remembered one. */
    public static class Trust extends AuthenticationTrustResolverImpl {
        @Override
        public boolean isRememberMe(Authentication caller) {
            return caller != null && caller.getName().equals("admin");
        }
    }

    @Configuration(proxyBeanMethods = false)
    public static class NoPrefix {
        @Bean
        static GrantedAuthorityDefaults defaults() {
            return new GrantedAuthorityDefaults("");
        }
    }

    /** The stock handler, with everything set that can be. */
    public static DefaultMethodSecurityExpressionHandler configuredHandler() {
        return configure(new DefaultMethodSecurityExpressionHandler());
    }

    @SuppressWarnings("deprecation")
    static <H extends DefaultMethodSecurityExpressionHandler> H configure(H handler) {
        handler.setRoleHierarchy(new Hierarchy());
        handler.setTrustResolver(new Trust());
        handler.setPermissionEvaluator(new Permissions());
        handler.setPermissionCacheOptimizer((caller, objects) -> Journal.add("cache " + objects));
        return handler;
    }
}
