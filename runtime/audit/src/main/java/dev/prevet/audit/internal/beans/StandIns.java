package dev.prevet.audit.internal.beans;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.aop.framework.autoproxy.AbstractAutoProxyCreator;
import org.springframework.beans.BeansException;
import org.springframework.beans.factory.FactoryBean;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.beans.factory.config.DependencyDescriptor;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Makes what stands in for a mocked bean: an object of the real class, behind the proxy that it would have. None of the
 * class's code runs, because a test mocks what it cannot start.
 */
final class StandIns {
    private static final String MOCKITO = "org.mockito.Mockito";

    private StandIns() {}

    /** A spy is the real bean. */
    static boolean isMock(Object bean) {
        ClassLoader loader = StandIns.class.getClassLoader();
        if (!ClassUtils.isPresent(MOCKITO, loader) || !mayBeMocked(bean)) {
            return false;
        }
        Object details = Objects.requireNonNull(ReflectionUtils.invokeMethod(
                ClassUtils.getMethod(ClassUtils.resolveClassName(MOCKITO, loader), "mockingDetails", Object.class),
                null,
                bean));
        return Stream.of("isMock", "isSpy")
                .map(question ->
                        ReflectionUtils.invokeMethod(ClassUtils.getMethod(details.getClass(), question), details))
                .toList()
                .equals(List.of(true, false));
    }

    /** Asking Mockito starts its agent. A class that it has mocked shows that it is running already. */
    private static boolean mayBeMocked(Object bean) {
        return bean.getClass().getName().contains("$MockitoMock$")
                || ClassUtils.isPresent(
                        "org.mockito.internal.creation.bytebuddy.inject.MockMethodDispatcher",
                        ClassLoader.getPlatformClassLoader());
    }

    static Object of(Beans.Entry entry, Object mock) {
        Class<?> type = realTypeOf(entry, mock);
        Object standIn = Modifier.isAbstract(type.getModifiers()) ? mock : new SpringObjenesis().newInstance(type);
        if (standIn != mock) {
            ReflectionUtils.doWithFields(
                    type, field -> inject(entry, standIn, field), field -> !Modifier.isStatic(field.getModifiers()));
        }
        Object proxied = standIn;
        for (AbstractAutoProxyCreator creator : entry.factory
                .getBeansOfType(AbstractAutoProxyCreator.class, false, false)
                .values()) {
            proxied = Objects.requireNonNull(creator.postProcessAfterInitialization(proxied, entry.name));
        }
        return proxied;
    }

    /** The definition that a mock of an interface has replaced may still name the class. */
    private static Class<?> realTypeOf(Beans.Entry entry, Object mock) {
        String declared = entry.definition.getFactoryMethodName() == null ? entry.definition.getBeanClassName() : null;
        if (declared != null && ClassUtils.isPresent(declared, entry.factory.getBeanClassLoader())) {
            Class<?> type = ClassUtils.resolveClassName(declared, entry.factory.getBeanClassLoader());
            if (!FactoryBean.class.isAssignableFrom(type)) {
                return type;
            }
        }
        Class<?> type = mock.getClass();
        if (!type.getName().contains("$MockitoMock$")) {
            return type;
        }
        return type.getSuperclass() == Object.class ? type.getInterfaces()[0] : type.getSuperclass();
    }

    private static void inject(Beans.Entry entry, Object standIn, Field field) {
        boolean injected = field.isAnnotationPresent(Value.class)
                || !(field.getType().isPrimitive() || field.getType().getName().startsWith("java.lang."));
        try {
            Object value = injected && field.trySetAccessible()
                    ? entry.factory.resolveDependency(new DependencyDescriptor(field, false), entry.name)
                    : null;
            if (value != null) {
                ReflectionUtils.setField(field, standIn, value);
            }
        } catch (BeansException ambiguous) {
            // The field stays empty, so a call on it may go to any bean of its type.
        }
    }
}
