package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.evaluation.Authorities;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.RoleRule;
import java.lang.invoke.VarHandle;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthoritiesAuthorizationManager;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.authorization.method.MethodAuthorizationDeniedHandler;
import org.springframework.security.authorization.method.ThrowingMethodAuthorizationDeniedHandler;
import org.springframework.security.core.GrantedAuthority;

/** Follows {@code SecuredAuthorizationManager} and {@code Jsr250AuthorizationManager} behind their interceptor. */
final class RoleEnforcer extends Enforcer {
    private static final VarHandle PREFIX = StockInterceptor.JSR250_PREFIX.handle();
    private static final VarHandle HIERARCHY = StockInterceptor.HIERARCHY.handle();
    private static final MethodAuthorizationDeniedHandler DENIALS = new ThrowingMethodAuthorizationDeniedHandler();

    private final Kind kind;

    /** Null where the application compares authorities in its own way. */
    private final @Nullable AuthoritiesAuthorizationManager authorities;

    RoleEnforcer(Kind kind, StockInterceptor stock) {
        super(stock);
        this.kind = kind;
        this.authorities = stock.core instanceof AuthoritiesAuthorizationManager manager ? manager : null;
    }

    @Override
    @Nullable
    Object invoke(MethodInvocation invocation, MethodRules rules) throws Throwable {
        RoleRule rule = rules.roles(kind);
        if (rule == null || authorities == null) {
            return stock.interceptor.invoke(invocation);
        }
        if (rule.mode() != RoleRule.Mode.ANY_OF) {
            boolean granted = rule.mode() == RoleRule.Mode.PERMIT_ALL;
            return granted && stock.publisher == null
                    ? invocation.proceed()
                    : conclude(invocation, new AuthorizationDecision(granted));
        }
        // Unlike the voter chain, Jsr250AuthorizationManager adds the prefix even to a role that has it.
        String prefix = kind == Kind.JSR250 ? (String) PREFIX.get(stock.manager) : "";
        List<String> roles = rule.withPrefix(prefix);
        if (stock.publisher == null) {
            Collection<? extends GrantedAuthority> held =
                    Authorities.of(stock.caller.get(), (RoleHierarchy) HIERARCHY.get(authorities));
            for (int i = 0; i < roles.size(); i++) {
                if (Authorities.contain(held, roles.get(i))) {
                    return invocation.proceed();
                }
            }
        }
        Set<String> wanted = kind == Kind.SECURED
                ? Set.of(roles.toArray(String[]::new))
                : roles.stream().collect(Collectors.toCollection(HashSet::new));
        AuthorizationManager<Collection<String>> manager = authorities;
        return conclude(invocation, Objects.requireNonNull(manager.authorize(stock.caller, wanted)));
    }

    private @Nullable Object conclude(MethodInvocation invocation, AuthorizationResult result) throws Throwable {
        stock.publish(invocation, result);
        return result.isGranted() ? invocation.proceed() : DENIALS.handleDeniedInvocation(invocation, result);
    }
}
