package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.expression.BeanResolver;
import org.springframework.util.ClassUtils;

/** Reads a singleton from its registry. Through {@code getBean}, a rule that calls a bean takes a third longer. */
final class Singletons {
    final @Nullable BeanResolver resolver;
    private final @Nullable DefaultListableBeanFactory registry;

    /** The objects that were found to be ordinary beans. */
    private final Map<String, Object> ordinary = new ConcurrentHashMap<>();

    Singletons(@Nullable BeanResolver resolver) {
        this.resolver = resolver;
        Object beans = resolver != null && resolver.getClass() == BeanFactoryResolver.class
                ? Hidden.Handlers.RESOLVER_BEANS.get(resolver)
                : null;
        this.registry = beans instanceof ConfigurableApplicationContext context
                        && context.isActive()
                        && ClassUtils.getMethod(context.getClass(), "getBean", String.class)
                                        .getDeclaringClass()
                                == AbstractApplicationContext.class
                        && context.getBeanFactory().getClass() == DefaultListableBeanFactory.class
                ? (DefaultListableBeanFactory) context.getBeanFactory()
                : null;
    }

    /** Null where only the resolver can tell. An alias hides a singleton of its name, which stays in the registry. */
    @Nullable
    Object get(String name) {
        Object bean = registry == null || registry.isAlias(name) ? null : registry.getSingleton(name);
        if (bean == null || bean == ordinary.get(name)) {
            return bean;
        }
        // The registry also holds factories, and a placeholder for a bean that is null.
        if (bean instanceof FactoryBean || bean.getClass().getName().endsWith(".NullBean")) {
            return null;
        }
        ordinary.put(name, bean);
        return bean;
    }
}
