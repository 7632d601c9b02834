package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Samples;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.nio.charset.StandardCharsets;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/** Makes mock requests as the servlet container would, with no socket. They are objects, because their API differs by release. */
final class Requests {
    static final String FIRST = "REQUEST";

    final Object servletContext;

    /** Where the dispatcher servlet is mapped: empty text, or a path such as {@code /api}. */
    final String prefix;

    /** How the container came to send the request: REQUEST, or the kind of a second dispatch. */
    final String dispatch;

    /** Whether the requests go to Actuator's own port. */
    final boolean management;

    private final String contextPath;

    private Requests(Object servletContext, String contextPath, String prefix, String dispatch, boolean management) {
        this.servletContext = servletContext;
        this.contextPath = contextPath;
        this.prefix = prefix;
        this.dispatch = dispatch;
        this.management = management;
    }

    static Requests of(Readers readers) {
        String prefix = Stream.ofNullable(readers.beans().named("dispatcherServletRegistration"))
                .filter(registration -> SpringMethod.GET_PREFIX.isIn(registration))
                .map(registration -> (String) SpringMethod.GET_PREFIX.result(registration))
                .findFirst()
                .orElse("");
        String contextPath = readers.formatOne()
                ? ""
                : readers.beans()
                        .environment()
                        .getProperty("server.servlet.context-path", "")
                        .replaceFirst("/$", "");
        return new Requests(
                SpringMethod.GET_SERVLET_CONTEXT.result(readers.beans().context()), contextPath, prefix, FIRST, false);
    }

    Requests dispatchedBy(String type) {
        return new Requests(servletContext, contextPath, prefix, type, management);
    }

    Requests toManagementPort() {
        return new Requests(servletContext, "", "", dispatch, true);
    }

    static Shape placeOf(Object request) {
        MockHttpServletRequest mock = (MockHttpServletRequest) request;
        return Shape.of(mock.getMethod(), mock.getServletPath() + Objects.toString(mock.getPathInfo(), ""));
    }

    Object of(Samples.Request request) {
        String path = request.path();
        MockHttpServletRequest mock =
                (MockHttpServletRequest) Reflect.create(MockHttpServletRequest.class.getName(), servletContext);
        mock.setMethod(request.method());
        mock.setQueryString(StringUtils.hasLength(request.query()) ? request.query() : null);
        mock.setContextPath(contextPath);
        if (!dispatch.equals(FIRST)) {
            SpringMethod.SET_DISPATCHER_TYPE.call(
                    mock,
                    Reflect.constant(
                            SpringMethod.GET_DISPATCHER_TYPE
                                    .result(mock)
                                    .getClass()
                                    .getName(),
                            dispatch));
        }
        mock.setRequestURI(contextPath + UriUtils.encodePath(path, StandardCharsets.UTF_8));
        boolean mapped = !prefix.isEmpty() && path.startsWith(prefix + "/");
        mock.setServletPath(mapped ? prefix : path);
        mock.setPathInfo(mapped ? path.substring(prefix.length()) : null);
        return mock;
    }
}
