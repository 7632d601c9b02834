package dev.prevet.runtime.internal.context;

import java.util.LinkedHashSet;
import java.util.Set;
import org.springframework.aop.framework.Advised;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.util.ClassUtils;

/** Finds the classes behind a context's beans without creating any. */
final class BeanClasses {
    private BeanClasses() {}

    static Set<Class<?>> of(ConfigurableListableBeanFactory beans) {
        Set<Class<?>> classes = new LinkedHashSet<>();
        for (String name : beans.getBeanDefinitionNames()) {
            try {
                Object singleton = beans.getSingleton(name);
                Class<?> type = singleton == null || singleton instanceof FactoryBean
                        ? beans.getType(name, false)
                        : behind(singleton);
                if (type != null) {
                    classes.add(ClassUtils.getUserClass(type));
                }
            } catch (RuntimeException | LinkageError unloadable) {
                // Spring reports a bean that cannot be loaded when something asks for it.
            }
        }
        return classes;
    }

    /** A target source that is not static may create its target to learn the class, so it is not asked. */
    static Class<?> behind(Object bean) {
        Class<?> target =
                bean instanceof Advised proxy && proxy.getTargetSource().isStatic() ? proxy.getTargetClass() : null;
        return ClassUtils.getUserClass(target == null ? bean.getClass() : target);
    }
}
