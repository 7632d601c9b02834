package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.MethodClassKey;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.authentication.AuthenticationCredentialsNotFoundException;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/**
 * One of the six interceptors that {@code @EnableMethodSecurity} configures, and what Spring gave it. What has a setter is
 * read when it is used.
 */
final class StockInterceptor {
    private static final VarHandle BEFORE_STRATEGY = Hidden.Managers.BEFORE_STRATEGY.handle();
    private static final VarHandle AFTER_STRATEGY = Hidden.Managers.AFTER_STRATEGY.handle();
    private static final VarHandle PRE_FILTER_STRATEGY = Hidden.Managers.PRE_FILTER_STRATEGY.handle();
    private static final VarHandle POST_FILTER_STRATEGY = Hidden.Managers.POST_FILTER_STRATEGY.handle();
    private static final VarHandle BEFORE_PUBLISHER = Hidden.Managers.BEFORE_PUBLISHER.handle();
    private static final VarHandle AFTER_PUBLISHER = Hidden.Managers.AFTER_PUBLISHER.handle();
    private static final VarHandle HANDLER = Hidden.Managers.REGISTRY_HANDLER.handle();
    private static final @Nullable Class<?> NO_EVENTS = Hidden.Managers.NO_EVENTS.type();

    final Kind kind;
    final MethodInterceptor interceptor;
    final Supplier<Authentication> caller;

    /** The manager that the interceptor asks, or the interceptor itself for a filter. */
    final Object manager;

    /** Whether the manager is Spring's own, and not one that an {@code ObjectPostProcessor} put in its place. */
    final boolean unwrapped;

    /** Where Spring keeps the expressions. Null for a role rule. */
    private final @Nullable Object registry;

    /** Has Spring build the interceptor, and with it the application's handler, unless it has already. */
    StockInterceptor(Kind kind, Object deferring, BeanFactory beans) {
        this.kind = kind;
        MethodInterceptor stock = (MethodInterceptor) ((Supplier<?>) Hidden.Managers.DEFERRED.require(deferring)).get();
        interceptor = stock;
        caller = switch (kind) {
            case PRE_FILTER -> () -> authenticationFrom((Supplier<?>) PRE_FILTER_STRATEGY.get(stock));
            case POST_FILTER -> () -> authenticationFrom((Supplier<?>) POST_FILTER_STRATEGY.get(stock));
            case POST_AUTHORIZE -> () -> authenticationFrom((Supplier<?>) AFTER_STRATEGY.get(stock));
            case PRE_AUTHORIZE, SECURED, JSR250 -> () -> authenticationFrom((Supplier<?>) BEFORE_STRATEGY.get(stock));
        };
        manager = switch (kind) {
            case PRE_FILTER, POST_FILTER -> stock;
            case POST_AUTHORIZE -> Hidden.Managers.AFTER_MANAGER.require(stock);
            case PRE_AUTHORIZE, SECURED, JSR250 -> Hidden.Managers.BEFORE_MANAGER.require(stock);
        };
        unwrapped = switch (kind) {
            case PRE_FILTER, POST_FILTER -> true;
            case PRE_AUTHORIZE -> Hidden.Managers.PRE_MANAGER.isCodeOf(manager);
            case POST_AUTHORIZE -> Hidden.Managers.POST_MANAGER.isCodeOf(manager);
            case SECURED -> Hidden.Managers.SECURED_MANAGER.isCodeOf(manager);
            case JSR250 -> Hidden.Managers.JSR250_MANAGER.isCodeOf(manager);
        };
        registry = switch (kind) {
            case PRE_FILTER -> Hidden.Managers.PRE_FILTER_REGISTRY.require(stock);
            case POST_FILTER -> Hidden.Managers.POST_FILTER_REGISTRY.require(stock);
            case PRE_AUTHORIZE ->
                Hidden.Managers.PRE_REGISTRY.require(
                        unwrapped ? manager : configured(Hidden.Managers.CONFIGURED_PRE, beans));
            case POST_AUTHORIZE ->
                Hidden.Managers.POST_REGISTRY.require(
                        unwrapped ? manager : configured(Hidden.Managers.CONFIGURED_POST, beans));
            case SECURED, JSR250 -> null;
        };
    }

    /** The manager as Spring built it, before any post-processor. */
    private static Object configured(HiddenField manager, BeanFactory beans) {
        return manager.require(beans.getBean(Objects.requireNonNull(Hidden.Managers.PRE_POST_CONFIGURATION)));
    }

    Object registry() {
        return Objects.requireNonNull(registry);
    }

    Object expressionHandler() {
        return (Object) HANDLER.get(registry);
    }

    void setExpressionHandler(MethodSecurityExpressionHandler handler) {
        Hidden.Managers.REGISTRY_HANDLER.set(registry(), handler);
    }

    /** Whether Spring has found a method's expression, and the denial handler that goes with it. */
    boolean hasResolved(Method method, Class<?> targetClass) {
        return ((Map<?, ?>) Hidden.Managers.REGISTRY_CACHE.require(registry()))
                .containsKey(new MethodClassKey(method, targetClass));
    }

    boolean publishesEvents() {
        return publisher().getClass() != NO_EVENTS;
    }

    private Object publisher() {
        return kind == Kind.POST_AUTHORIZE
                ? (Object) AFTER_PUBLISHER.get(interceptor)
                : (Object) BEFORE_PUBLISHER.get(interceptor);
    }

    @SuppressWarnings("NullAway") // Where abstentions are published, the result is null.
    void publish(Object secured, @Nullable AuthorizationResult result) {
        Object publisher = publisher();
        if (publisher.getClass() != NO_EVENTS && (result != null || Installed.RELEASE.publishesAbstentions())) {
            ((AuthorizationEventPublisher) publisher).publishAuthorizationEvent(caller, secured, result);
        }
    }

    private static Authentication authenticationFrom(Supplier<?> strategy) {
        Authentication authentication =
                ((SecurityContextHolderStrategy) strategy.get()).getContext().getAuthentication();
        if (authentication == null) {
            throw new AuthenticationCredentialsNotFoundException(
                    "An Authentication object was not found in the SecurityContext");
        }
        return authentication;
    }
}
