package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.spring.Release;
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

    private final Object handler;
    private volatile @Nullable Singletons singletons;

    private StockHandler(Object handler) {
        this.handler = handler;
    }

    static @Nullable StockHandler of(MethodSecurityExpressionHandler handler) {
        return handler.getClass() == DefaultMethodSecurityExpressionHandler.class ? new StockHandler(handler) : null;
    }

    /** Whether the current settings are all ones that generated code mirrors. */
    boolean isMirrored() {
        if (Hidden.HANDLER_NAMES.require(handler).getClass() != DefaultSecurityParameterNameDiscoverer.class) {
            return false;
        }
        if (!HAS_FACTORY) {
            return true;
        }
        Object factory = factory();
        return factory instanceof DefaultAuthorizationManagerFactory
                && Hidden.FACTORY_ADDITIONAL.get(factory) == null
                && rolePrefix().equals(Hidden.FACTORY_PREFIX.get(factory));
    }

    String rolePrefix() {
        String prefix = (String) Hidden.HANDLER_PREFIX.get(handler);
        return prefix == null ? "" : prefix;
    }

    @Nullable
    RoleHierarchy roleHierarchy() {
        return (RoleHierarchy)
                (HAS_FACTORY ? Hidden.FACTORY_HIERARCHY.get(factory()) : Hidden.HANDLER_HIERARCHY.get(handler));
    }

    AuthenticationTrustResolver trustResolver() {
        return (AuthenticationTrustResolver)
                (HAS_FACTORY ? Hidden.FACTORY_TRUST.require(factory()) : Hidden.HANDLER_TRUST.require(handler));
    }

    PermissionEvaluator permissionEvaluator() {
        return (PermissionEvaluator) Hidden.HANDLER_PERMISSIONS.require(handler);
    }

    boolean hasPermissionCacheOptimizer() {
        return Hidden.HANDLER_OPTIMIZER.get(handler) != null;
    }

    @Nullable
    BeanResolver beanResolver() {
        return (BeanResolver) Hidden.HANDLER_BEANS.get(handler);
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
        return Hidden.HANDLER_FACTORY.require(handler);
    }

    private static final class Singletons {
        final @Nullable BeanResolver resolver;
        private final @Nullable SingletonBeanRegistry registry;
        private final Map<String, Object> ordinary = new ConcurrentHashMap<>();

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
            if (bean == null || ordinary.get(name) == bean) {
                return bean;
            }
            if (bean instanceof FactoryBean || bean.getClass().getName().endsWith(".NullBean")) {
                return null;
            }
            ordinary.put(name, bean);
            return bean;
        }
    }
}
