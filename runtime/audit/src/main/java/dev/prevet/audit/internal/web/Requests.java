package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;
import org.springframework.mock.web.MockHttpServletRequest;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;

/** Makes mock requests as the servlet container would, with no socket. They are objects, because their API differs by release. */
final class Requests {
    final Object servletContext;

    /** Where the dispatcher servlet is mapped: empty text, or a path such as {@code /api}. */
    final String prefix;

    private Requests(Object servletContext, String prefix) {
        this.servletContext = servletContext;
        this.prefix = prefix;
    }

    static Requests of(ApplicationContext context) {
        String prefix = Stream.of("dispatcherServletRegistration")
                .filter(context::containsBean)
                .map(context::getBean)
                .filter(registration -> SpringMethod.GET_PREFIX.isIn(registration))
                .map(registration -> (String) SpringMethod.GET_PREFIX.result(registration))
                .findFirst()
                .orElse("");
        return new Requests(SpringMethod.GET_SERVLET_CONTEXT.result(context), prefix);
    }

    Object of(Samples.Request request) {
        String path = request.path();
        MockHttpServletRequest mock =
                (MockHttpServletRequest) Reflect.create(MockHttpServletRequest.class.getName(), servletContext);
        mock.setMethod(request.method());
        mock.setQueryString(StringUtils.hasLength(request.query()) ? request.query() : null);
        mock.setRequestURI(UriUtils.encodePath(path, StandardCharsets.UTF_8));
        boolean mapped = !prefix.isEmpty() && path.startsWith(prefix + "/");
        mock.setServletPath(mapped ? prefix : path);
        mock.setPathInfo(mapped ? path.substring(prefix.length()) : null);
        return mock;
    }
}
