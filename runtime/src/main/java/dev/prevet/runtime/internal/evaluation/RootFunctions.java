package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.Spel;
import dev.prevet.runtime.internal.spring.Release;
import java.io.Serializable;
import java.util.Collection;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;

/**
 * The functions of {@link SecurityExpressionRoot}. With a stock handler they are answered from its settings, and with
 * any other, or for an argument on which Spring's releases disagree, by the handler's own root.
 */
abstract class RootFunctions implements Caller {
    /** The settings to answer from, or null where only the real root will do. */
    abstract @Nullable StockHandler settings();

    abstract MethodSecurityExpressionOperations operations();

    @Override
    public final Authentication authentication() {
        try {
            return getAuthentication();
        } catch (Throwable failure) {
            throw Spel.propertyFailure("authentication", failure);
        }
    }

    @Override
    public final @Nullable Object principal() {
        try {
            return getPrincipal();
        } catch (Throwable failure) {
            throw Spel.propertyFailure("principal", failure);
        }
    }

    @Override
    public final @Nullable Object getPrincipal() {
        return settings() == null
                ? ((SecurityExpressionRoot<?>) operations()).getPrincipal()
                : getAuthentication().getPrincipal();
    }

    @Override
    @SuppressWarnings("NullAway") // SpEL hands the root a null too.
    public final boolean hasRole(@Nullable String role) {
        StockHandler settings = settings();
        if (settings != null) {
            String prefix = settings.rolePrefix();
            if (Authorities.isOrdinary(role, prefix)) {
                return Authorities.contain(authorities(settings), Authorities.prefixFor(role, prefix), role);
            }
        }
        return operations().hasRole(role);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAnyRole(@Nullable String... roles) {
        StockHandler settings = settings();
        return settings != null && Authorities.areOrdinary(roles, settings.rolePrefix())
                ? hasAny(settings, settings.rolePrefix(), roles)
                : operations().hasAnyRole(roles);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAuthority(@Nullable String authority) {
        StockHandler settings = settings();
        return settings != null && Authorities.isOrdinary(authority, "")
                ? Authorities.contain(authorities(settings), "", authority)
                : operations().hasAuthority(authority);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAnyAuthority(@Nullable String... authorities) {
        StockHandler settings = settings();
        return settings != null && Authorities.areOrdinary(authorities, "")
                ? hasAny(settings, "", authorities)
                : operations().hasAnyAuthority(authorities);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasPermission(@Nullable Object target, @Nullable Object permission) {
        StockHandler settings = settings();
        try {
            return settings == null
                    ? operations().hasPermission(target, permission)
                    : settings.permissionEvaluator().hasPermission(getAuthentication(), target, permission);
        } catch (Throwable failure) {
            throw Spel.methodFailure("hasPermission", failure);
        }
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasPermission(
            @Nullable Object targetId, @Nullable String targetType, @Nullable Object permission) {
        StockHandler settings = settings();
        try {
            return settings == null
                    ? operations().hasPermission(targetId, targetType, permission)
                    : settings.permissionEvaluator()
                            .hasPermission(getAuthentication(), (Serializable) targetId, targetType, permission);
        } catch (Throwable failure) {
            throw Spel.methodFailure("hasPermission", failure);
        }
    }

    @Override
    public final boolean permitAll() {
        return settings() != null || operations().permitAll();
    }

    @Override
    public final boolean denyAll() {
        return settings() == null && operations().denyAll();
    }

    @Override
    public final boolean isAnonymous() {
        StockHandler settings = settings();
        return settings == null
                ? operations().isAnonymous()
                : settings.trustResolver().isAnonymous(getAuthentication());
    }

    @Override
    public final boolean isRememberMe() {
        StockHandler settings = settings();
        return settings == null
                ? operations().isRememberMe()
                : settings.trustResolver().isRememberMe(getAuthentication());
    }

    @Override
    public final boolean isAuthenticated() {
        StockHandler settings = settings();
        if (settings == null) {
            return operations().isAuthenticated();
        }
        // The resolver of 5.7 has neither isAuthenticated nor isFullyAuthenticated.
        return Release.CURRENT == Release.V5_7
                ? !isAnonymous()
                : settings.trustResolver().isAuthenticated(getAuthentication());
    }

    @Override
    public final boolean isFullyAuthenticated() {
        StockHandler settings = settings();
        if (settings == null) {
            return operations().isFullyAuthenticated();
        }
        return Release.CURRENT == Release.V5_7
                ? !isAnonymous() && !isRememberMe()
                : settings.trustResolver().isFullyAuthenticated(getAuthentication());
    }

    @Override
    public final boolean anonymous() {
        return asProperty("anonymous", Caller::isAnonymous);
    }

    @Override
    public final boolean rememberMe() {
        return asProperty("rememberMe", Caller::isRememberMe);
    }

    @Override
    public final boolean authenticated() {
        return asProperty("authenticated", Caller::isAuthenticated);
    }

    @Override
    public final boolean fullyAuthenticated() {
        return asProperty("fullyAuthenticated", Caller::isFullyAuthenticated);
    }

    private boolean asProperty(String name, Predicate<Caller> getter) {
        try {
            return getter.test(this);
        } catch (Throwable failure) {
            throw Spel.propertyFailure(name, failure);
        }
    }

    private boolean hasAny(StockHandler settings, String prefix, String[] names) {
        Collection<? extends GrantedAuthority> authorities = authorities(settings);
        for (String name : names) {
            if (Authorities.contain(authorities, Authorities.prefixFor(name, prefix), name)) {
                return true;
            }
        }
        return false;
    }

    private Collection<? extends GrantedAuthority> authorities(StockHandler settings) {
        return Authorities.of(getAuthentication(), settings.roleHierarchy());
    }
}
