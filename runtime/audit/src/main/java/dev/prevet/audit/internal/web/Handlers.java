package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Forward;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Guards;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.method.Reach;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import dev.prevet.audit.internal.spring.SpringField;
import dev.prevet.audit.internal.spring.SpringMethod;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.SynthesizingMethodParameter;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.method.ControllerAdviceBean;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.mvc.ParameterizableViewController;
import org.springframework.web.servlet.resource.ResourceHttpRequestHandler;

/** Reads each kind of handler. */
final class Handlers {
    private static final String FORWARD = "forward:";

    private final Readers readers;
    private final Guards guards;
    private final Logic logic;
    private final Classes classes;
    private final Reach reach;
    private final Views views;
    private @Nullable List<HandlerMethodArgumentResolver> callerResolvers;
    private final List<ControllerAdviceBean> advice;
    private final IdentityHashMap<Object, Handler> known = new IdentityHashMap<>();

    private Handlers(Readers readers, Guards guards, Reach reach, Views views, List<ControllerAdviceBean> advice) {
        this.views = views;
        this.readers = readers;
        this.guards = guards;
        this.logic = readers.logic();
        this.classes = readers.prints().classes();
        this.reach = reach;
        this.advice = advice;
    }

    static Handlers of(Guards guards, Readers readers, List<Route> routes) {
        Reach reach = Reach.of(
                guards,
                readers,
                routes.stream()
                        .<Class<?>>map(route -> route.handler() instanceof HandlerMethod method
                                ? method.getBeanType()
                                : route.handler().getClass())
                        .toList());
        return new Handlers(
                readers,
                guards,
                reach,
                Views.of(readers, routes),
                readers.beans()
                        .once(
                                Handlers.class,
                                () -> ControllerAdviceBean.findAnnotatedBeans(
                                        readers.beans().context())));
    }

    Handler of(Object handler) {
        return known.computeIfAbsent(
                handler instanceof HandlerMethod method
                        ? Objects.requireNonNullElse(method.getResolvedFromHandlerMethod(), method)
                        : handler,
                this::read);
    }

    private Handler read(Object handler) {
        if (handler instanceof HandlerMethod method) {
            return readMethod(method);
        }
        if (readers.formatOne()) {
            return unread(handler.getClass(), handler instanceof ParameterizableViewController);
        }
        if (handler instanceof RepositoryRoutes.Resource resource) {
            return readRepository(resource);
        }
        if (handler instanceof Served served) {
            Object code = served.code();
            return code == null
                    ? Handler.of(Object.class, Reach.Result.of(logic.constant(true)))
                    : readObject(code, served.settings());
        }
        if (handler instanceof ParameterizableViewController view && !classes.isOwn(view.getClass())) {
            Reach.Result result = Reach.Result.of(logic.constant(true));
            Stream.ofNullable(view.getViewName())
                    .filter(name -> name.startsWith(FORWARD))
                    .forEach(name -> result.forwards().add(Forward.to(name.substring(FORWARD.length()))));
            result.forwards()
                    .addAll(Stream.ofNullable(view.getViewName())
                            .flatMap(views::forwardsTo)
                            .toList());
            noteStatus(SpringMethod.GET_STATUS_CODE.call(view), result);
            return Handler.of(handler.getClass(), result);
        }
        Object operation = operationIn(handler);
        return operation == null ? readObject(handler, "") : readOperation(operation);
    }

    /** The application's code is followed. A library's handler may hold some, or settings that decide. */
    private Handler readObject(Object handler, String settings) {
        Object target = Beans.targetOf(readers.beans().real(handler));
        Class<?> type = Classes.writtenIn(target);
        Reach.Result result =
                classes.isOwn(type) ? reach.fromCallbacksOf(handler) : Reach.Result.of(logic.constant(true));
        List<Object> parts = new ArrayList<>();
        if (Reflect.extendsStock(target, "WebSocketHttpRequestHandler")
                || Reflect.extendsStock(target, "SockJsHttpRequestHandler")) {
            Predicate<Object> ofSockets = part -> part.getClass()
                    .getName()
                    .matches("org\\.springframework\\.web\\.socket\\.(server|sockjs|handler)\\..*");
            parts.addAll(Reflect.within(
                    target,
                    part -> classes.isOwn(part.getClass())
                            || part.getClass().getSimpleName().endsWith("HandshakeInterceptor"),
                    ofSockets));
        } else if (target instanceof ResourceHttpRequestHandler files) {
            Stream.concat(files.getResourceResolvers().stream(), files.getResourceTransformers().stream())
                    .filter(classes::owns)
                    .forEach(parts::add);
        } else if (!classes.isOwn(type) && !type.getName().startsWith("org.springframework.")) {
            parts.add(target);
        }
        parts.forEach(part ->
                result.checks().add(new Check(readers.deciders().of(Decider.Kind.HANDLER, part), "", "", true)));
        (classes.isOwn(type) ? classes.callbacksOf(type) : List.<Method>of())
                .stream()
                        .map(Method::getName)
                        .filter(name -> name.matches("do(Get|Post|Put|Patch|Delete)|service"))
                        .forEach(name -> result.checks().add(new Check(Check.Kind.SERVLET_METHOD, name, "", true)));
        if (!settings.isEmpty()) {
            result.checks().add(new Check(Check.Kind.PARAMETERS, "", Fingerprint.hashOf(settings), true));
        }
        return Handler.of(type, result);
    }

