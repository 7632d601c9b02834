package dev.prevet.runtime.internal.caller;

import dev.prevet.runtime.generated.Spel;
import dev.prevet.runtime.internal.stock.StockContexts;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.access.expression.SecurityExpressionRoot;
import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
import org.springframework.security.core.Authentication;

/** A caller that asks a real root each question, just when SpEL would, and remembers nothing. */
@SuppressWarnings("NullAway") // SpEL hands the root nulls too.
public final class RootCaller extends AbstractCaller {
    private final EvaluationContext context;

    /** The context is one that {@link StockContexts#readsAsGenerated} has admitted. */
    public RootCaller(ParsedRule code, EvaluationContext context) {
        super(code);
        this.context = context;
    }

    @Override
    protected EvaluationContext context() {
        return context;
    }

    @Override
    public @Nullable Object argument(int index) {
        return StockContexts.argumentsOf(context)[index];
    }

    @Override
    public @Nullable Object returnObject() {
        return property("returnObject", MethodSecurityExpressionOperations::getReturnObject);
    }

    @Override
    public @Nullable Object filterObject(@Nullable Object element) {
        return property("filterObject", MethodSecurityExpressionOperations::getFilterObject);
    }

    @Override
    public @Nullable Object target() {
        return property("this", MethodSecurityExpressionOperations::getThis);
    }

    private @Nullable Object property(
            String name, Function<MethodSecurityExpressionOperations, @Nullable Object> getter) {
        try {
            return getter.apply(root());
        } catch (Throwable failure) {
            throw Spel.propertyFailure(name, failure);
        }
    }

    @Override
    public Authentication getAuthentication() {
        return root().getAuthentication();
    }

    @Override
    public @Nullable Object getPrincipal() {
        return ((SecurityExpressionRoot<?>) root()).getPrincipal();
    }

    @Override
    public boolean hasRole(@Nullable String role) {
        return root().hasRole(role);
    }

    @Override
    public boolean hasAnyRole(@Nullable String... roles) {
        return root().hasAnyRole(roles);
    }

    @Override
    public boolean hasAuthority(@Nullable String authority) {
        return root().hasAuthority(authority);
    }

    @Override
    public boolean hasAnyAuthority(@Nullable String... authorities) {
        return root().hasAnyAuthority(authorities);
    }

    @Override
    public boolean hasPermission(@Nullable Object target, @Nullable Object permission) {
        return asPermission(() -> root().hasPermission(target, permission));
    }

    @Override
    public boolean hasPermission(@Nullable Object targetId, @Nullable String targetType, @Nullable Object permission) {
        return asPermission(() -> root().hasPermission(targetId, targetType, permission));
    }

    @Override
    public boolean permitAll() {
        return root().permitAll();
    }

    @Override
    public boolean denyAll() {
        return root().denyAll();
    }

    @Override
    public boolean isAnonymous() {
        return root().isAnonymous();
    }

    @Override
    public boolean isAuthenticated() {
        return root().isAuthenticated();
    }

    @Override
    public boolean isRememberMe() {
        return root().isRememberMe();
    }

    @Override
    public boolean isFullyAuthenticated() {
        return root().isFullyAuthenticated();
    }
}
