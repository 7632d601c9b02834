package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.generated.Caller;
import dev.prevet.runtime.generated.Spel;
import dev.prevet.runtime.internal.spring.Release;
import java.io.Serializable;
import java.util.Collection;
import java.util.Objects;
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
        String authority = settings == null ? null : settings.rolePrefix().authorityOf(role);
        return authority == null ? operations().hasRole(role) : Authorities.contain(authorities(settings), authority);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAnyRole(@Nullable String... roles) {
        StockHandler settings = settings();
        return settings != null && areOrdinary(roles, settings.rolePrefix())
                ? hasAny(settings, roles, settings.rolePrefix())
                : operations().hasAnyRole(roles);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAuthority(@Nullable String authority) {
        StockHandler settings = settings();
        return settings != null && authorityOf(authority, null) != null
                ? Authorities.contain(authorities(settings), authority)
                : operations().hasAuthority(authority);
    }

    @Override
    @SuppressWarnings("NullAway")
    public final boolean hasAnyAuthority(@Nullable String... authorities) {
        StockHandler settings = settings();
        return settings != null && areOrdinary(authorities, null)
                ? hasAny(settings, authorities, null)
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

    /** The authority that a role, or without a prefix an authority, stands for; null for one that Security 7 rejects. */
    private static @Nullable String authorityOf(@Nullable String name, @Nullable RolePrefix prefix) {
        if (prefix != null) {
            return prefix.authorityOf(name);
        }
        return name == null || name.isBlank() ? null : name;
    }

    /** Security 7 also rejects an empty list, and one that names an authority twice. */
    private static boolean areOrdinary(@Nullable String[] names, @Nullable RolePrefix prefix) {
        for (int i = 0; i < names.length; i++) {
            String authority = authorityOf(names[i], prefix);
            if (authority == null) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if (authority.equals(authorityOf(names[j], prefix))) {
                    return false;
                }
            }
        }
        return names.length > 0;
    }

    private boolean hasAny(StockHandler settings, @Nullable String[] names, @Nullable RolePrefix prefix) {
        Collection<? extends GrantedAuthority> authorities = authorities(settings);
        for (String name : names) {
            if (Authorities.contain(authorities, Objects.requireNonNull(authorityOf(name, prefix)))) {
                return true;
            }
        }
        return false;
    }

    private Collection<? extends GrantedAuthority> authorities(StockHandler settings) {
        return Authorities.of(getAuthentication(), settings.roleHierarchy());
    }
}
