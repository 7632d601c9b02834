package dev.prevet.runtime.internal.manager;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.HiddenField;
import dev.prevet.runtime.internal.spring.Release;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.aopalliance.intercept.MethodInterceptor;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.authentication.AuthenticationCredentialsNotFoundException;
import org.springframework.security.authorization.AuthorizationEventPublisher;
import org.springframework.security.authorization.AuthorizationResult;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolderStrategy;

/** One of the six interceptors that {@code @EnableMethodSecurity} configures, and what Spring gave it. */
final class StockInterceptor {
    private static final String CONFIGURATION = Hidden.SECURITY + "config.annotation.method.configuration.";
    private static final String PRE_POST = CONFIGURATION + "PrePostMethodSecurityConfiguration";
    private static final String BEFORE = Hidden.MANAGERS + "AuthorizationManagerBeforeMethodInterceptor";
    private static final String AFTER = Hidden.MANAGERS + "AuthorizationManagerAfterMethodInterceptor";
    private static final String PRE_FILTER = Hidden.MANAGERS + "PreFilterAuthorizationMethodInterceptor";
    private static final String POST_FILTER = Hidden.MANAGERS + "PostFilterAuthorizationMethodInterceptor";
    private static final String PRE_MANAGER = Hidden.MANAGERS + "PreAuthorizeAuthorizationManager";
    private static final String POST_MANAGER = Hidden.MANAGERS + "PostAuthorizeAuthorizationManager";
    private static final String SECURED_MANAGER = Hidden.MANAGERS + "SecuredAuthorizationManager";
    private static final String JSR250_MANAGER = Hidden.MANAGERS + "Jsr250AuthorizationManager";

    private static final HiddenField DELEGATE = Hidden.field(Hidden.DEFERRING_INTERCEPTOR, "delegate");
    private static final HiddenField REGISTRY_HANDLER =
            Hidden.field(Hidden.MANAGERS + "AbstractExpressionAttributeRegistry", "expressionHandler");

    private static final VarHandle HANDLER = REGISTRY_HANDLER.handle();

    static final HiddenField JSR250_PREFIX = Hidden.field(JSR250_MANAGER, "rolePrefix");
    static final HiddenField HIERARCHY =
            Hidden.field(Hidden.SECURITY + "authorization.AuthoritiesAuthorizationManager", "roleHierarchy");

    /**
     * Where an interceptor keeps its parts.
     *
     * @param configured the manager as Spring built it, in its configuration class, before any post-processor
     * @param core the expression registry, or for a role rule the manager that compares authorities
     */
    private record Layout(
            HiddenField strategy,
            @Nullable HiddenField manager,
            @Nullable HiddenField publisher,
            @Nullable HiddenField configured,
            HiddenField core) {
        static Layout ofFilter(String interceptor) {
            return new Layout(strategyOf(interceptor), null, null, null, Hidden.field(interceptor, "registry"));
        }

        static Layout of(String interceptor, @Nullable HiddenField configured, HiddenField core) {
            return new Layout(
                    strategyOf(interceptor),
                    Hidden.field(interceptor, "authorizationManager"),
                    Hidden.field(interceptor, "eventPublisher"),
                    configured,
                    core);
        }

        private static HiddenField strategyOf(String interceptor) {
            return Hidden.field(interceptor, "securityContextHolderStrategy");
        }

        boolean isPresent() {
            return Stream.of(strategy, manager, publisher, configured, core)
                    .allMatch(field -> field == null || field.isPresent());
        }
    }

