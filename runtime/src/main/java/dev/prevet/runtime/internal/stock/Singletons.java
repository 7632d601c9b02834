package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.Arrays;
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

    private final Map<String, Ordinary> ordinary = new ConcurrentHashMap<>();

    /** The key is the registry's own string for the name, which its maps find without comparing characters. */
    private record Ordinary(String key, Object bean) {}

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
        Ordinary known = ordinary.get(name);
        String key = known == null ? name : known.key;
        Object bean = registry == null || registry.isAlias(key) ? null : registry.getSingleton(key);
        if (registry == null || bean == null || (known != null && known.bean == bean)) {
            return bean;
        }
        // The registry also holds factories, and a placeholder for a bean that is null.
        if (bean instanceof FactoryBean || bean.getClass().getName().endsWith(".NullBean")) {
            return null;
        }
        key = Arrays.stream(registry.getBeanDefinitionNames())
                .filter(name::equals)
                .findFirst()
                .orElse(name);
        ordinary.put(name, new Ordinary(key, bean));
        return bean;
    }
}
