package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Asks a matcher of the application's own about a request, and notes what it reads. */
final class Recording implements InvocationHandler {
    private final Object request;
    boolean readPath;
    boolean readMethod;

    /** Null if it read anything else, or failed. */
    @Nullable
    Boolean answer;

    private boolean readMore;

    private Recording(Object request) {
        this.request = request;
    }

    static Recording of(Object matcher, Object request) {
        Recording recording = new Recording(request);
        Object recorded = Proxy.newProxyInstance(
                request.getClass().getClassLoader(), request.getClass().getInterfaces(), recording);
        try {
            Boolean answer = (Boolean) SpringMethod.MATCHES.result(matcher, recorded);
            recording.answer = recording.readMore ? null : answer;
        } catch (RuntimeException needsMore) {
            recording.answer = null;
        }
        return recording;
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) {
        String name = method.getName();
        // Spring's own matchers keep the parsed path in attributes.
        boolean parsing = name.endsWith("Attribute")
                && arguments != null
                && String.valueOf(arguments[0])
                        .matches("org\\.springframework\\.web\\.util\\..*|.*\\.servlet\\.include\\..*");
        boolean ofPath = name.matches("get(RequestURI|ServletPath|PathInfo|HttpServletMapping)");
        readPath |= ofPath || parsing;
        readMethod |= name.equals("getMethod");
        readMore |= !ofPath && !parsing && !name.matches("get(Method|ContextPath|DispatcherType|CharacterEncoding)");
        return ReflectionUtils.invokeMethod(method, request, Objects.requireNonNullElse(arguments, new Object[0]));
    }
}
