package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.Reach;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.BeansException;
import org.springframework.context.ApplicationContext;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.mvc.ParameterizableViewController;

/** What stands between a request that the filters have let through, and its answer. */
final class Handlers {
    private final ApplicationContext context;
    private final Guards guards;
    private final Logic logic;
    private final Reach reach;
    private final List<ControllerAdviceBean> advice;

    private final IdentityHashMap<HandlerMethod, Handler> known = new IdentityHashMap<>();

    /**
     * A handler.
     *
     * @param guard its own rules; null if it is no method
     * @param access what those and the methods that it calls demand
     * @param starts the same without its own rules that are asked after it has run
     */
    record Handler(@Nullable Guard guard, Access access, Access starts, SortedSet<BeanMethod> calls, Class<?> type) {}

    private Handlers(
            ApplicationContext context, Guards guards, Logic logic, Reach reach, List<ControllerAdviceBean> advice) {
        this.context = context;
        this.guards = guards;
        this.logic = logic;
        this.reach = reach;
        this.advice = advice;
    }

    static Handlers of(ApplicationContext context, Guards guards, Readers readers, List<Route> routes) {
        Reach reach = Reach.of(
                guards,
                readers,
                Objects.requireNonNull(context.getClassLoader()),
                routes.stream()
                        .<Class<?>>map(route -> route.handler() instanceof HandlerMethod method
                                ? method.getBeanType()
                                : route.handler().getClass())
                        .toList());
        return new Handlers(context, guards, readers.logic(), reach, ControllerAdviceBean.findAnnotatedBeans(context));
    }

    Handler of(Object handler) {
        if (!(handler instanceof HandlerMethod method)) {
            return unread(handler.getClass(), handler instanceof ParameterizableViewController);
        }
        return known.computeIfAbsent(
                Objects.requireNonNullElse(method.getResolvedFromHandlerMethod(), method), this::read);
    }

    private Handler read(HandlerMethod method) {
        Object bean;
        try {
            bean = method.getBean() instanceof String name ? context.getBean(name) : method.getBean();
        } catch (BeansException outOfScope) {
            Guard unknown = guards.unknown(method.getBeanType(), method.getMethod());
            return new Handler(unknown, unknown.access(), unknown.access(), new TreeSet<>(), method.getBeanType());
        }
        if (Reflect.extendsStock(bean, "OperationHandler")) {
            return unread(
                    bean.getClass(),
                    guards.all().stream()
                            .noneMatch(guard -> MergedAnnotations.from(guard.type())
                                    .isPresent("org.springframework.boot.actuate.endpoint.annotation.Endpoint")));
        }
        Guard guard = guards.of(bean, method.getMethod());
        Reach.Result behind = reach.from(
                bean,
                guard,
                () -> advice.stream()
                        .filter(each -> each.isApplicableToBeanType(method.getBeanType()))
                        .map(ControllerAdviceBean::resolveBean)
                        .toList());
        return new Handler(
                guard,
                guard.access().and(behind.access()),
                guard.starts().and(behind.access()),
                behind.calls(),
                guard.type());
    }

    private Handler unread(Class<?> type, boolean harmless) {
        Access access = harmless || !guards.hasRules() ? logic.constant(true) : logic.unread("what its handler calls");
        return new Handler(null, access, access, new TreeSet<>(), type);
    }
}
