package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Installed;
import java.lang.invoke.VarHandle;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.BeanResolver;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolver;

/**
 * Reads the settings of a {@link DefaultMethodSecurityExpressionHandler} that builds Spring's own context, so that generated code can answer
 * without building a root and a context. Every read is live: Spring and applications reconfigure handlers after start.
 */
final class StockHandler {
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

    // What was worked out from the settings. Not volatile: a thread that sees an old one makes its own.
    private RolePrefix rolePrefix = new RolePrefix("ROLE_");
    private @Nullable Singletons singletons;
    private @Nullable StockNames names;
    private @Nullable Object stockFactory;

    private StockHandler(DefaultMethodSecurityExpressionHandler handler) {
        this.handler = handler;
    }

    static @Nullable StockHandler of(MethodSecurityExpressionHandler handler) {
        Set<String> overridden = HandlerOverrides.of(handler);
        return overridden != null && Set.of(HandlerOverrides.FILTER).containsAll(overridden)
                ? new StockHandler((DefaultMethodSecurityExpressionHandler) handler)
                : null;
    }

    MethodSecurityExpressionHandler delegate() {
        return handler;
    }

    /** Whether the current settings are all ones that generated code mirrors. */
    boolean isMirrored() {
        StockNames proved = names;
        if ((proved == null || !proved.holdsFor((Object) NAMES.get(handler))) && !proveNames()) {
            return false;
        }
        return (Object) PERMISSIONS.get(handler) != null && hasMirroredFactory();
    }

    boolean hasMirroredFactory() {
        if (!HAS_FACTORY) {
            return true;
        }
        Object factory = factory();
        // With another prefix than its factory's, the handler changes the factory as it builds a root.
        return (factory == stockFactory || proveFactory(factory))
                && (Object) FACTORY_ADDITIONAL.get(factory) == null
                && prefixText().equals((Object) FACTORY_PREFIX.get(factory));
    }

    private boolean proveNames() {
        StockNames proved = StockNames.of((Object) NAMES.get(handler));
        names = proved;
        return proved != null;
    }

    private boolean proveFactory(Object factory) {
        boolean stock = Hidden.Handlers.MANAGER_FACTORY.isCodeOf(factory);
        stockFactory = stock ? factory : null;
        return stock;
    }

    RolePrefix rolePrefix() {
        RolePrefix known = rolePrefix;
        if (!known.is(prefixText())) {
            known = new RolePrefix(prefixText());
            rolePrefix = known;
        }
        return known;
    }

    private String prefixText() {
        String prefix = (String) PREFIX.get(handler);
        return prefix == null ? "" : prefix;
    }

    @Nullable
    RoleHierarchy roleHierarchy() {
        return (RoleHierarchy)
                (HAS_FACTORY ? (Object) FACTORY_HIERARCHY.get(factory()) : (Object) HIERARCHY.get(handler));
    }

    AuthenticationTrustResolver trustResolver() {
        return (AuthenticationTrustResolver)
                (HAS_FACTORY ? (Object) FACTORY_TRUST.get(factory()) : (Object) TRUST.get(handler));
    }

    PermissionEvaluator permissionEvaluator() {
        return (PermissionEvaluator) PERMISSIONS.get(handler);
    }

    boolean hasPermissionCacheOptimizer() {
        return (Object) OPTIMIZER.get(handler) != null;
    }

    /** The bean, if it is an ordinary singleton that exists already. */
    @Nullable
    Object bean(String name) {
        BeanResolver resolver = (BeanResolver) BEANS.get(handler);
        Singletons known = singletons;
        if (known == null || known.resolver != resolver) {
            known = new Singletons(resolver);
            singletons = known;
        }
        return known.get(name);
    }

    private Object factory() {
        return (Object) FACTORY.get(handler);
    }
}
