package dev.prevet.runtime.internal.stock;

import dev.prevet.runtime.internal.spring.Hidden;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.support.DefaultListableBeanFactory;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.expression.BeanFactoryResolver;
import org.springframework.context.support.AbstractApplicationContext;
import org.springframework.expression.BeanResolver;
import org.springframework.util.ClassUtils;

/** Reads a singleton from its registry. Through {@code getBean}, a rule that calls a bean takes a third longer. */
record Singletons(@Nullable BeanResolver resolver, @Nullable DefaultListableBeanFactory registry) {
    /** The registry also holds factories, and a placeholder for a bean that is null. A failing instanceof is slow. */
    private static final ClassValue<Boolean> IS_ORDINARY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return !FactoryBean.class.isAssignableFrom(type) && !type.getName().endsWith(".NullBean");
        }
    };

    static Singletons behind(@Nullable BeanResolver resolver) {
        Object beans = resolver != null && resolver.getClass() == BeanFactoryResolver.class
                ? Hidden.Handlers.RESOLVER_BEANS.get(resolver)
                : null;
        return beans instanceof ConfigurableApplicationContext context
                        && context.isActive()
                        && ClassUtils.getMethod(context.getClass(), "getBean", String.class)
                                        .getDeclaringClass()
                                == AbstractApplicationContext.class
                        && context.getBeanFactory().getClass() == DefaultListableBeanFactory.class
                ? new Singletons(resolver, (DefaultListableBeanFactory) context.getBeanFactory())
                : new Singletons(resolver, null);
    }

    /** Null where only the resolver can tell. An alias hides a singleton of its name, which stays in the registry. */
    @Nullable
    Object get(String name) {
        Object bean = registry == null || registry.isAlias(name) ? null : registry.getSingleton(name);
        return bean != null && IS_ORDINARY.get(bean.getClass()) ? bean : null;
    }
}
