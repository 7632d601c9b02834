package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.SingletonBeanRegistry;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.expression.BeanResolver;
import org.springframework.util.ClassUtils;

/** A short cut past {@code getBean} to the singletons of a context. Each is looked up anew, so a replaced one is seen. */
final class Singletons {
    final @Nullable BeanResolver resolver;
    private final @Nullable SingletonBeanRegistry registry;
    private final Map<String, Object> ordinary = new ConcurrentHashMap<>();

    /** Most applications have one checker bean, which this spares the map. */
    private @Nullable Object first;

    Singletons(@Nullable BeanResolver resolver) {
        this.resolver = resolver;
        Object beans = resolver != null && resolver.getClass() == BeanFactoryResolver.class
                ? Hidden.Handlers.RESOLVER_BEANS.get(resolver)
                : null;
        this.registry = beans instanceof ConfigurableApplicationContext context
                        && context.isActive()
                        && getsBeansBy(context, AbstractApplicationContext.class)
                        && context.getBeanFactory().getClass() == DefaultListableBeanFactory.class
                ? context.getBeanFactory()
                : null;
    }

    private static boolean getsBeansBy(Object context, Class<?> stock) {
        return ClassUtils.getMethod(context.getClass(), "getBean", String.class).getDeclaringClass() == stock;
    }

    /** Null where only the resolver can tell. */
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
