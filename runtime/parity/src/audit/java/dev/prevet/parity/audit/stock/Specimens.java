package dev.prevet.parity.audit.stock;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.List;
import org.springframework.beans.BeanInstantiationException;
import org.springframework.beans.BeanUtils;
import org.springframework.objenesis.ObjenesisStd;
import org.springframework.test.util.ReflectionTestUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.web.servlet.function.RouterFunctions;
import org.springframework.web.servlet.function.ServerResponse;
import org.springframework.web.servlet.function.support.RouterFunctionMapping;
import org.springframework.web.servlet.handler.AbstractUrlHandlerMapping;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.mvc.method.RequestMappingInfo;
import org.springframework.web.servlet.mvc.method.RequestMappingInfoHandlerMapping;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/** Makes instances of classes whose constructors the test does not know. */
final class Specimens {
    static final String PATH = "/specimen";

    private Specimens() {}

    static Object of(Class<?> type) {
        try {
            return BeanUtils.instantiateClass(type);
        } catch (BeanInstantiationException | LinkageError needsArgumentsOrALibrary) {
            return new ObjenesisStd().newInstance(type);
        }
    }

    /** It serves {@link #PATH} if it is of a kind that can be given a route, because an empty mapping rightly has no line. */
    static Object mappingOf(Class<?> type) {
        Object mapping = of(type);
        if (mapping instanceof Iterable<?>) {
            ReflectionTestUtils.setField(mapping, "delegates", List.of(byUrl()));
            return mapping;
        }
        Object model = mapping instanceof RequestMappingInfoHandlerMapping
                ? byAnnotation()
                : mapping instanceof RouterFunctionMapping ? byFunction() : byUrl();
        ReflectionUtils.doWithFields(
                model.getClass(),
                field -> copy(field, model, mapping),
                field -> !Modifier.isStatic(field.getModifiers())
                        && field.getDeclaringClass().isInstance(mapping));
        return mapping;
    }

    private static void copy(Field field, Object from, Object to) throws IllegalAccessException {
        field.setAccessible(true);
        field.set(to, field.get(from));
    }

    private static AbstractUrlHandlerMapping byUrl() {
        SimpleUrlHandlerMapping mapping = new SimpleUrlHandlerMapping();
        ReflectionTestUtils.invokeMethod(mapping, "registerHandler", PATH, new ParameterizableViewController());
        return mapping;
    }

    private static RequestMappingHandlerMapping byAnnotation() {
        RequestMappingHandlerMapping mapping = new RequestMappingHandlerMapping();
        mapping.registerMapping(
                RequestMappingInfo.paths(PATH).build(),
                new Host.Page(),
                ReflectionUtils.findMethod(Host.Page.class, "show"));
        return mapping;
    }

    private static RouterFunctionMapping byFunction() {
        return new RouterFunctionMapping(RouterFunctions.route()
                .GET(PATH, request -> ServerResponse.ok().build())
                .build());
    }
}
