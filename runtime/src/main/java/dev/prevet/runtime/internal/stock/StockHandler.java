package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.invoke.VarHandle;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.BeanResolver;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.NullRoleHierarchy;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolver;

/**
 * The proof that a {@link DefaultMethodSecurityExpressionHandler} builds a context that generated code can stand for, and the
 * settings to answer from without it. Spring and applications reconfigure handlers after start. So each call first asks
 * whether the proof still {@link #holds}, which only compares references, and reads the other settings live.
 */
@SuppressWarnings("ReferenceEquality")
public final class StockHandler {
    private static final boolean HAS_FACTORY = Installed.RELEASE.hasManagerFactory();
    private static final VarHandle FACTORY_ADDITIONAL = Hidden.Handlers.FACTORY_ADDITIONAL.handle();
    private static final VarHandle FACTORY_HIERARCHY = Hidden.Handlers.FACTORY_HIERARCHY.handle();
    private static final VarHandle FACTORY_PREFIX = Hidden.Handlers.FACTORY_PREFIX.handle();
    private static final VarHandle FACTORY_TRUST = Hidden.Handlers.FACTORY_TRUST.handle();
    private static final VarHandle BEANS = Hidden.Handlers.BEANS.handle();
    private static final VarHandle FACTORY = Hidden.Handlers.FACTORY.handle();
    private static final VarHandle HIERARCHY = Hidden.Handlers.HIERARCHY.handle();
    private static final VarHandle NAMES = Hidden.Handlers.NAMES.handle();
    private static final VarHandle OPTIMIZER = Hidden.Handlers.OPTIMIZER.handle();
    private static final VarHandle PERMISSIONS = Hidden.Handlers.PERMISSIONS.handle();
    private static final VarHandle PREFIX = Hidden.Handlers.PREFIX.handle();
    private static final VarHandle TRUST = Hidden.Handlers.TRUST.handle();

    private final DefaultMethodSecurityExpressionHandler handler;
    private final StockNames names;
    private final @Nullable String prefix;
    private final @Nullable Object factory;
    private final @Nullable Object factoryPrefix;
    private final RolePrefix rolePrefix;
    private final Singletons singletons;

    private StockHandler(DefaultMethodSecurityExpressionHandler handler, StockNames names) {
        this.handler = handler;
        this.names = names;
        this.prefix = (String) PREFIX.get(handler);
        this.factory = HAS_FACTORY ? (Object) FACTORY.get(handler) : null;
        this.factoryPrefix =
                Hidden.Handlers.MANAGER_FACTORY.isCodeOf(factory) ? (Object) FACTORY_PREFIX.get(factory) : null;
        this.rolePrefix = new RolePrefix(prefix == null ? "" : prefix);
        this.singletons = new Singletons((BeanResolver) (Object) BEANS.get(handler));
    }

    /** For a handler whose class builds Spring's own context. Null unless generated code mirrors all its settings. */
    public static @Nullable StockHandler prove(DefaultMethodSecurityExpressionHandler handler) {
        StockNames names = hasMirroredFactory(handler) ? StockNames.of((Object) NAMES.get(handler)) : null;
        StockHandler proof = names == null ? null : new StockHandler(handler, names);
        // Asked again, because another thread may have changed the handler before the proof read it.
        return proof != null && hasMirroredFactory(handler) && proof.holds() ? proof : null;
    }

    /** With another prefix than its factory's, the handler changes the factory as it builds a root. */
    static boolean hasMirroredFactory(Object handler) {
        Object factory = HAS_FACTORY ? (Object) FACTORY.get(handler) : null;
        return !HAS_FACTORY
                || (Hidden.Handlers.MANAGER_FACTORY.isCodeOf(factory)
                        && (Object) FACTORY_ADDITIONAL.get(factory) == null
                        && Objects.requireNonNullElse((Object) PREFIX.get(handler), "")
                                .equals((Object) FACTORY_PREFIX.get(factory)));
    }

    /** Whether one of Spring's handlers is known to have no role hierarchy. */
    public static boolean lacksHierarchy(Object handler) {
        Object factory = HAS_FACTORY ? Hidden.Handlers.FACTORY.get(handler) : null;
        if (factory != null && !Hidden.Handlers.MANAGER_FACTORY.isClassOf(factory)) {
            return false;
        }
        Object hierarchy = factory == null
                ? Hidden.Handlers.HIERARCHY.get(handler)
                : Hidden.Handlers.FACTORY_HIERARCHY.get(factory);
        return hierarchy == null || hierarchy instanceof NullRoleHierarchy;
    }

    public boolean holds() {
        return names.holdsFor((Object) NAMES.get(handler))
                && (Object) PERMISSIONS.get(handler) != null
                && (Object) PREFIX.get(handler) == prefix
                && (!HAS_FACTORY
                        || ((Object) FACTORY.get(handler) == factory
                                && (Object) FACTORY_ADDITIONAL.get(factory) == null
                                && (Object) FACTORY_PREFIX.get(factory) == factoryPrefix));
    }

    public MethodSecurityExpressionHandler delegate() {
        return handler;
    }

    /** A root keeps the prefix that it was built with. A factory can change within the call. */
    public RolePrefix rolePrefix() {
        Object current = HAS_FACTORY ? (Object) FACTORY_PREFIX.get(factory) : factoryPrefix;
        return current == null || current == factoryPrefix ? rolePrefix : new RolePrefix((String) current);
    }

    public @Nullable RoleHierarchy roleHierarchy() {
        return (RoleHierarchy)
                (HAS_FACTORY ? (Object) FACTORY_HIERARCHY.get(factory) : (Object) HIERARCHY.get(handler));
    }

    public AuthenticationTrustResolver trustResolver() {
        return (AuthenticationTrustResolver)
                (HAS_FACTORY ? (Object) FACTORY_TRUST.get(factory) : (Object) TRUST.get(handler));
    }

    public PermissionEvaluator permissionEvaluator() {
        return (PermissionEvaluator) (Object) PERMISSIONS.get(handler);
    }

    public boolean hasPermissionCacheOptimizer() {
        return (Object) OPTIMIZER.get(handler) != null;
    }

    /** The bean, if it is an ordinary singleton that exists already. */
    public @Nullable Object bean(String name) {
        BeanResolver resolver = (BeanResolver) (Object) BEANS.get(handler);
        return resolver == singletons.resolver ? singletons.get(name) : null;
    }
}