    private static final Map<Kind, Layout> LAYOUTS = Map.of(
            Kind.PRE_FILTER, Layout.ofFilter(PRE_FILTER),
            Kind.POST_FILTER, Layout.ofFilter(POST_FILTER),
            Kind.PRE_AUTHORIZE,
                    Layout.of(
                            BEFORE,
                            Hidden.field(PRE_POST, "preAuthorizeAuthorizationManager"),
                            Hidden.field(PRE_MANAGER, "registry")),
            Kind.POST_AUTHORIZE,
                    Layout.of(
                            AFTER,
                            Hidden.field(PRE_POST, "postAuthorizeAuthorizationManager"),
                            Hidden.field(POST_MANAGER, "registry")),
            Kind.SECURED, Layout.of(BEFORE, null, Hidden.field(SECURED_MANAGER, "authoritiesAuthorizationManager")),
            Kind.JSR250, Layout.of(BEFORE, null, Hidden.field(JSR250_MANAGER, "authoritiesAuthorizationManager")));

    final MethodInterceptor interceptor;
    final Supplier<Authentication> caller;

    /** The manager that the interceptor asks, or the interceptor itself for a filter. */
    final Object manager;

    /** Null if no events are published. */
    final @Nullable AuthorizationEventPublisher publisher;

    /** Whether the manager is Spring's own, and not one that an {@code ObjectPostProcessor} put around it. */
    final boolean unwrapped;

    /** See {@link Layout#core}. Null for a role rule whose manager is wrapped. */
    final @Nullable Object core;

    StockInterceptor(Kind kind, Object deferring, BeanFactory beans) {
        Layout layout = layoutOf(kind);
        interceptor = (MethodInterceptor) ((Supplier<?>) DELEGATE.require(deferring)).get();
        Supplier<?> strategy = (Supplier<?>) layout.strategy().require(interceptor);
        caller = () -> authenticationFrom((SecurityContextHolderStrategy) strategy.get());
        HiddenField managerField = layout.manager();
        manager = managerField == null ? interceptor : managerField.require(interceptor);
        HiddenField publisherField = layout.publisher();
        Object events = publisherField == null ? null : publisherField.get(interceptor);
        publisher = events == null
                        || events.getClass().getName().equals(Hidden.MANAGERS + "NoOpAuthorizationEventPublisher")
                ? null
                : (AuthorizationEventPublisher) events;

        HiddenField configured = layout.configured();
        if (configured == null) {
            unwrapped = Objects.requireNonNull(layout.core().field())
                    .getDeclaringClass()
                    .isInstance(manager);
            core = unwrapped ? layout.core().require(manager) : null;
        } else {
            Object own = configured.require(
                    beans.getBean(Objects.requireNonNull(configured.field()).getDeclaringClass()));
            // A post-processor may also swap in another manager of the same class.
            unwrapped = manager.getClass() == own.getClass();
            core = layout.core().require(unwrapped ? manager : own);
        }
    }

    static boolean isSupported(Kind kind) {
        return Hidden.isReleaseSupported()
                && Hidden.arePresent(DELEGATE, REGISTRY_HANDLER, HIERARCHY)
                && (kind != Kind.JSR250 || JSR250_PREFIX.isPresent())
                && layoutOf(kind).isPresent();
    }

    private static Layout layoutOf(Kind kind) {
        return Objects.requireNonNull(LAYOUTS.get(kind));
    }

    MethodSecurityExpressionHandler expressionHandler() {
        return (MethodSecurityExpressionHandler) HANDLER.get(core);
    }

    void setExpressionHandler(MethodSecurityExpressionHandler handler) {
        REGISTRY_HANDLER.set(Objects.requireNonNull(core), handler);
    }

    /** Security 6.5 also publishes a null result. */
    @SuppressWarnings("NullAway")
    void publish(Object secured, @Nullable AuthorizationResult result) {
        if (publisher != null && (result != null || Release.CURRENT == Release.V6_5)) {
            publisher.publishAuthorizationEvent(caller, secured, result);
        }
    }

    private static Authentication authenticationFrom(SecurityContextHolderStrategy strategy) {
        Authentication authentication = strategy.getContext().getAuthentication();
        if (authentication == null) {
            throw new AuthenticationCredentialsNotFoundException(
                    "An Authentication object was not found in the SecurityContext");
        }
        return authentication;
    }
}
