package dev.prevet.runtime.internal.context;

import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.ImportBeanDefinitionRegistrar;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.util.ClassUtils;

/** Registers the {@link PrevetPostProcessor} once, however often Prevet is enabled. */
public final class PrevetRegistrar implements ImportBeanDefinitionRegistrar {
    static final String BEAN_NAME = "prevetPostProcessor";

    @Override
    public void registerBeanDefinitions(AnnotationMetadata importer, BeanDefinitionRegistry registry) {
        boolean hasSecurity = ClassUtils.isPresent(
                "org.springframework.security.core.Authentication", PrevetRegistrar.class.getClassLoader());
        if (hasSecurity && !registry.containsBeanDefinition(BEAN_NAME)) {
            RootBeanDefinition definition = new RootBeanDefinition(PrevetPostProcessor.class);
            definition.setRole(BeanDefinition.ROLE_INFRASTRUCTURE);
            definition.setLazyInit(false);
            registry.registerBeanDefinition(BEAN_NAME, definition);
        }
    }
}
