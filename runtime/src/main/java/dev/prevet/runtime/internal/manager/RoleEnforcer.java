package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.caller.Authorities;
import dev.prevet.runtime.internal.expression.Enforcement;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.RoleRule;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.verify.VerifiedRule;
import dev.prevet.runtime.internal.verify.Verifier;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.GrantedAuthority;

/** Follows {@code SecuredAuthorizationManager} and {@code Jsr250AuthorizationManager} (Security 6.4 to 7.2) behind their interceptor. */
final class RoleEnforcer extends Enforcer {
    private static final VarHandle SECURED_AUTHORITIES = Hidden.Managers.SECURED_AUTHORITIES.handle();
    private static final VarHandle JSR250_AUTHORITIES = Hidden.Managers.JSR250_AUTHORITIES.handle();
    private static final VarHandle PREFIX = Hidden.Managers.JSR250_PREFIX.handle();
    private static final VarHandle HIERARCHY = Hidden.Managers.HIERARCHY.handle();

    /** The last manager of authorities that was found to be Spring's own. */
    private @Nullable Object stockAuthorities;

    RoleEnforcer(StockInterceptor stock, Enforcement enforcement) {
        super(stock, enforcement);
    }

    @Override
    MethodInterceptor plan(MethodRules rules, Method method, Class<?> type) {
        RoleRule rule = Objects.requireNonNull(rules.roles(stock.kind));
        return invocation -> enforce(invocation, rule);
    }

    private @Nullable Object enforce(MethodInvocation invocation, RoleRule rule) throws Throwable {
        Object authorities = stockAuthorities();
        if (authorities == null) {
            return bySpring.invoke(invocation);
        }
        if (!stock.publishesEvents() && isCertainlyGranted(rule, authorities)) {
            return invocation.proceed();
        }
        AuthorizationResult result = decide(rule, authorities);
        stock.publish(invocation, result);
        return result.isGranted()
                ? invocation.proceed()
                : Authorizing.THROWING.handleDeniedInvocation(invocation, result);
    }

    @Override
    @SuppressWarnings("unchecked")
    void verify(MethodInvocation invocation, VerifiedRule verified, Verifier verifier) {
        RoleRule rule = verified.rules().roles(stock.kind);
        Object authorities = stock.unwrapped ? stockAuthorities() : null;
        if (rule == null
                || (verified.rules().isGenericOverride()
                        && !springFindsTheSame(verified.rules(), invocation.getMethod(), verified.type()))) {
            return;
        }
        if (authorities == null) {
            verifier.count(verified);
            return;
        }
        verifier.compare(
                verified,
                () -> ((AuthorizationManager<MethodInvocation>) stock.manager).authorize(stock.caller, invocation),
                () -> isCertainlyGranted(rule, authorities)
                        || decide(rule, authorities).isGranted());
    }

    /** Null where the application compares authorities in its own way. */
    private @Nullable Object stockAuthorities() {
        Object current = stock.kind == Kind.SECURED
                ? (Object) SECURED_AUTHORITIES.get(stock.manager)
                : (Object) JSR250_AUTHORITIES.get(stock.manager);
        if (current == stockAuthorities) {
            return current;
        }
        Object proved = Hidden.Managers.AUTHORITIES.isCodeOf(current) ? current : null;
        stockAuthorities = proved;
        return proved;
    }

    /** The short way to a grant, which allocates no decision. */
    private boolean isCertainlyGranted(RoleRule rule, Object authorities) {
        if (rule.mode() != RoleRule.Mode.ANY_OF) {
            return rule.mode() == RoleRule.Mode.PERMIT_ALL;
        }
        List<String> roles = rolesOf(rule);
        for (GrantedAuthority held : Authorities.of(stock.caller.get(), (RoleHierarchy) HIERARCHY.get(authorities))) {
            String name = held.getAuthority();
            // Some patch releases fail on an authority without a name.
            if (name == null || roles.contains(name)) {
                return name != null;
            }
        }
        return false;
    }

    @SuppressWarnings("unchecked")
    private AuthorizationResult decide(RoleRule rule, Object authorities) {
        if (rule.mode() != RoleRule.Mode.ANY_OF) {
            return new AuthorizationDecision(rule.mode() == RoleRule.Mode.PERMIT_ALL);
        }
        List<String> roles = rolesOf(rule);
        Set<String> wanted = stock.kind == Kind.SECURED
                ? Set.of(roles.toArray(String[]::new))
                : roles.stream().collect(Collectors.toCollection(HashSet::new));
        return Objects.requireNonNull(
                ((AuthorizationManager<Collection<String>>) authorities).authorize(stock.caller, wanted));
    }

    /** Unlike the voter chain, {@code Jsr250AuthorizationManager} adds the prefix even to a role that has it. */
    private List<String> rolesOf(RoleRule rule) {
        return rule.withPrefix(stock.kind == Kind.JSR250 ? (String) PREFIX.get(stock.manager) : "");
    }
}
