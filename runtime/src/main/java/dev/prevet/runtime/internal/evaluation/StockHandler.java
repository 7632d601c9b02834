package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Release;
import java.lang.invoke.VarHandle;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.expression.BeanResolver;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.expression.method.MethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/**
 * Reads the settings of an unextended {@link DefaultMethodSecurityExpressionHandler}, so that generated code can answer
 * without building a root and a context. Every read is live: Spring and applications reconfigure handlers after start.
 */
final class StockHandler {
    /** From 7.0 on, the root asks an {@code AuthorizationManagerFactory} about roles and trust. */
    private static final boolean HAS_FACTORY = Release.CURRENT == Release.V7;

    private static final VarHandle FACTORY_ADDITIONAL = Hidden.FACTORY_ADDITIONAL.handle();
    private static final VarHandle FACTORY_HIERARCHY = Hidden.FACTORY_HIERARCHY.handle();
    private static final VarHandle FACTORY_PREFIX = Hidden.FACTORY_PREFIX.handle();
    private static final VarHandle FACTORY_TRUST = Hidden.FACTORY_TRUST.handle();
    private static final VarHandle HANDLER_BEANS = Hidden.HANDLER_BEANS.handle();
    private static final VarHandle HANDLER_FACTORY = Hidden.HANDLER_FACTORY.handle();
    private static final VarHandle HANDLER_HIERARCHY = Hidden.HANDLER_HIERARCHY.handle();
    private static final VarHandle HANDLER_NAMES = Hidden.HANDLER_NAMES.handle();
    private static final VarHandle HANDLER_OPTIMIZER = Hidden.HANDLER_OPTIMIZER.handle();
    private static final VarHandle HANDLER_PERMISSIONS = Hidden.HANDLER_PERMISSIONS.handle();
    private static final VarHandle HANDLER_PREFIX = Hidden.HANDLER_PREFIX.handle();
    private static final VarHandle HANDLER_TRUST = Hidden.HANDLER_TRUST.handle();

    private final Object handler;
    // Not volatile: a thread that sees an old one makes its own.
    private RolePrefix rolePrefix = new RolePrefix("ROLE_");
    private @Nullable Singletons singletons;

    private StockHandler(Object handler) {
        this.handler = handler;
    }

    static @Nullable StockHandler of(MethodSecurityExpressionHandler handler) {
        return handler.getClass() == DefaultMethodSecurityExpressionHandler.class ? new StockHandler(handler) : null;
    }

    /** Whether the current settings are all ones that generated code mirrors. */
    boolean isMirrored() {
        if (((Object) HANDLER_NAMES.get(handler)).getClass() != DefaultSecurityParameterNameDiscoverer.class) {
            return false;
        }
        if (!HAS_FACTORY) {
            return true;
        }
        Object factory = factory();
        return factory instanceof DefaultAuthorizationManagerFactory
                && (Object) FACTORY_ADDITIONAL.get(factory) == null
                && prefixText().equals((Object) FACTORY_PREFIX.get(factory));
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
        String prefix = (String) HANDLER_PREFIX.get(handler);
        return prefix == null ? "" : prefix;
    }

    @Nullable
    RoleHierarchy roleHierarchy() {
        return (RoleHierarchy)
                (HAS_FACTORY ? (Object) FACTORY_HIERARCHY.get(factory()) : (Object) HANDLER_HIERARCHY.get(handler));
    }

    AuthenticationTrustResolver trustResolver() {
        return (AuthenticationTrustResolver)
                (HAS_FACTORY ? (Object) FACTORY_TRUST.get(factory()) : (Object) HANDLER_TRUST.get(handler));
    }

    PermissionEvaluator permissionEvaluator() {
        return (PermissionEvaluator) HANDLER_PERMISSIONS.get(handler);
    }

    boolean hasPermissionCacheOptimizer() {
        return (Object) HANDLER_OPTIMIZER.get(handler) != null;
    }

    @Nullable
    BeanResolver beanResolver() {
        return (BeanResolver) HANDLER_BEANS.get(handler);
    }

    /** The bean, if it is an ordinary singleton that exists already. */
    @Nullable
    Object singleton(String name) {
        BeanResolver resolver = beanResolver();
        Singletons known = singletons;
        if (known == null || known.resolver != resolver) {
            known = new Singletons(resolver);
            singletons = known;
        }
        return known.get(name);
    }

    private Object factory() {
        return (Object) HANDLER_FACTORY.get(handler);
    }

    private static final class Singletons {
        final @Nullable BeanResolver resolver;
        private final @Nullable SingletonBeanRegistry registry;
        private final Map<String, Object> ordinary = new ConcurrentHashMap<>();

        /** Most applications have one checker bean, which this spares the map. */
        private @Nullable Object first;

        Singletons(@Nullable BeanResolver resolver) {
            this.resolver = resolver;
            Object factory = resolver != null && resolver.getClass() == BeanFactoryResolver.class
                    ? Hidden.RESOLVER_FACTORY.get(resolver)
                    : null;
            this.registry = factory instanceof ConfigurableApplicationContext context && context.isActive()
                    ? context.getBeanFactory()
                    : null;
        }

        @Nullable
        Object get(String name) {
            Object bean = registry == null ? null : registry.getSingleton(name);
            // The registry also holds factories, and a placeholder that equals null for a bean that is null.
            if (bean == null || bean == first || ordinary.get(name) == bean) {
                return bean;
            }
            if (bean instanceof FactoryBean || bean.getClass().getName().endsWith(".NullBean")) {
                return null;
            }
            ordinary.put(name, bean);
            first = first == null ? bean : first;
            return bean;
        }
    }
}
