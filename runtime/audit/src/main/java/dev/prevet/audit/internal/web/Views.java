package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.method.Forward;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.SpringField;
import java.lang.reflect.Method;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.ModelAndView;
import org.springframework.web.servlet.ViewResolver;
import org.springframework.web.servlet.view.InternalResourceViewResolver;
import org.springframework.web.servlet.view.ViewResolverComposite;

/** Without a template engine, Spring MVC forwards to a view's name. If that is the path of a route, its handler runs. */
final class Views {
    private static final Pattern NO_ENGINE =
            Pattern.compile("org\\.springframework\\..*\\.(ContentNegotiating|BeanName|InternalResource)ViewResolver");

    private final List<InternalResourceViewResolver> resolvers;
    private final List<Route> routes;
    private final Classes classes;

    private Views(List<InternalResourceViewResolver> resolvers, List<Route> routes, Classes classes) {
        this.resolvers = resolvers;
        this.routes = routes;
        this.classes = classes;
    }

    static Views of(Readers readers, List<Route> routes) {
        List<Object> all = readers.beans().all(ViewResolver.class::isAssignableFrom).stream()
                .<Object>flatMap(resolver -> resolver instanceof ViewResolverComposite several
                        ? several.getViewResolvers().stream()
                        : Stream.of(resolver))
                .toList();
        boolean forwards = all.stream()
                .allMatch(resolver ->
                        NO_ENGINE.matcher(resolver.getClass().getName()).matches());
        return new Views(
                all.stream()
                        .filter(resolver -> forwards && resolver instanceof InternalResourceViewResolver)
                        .map(InternalResourceViewResolver.class::cast)
                        .toList(),
                routes,
                readers.prints().classes());
    }

    /** For the names that stand in a handler's own code. */
    List<Forward> forwardsOf(Method handler, Class<?> type) {
        boolean namesAView = (handler.getReturnType() == String.class || handler.getReturnType() == ModelAndView.class)
                && !AnnotatedElementUtils.hasAnnotation(type, ResponseBody.class)
                && !AnnotatedElementUtils.hasAnnotation(handler, ResponseBody.class);
        Body body = namesAView && classes.isOwn(type) ? classes.bodyOf(type, Classes.descriptorOf(handler)) : null;
        return body == null
                ? List.of()
                : namesIn(body.flow()).flatMap(this::forwardsTo).toList();
    }

    private static Stream<String> namesIn(Flow flow) {
        return flow.steps().stream()
                .flatMap(step -> flow.op(step) instanceof Op.Return
                        ? flow.rootsOf(step, 0).stream()
                        : flow.op(step) instanceof Op.Call call
                                        && call.title().matches(".*\\.ModelAndView\\.(<init>|setViewName)")
                                ? flow.rootsOf(step, 1).stream()
                                : Stream.empty())
                .flatMap(root -> flow.op(root) instanceof Op.Constant name
                        ? Stream.of(name.value().toString())
                        : Stream.empty());
    }

    Stream<Forward> forwardsTo(String view) {
        return resolvers.stream()
                .map(resolver -> SpringField.VIEW_PREFIX.get(resolver) + view + SpringField.VIEW_SUFFIX.get(resolver))
                .filter(path -> !view.contains(":") && path.startsWith("/"))
                .filter(path -> routes.stream()
                        .anyMatch(route -> route.handler() instanceof HandlerMethod
                                && !route.shape().overlap(Shape.of(null, path)).isEmpty()))
                .map(Forward::to);
    }
}
