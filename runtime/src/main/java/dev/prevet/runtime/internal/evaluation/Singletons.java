package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.expression.BeanResolver;
import org.springframework.util.ClassUtils;

/** A short cut past {@code getBean} to the singletons of a context. Each is looked up anew, so a replaced one is seen. */
final class Singletons {
    final @Nullable BeanResolver resolver;
    private final @Nullable DefaultListableBeanFactory registry;
    private final ByText<Ordinary> ordinary = new ByText<>();

    /** The key is the registry's own object for the name, which its map finds without comparing characters. */
    private record Ordinary(String key, Object bean) {}

    Singletons(@Nullable BeanResolver resolver) {
        this.resolver = resolver;
        Object beans = resolver != null && resolver.getClass() == BeanFactoryResolver.class
                ? Hidden.Handlers.RESOLVER_BEANS.get(resolver)
                : null;
        this.registry = beans instanceof ConfigurableApplicationContext context
                        && context.isActive()
                        && getsBeansBy(context, AbstractApplicationContext.class)
                        && context.getBeanFactory().getClass() == DefaultListableBeanFactory.class
                ? (DefaultListableBeanFactory) context.getBeanFactory()
                : null;
    }

    private static boolean getsBeansBy(Object context, Class<?> stock) {
        return ClassUtils.getMethod(context.getClass(), "getBean", String.class).getDeclaringClass() == stock;
    }

    /** Null where only the resolver can tell. */
    @Nullable
    Object get(String name) {
        if (registry == null) {
            return null;
        }
        Ordinary known = ordinary.get(name);
        String key = known == null ? name : known.key;
        // An alias hides a singleton of the same name, which stays in the registry.
        Object bean = registry.isAlias(key) ? null : registry.getSingleton(key);
        return bean == null || (known != null && known.bean == bean) ? bean : examine(name, bean, registry);
    }

    /** The registry also holds factories, and a placeholder that equals null for a bean that is null. */
    private @Nullable Object examine(String name, Object bean, DefaultListableBeanFactory beans) {
        if (bean instanceof FactoryBean || bean.getClass().getName().endsWith(".NullBean")) {
            return null;
        }
        // Unlike the names of singletons, those of definitions are read without a lock.
        String key = Arrays.stream(beans.getBeanDefinitionNames())
                .filter(name::equals)
                .findFirst()
                .orElse(name);
        ordinary.put(name, new Ordinary(key, bean));
        return bean;
    }
}