    private Handler readRepository(RepositoryRoutes.Resource resource) {
        Object repository = resource.repository();
        Reach.Result any = reach.fromAnyOf(
                repository,
                Stream.concat(resource.choices().stream(), resource.others().stream())
                        .toList());
        Access needed = resource.choices().stream()
                .map(method -> guards.of(repository, method).access().bound(logic, true))
                .reduce(Access::orElse)
                .orElse(logic.constant(true));
        return Handler.of(
                Guards.typeOf(repository),
                new Reach.Result(
                        any.access().and(needed),
                        any.calls(),
                        any.checks(),
                        any.logins(),
                        any.forwards(),
                        any.readsCaller()));
    }

    /** What invokes the method of an Actuator endpoint, or null for any other handler. */
    private static @Nullable Object operationIn(Object handler) {
        return Reflect.within(
                        handler,
                        part -> Reflect.extendsStock(part, "ReflectiveOperationInvoker"),
                        part -> part.getClass()
                                .getName()
                                .matches(
                                        "org\\.springframework\\.boot\\..*(OperationHandler|OperationAdapter|Operation|CachingOperationInvoker)"))
                .stream()
                .findFirst()
                .orElse(null);
    }

    private Handler readOperation(Object invoker) {
        Object bean = readers.beans().real(SpringField.TARGET.get(invoker));
        return readMethod(
                bean, (Method) SpringMethod.GET_METHOD.result(SpringField.OPERATION_METHOD.get(invoker)), List::of);
    }

    private Handler readMethod(HandlerMethod method) {
        Object bean = method.getBean() instanceof String name
                ? readers.beans().named(name)
                : readers.beans().real(method.getBean());
        if (bean == null) {
            return Handler.of(
                    guards.unknown(method.getBeanType(), method.getMethod()),
                    Reach.Result.of(logic.constant(true)),
                    null);
        }
        if (Reflect.extendsStock(bean, "OperationHandler")) {
            Object operation = readers.formatOne() ? null : operationIn(bean);
            return operation != null
                    ? readOperation(operation)
                    : unread(
                            bean.getClass(),
                            guards.all().stream()
                                    .noneMatch(guard -> MergedAnnotations.from(guard.type())
                                            .isPresent(
                                                    "org.springframework.boot.actuate.endpoint.annotation.Endpoint")));
        }
        return readMethod(
                bean,
                method.getMethod(),
                () -> advice.stream()
                        .filter(each -> each.isApplicableToBeanType(method.getBeanType()))
                        .map(each -> readers.beans().real(each.resolveBean()))
                        .toList());
    }

    private Handler readMethod(Object bean, Method method, Supplier<List<Object>> advisers) {
        Guard guard = guards.of(bean, method);
        Parameters parameters = new Parameters(guard.method(), classes);
        Reach.Result behind = reach.from(
                bean,
                guard,
                position -> parameters.isCaller(position) || isResolvedFromCaller(guard.method(), position),
                advisers);
        if (readers.formatOne()) {
            return Handler.of(guard, behind, null);
        }
        behind.forwards().addAll(views.forwardsOf(guard.method(), guard.type()));
        boolean validatorGuards =
                behind.checks().stream().anyMatch(check -> check.name().contains(".validate"));
        behind.checks().addAll(parameters.checks(readers.prints(), validatorGuards));
        ResponseStatus declared = AnnotatedElementUtils.findMergedAnnotation(guard.method(), ResponseStatus.class);
        noteStatus(declared == null ? null : declared.code(), behind);
        return Handler.of(guard, behind, parameters);
    }

    private static void noteStatus(@Nullable Object status, Reach.Result result) {
        if (String.valueOf(status).matches("40[13]\\b.*")) {
            result.checks().add(new Check(Check.Kind.REFUSAL, "", "", false));
        }
    }

    private boolean isResolvedFromCaller(Method method, int position) {
        if (callerResolvers == null) {
            callerResolvers = Ways.ownResolversOf(readers).stream()
                    .filter(resolver -> readers.prints().of(resolver).traits().looksAtCaller())
                    .toList();
        }
        return callerResolvers.stream()
                .anyMatch(resolver -> resolver.supportsParameter(new SynthesizingMethodParameter(method, position)));
    }

    private Handler unread(Class<?> type, boolean harmless) {
        return Handler.of(
                type,
                Reach.Result.of(
                        harmless || !guards.hasRules()
                                ? logic.constant(true)
                                : logic.unread("what its handler calls")));
    }
}
