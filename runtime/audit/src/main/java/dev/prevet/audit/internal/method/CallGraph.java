package dev.prevet.audit.internal.method;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.code.Origin;
import dev.prevet.audit.internal.spring.Readers;
import dev.prevet.audit.internal.spring.Reflect;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.support.AopUtils;
import org.springframework.context.ApplicationEvent;
import org.springframework.context.ApplicationEventPublisher;
import org.springframework.context.ApplicationListener;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.event.EventListener;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.scheduling.annotation.Async;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** What each call in a body leads to, given the objects that the context really holds. */
final class CallGraph {
    /**
     * A call that may go to more beans than this is followed without the beans among its arguments, which are found
     * again by their type. Beans that pass each other on would otherwise be followed once for each combination of them.
     */
    private static final int MOST_RECEIVERS = 8;

    private static final Pattern LINKS =
            Pattern.compile("org/springframework/.*(LinkBuilder\\.methodOn|MvcUriComponentsBuilder\\.(on|controller))");

    private final Guards guards;
    private final Classes classes;
    private final Readers readers;
    private final Set<Object> beans = Collections.newSetFromMap(new IdentityHashMap<>());
    private final Set<Class<?>> beanTypes = new HashSet<>();
    private final Map<Class<?>, List<Object>> beansByType = new HashMap<>();
    private final Map<Class<?>, Set<String>> fixedMethods = new HashMap<>();
    private final Map<Frame, List<Edge>> edges = new HashMap<>();
    private final Map<List<Object>, List<Edge>> byType = new HashMap<>();
    private final Set<Body.Call> following = Collections.newSetFromMap(new IdentityHashMap<>());

    /** A body, run with the arguments that are known. They count by identity. */
    record Frame(Body body, List<@Nullable Object> arguments) {
        @Override
        public boolean equals(Object other) {
            if (!(other instanceof Frame that && body.equals(that.body) && arguments.size() == that.arguments.size())) {
                return false;
            }
            for (int i = 0; i < arguments.size(); i++) {
                if (!isSame(arguments.get(i), that.arguments.get(i))) {
                    return false;
                }
            }
            return true;
        }

        private static boolean isSame(@Nullable Object one, @Nullable Object other) {
            return one == other || (one instanceof Origin.Created && one.equals(other));
        }

        @Override
        public int hashCode() {
            Object receiver = arguments.isEmpty() ? null : arguments.get(0);
            return 31 * body.hashCode()
                    + (receiver instanceof Origin.Created ? receiver.hashCode() : System.identityHashCode(receiver));
        }
    }

    /**
     * Where a call may go.
     *
     * @param step the call's step if it goes here for certain and a denial would come back to it; otherwise -1
     * @param guard null where it passes no proxy
     * @param frame null where there is no code to follow
     * @param at the step at which the call is written, or -1 where a framework makes it
     */
    record Edge(int step, @Nullable Guard guard, @Nullable Frame frame, int at) {
        Edge(int step, @Nullable Guard guard, @Nullable Frame frame) {
            this(step, guard, frame, -1);
        }
    }

    CallGraph(Guards guards, Classes classes, Readers readers) {
        this.readers = readers;
        this.guards = guards;
        this.classes = classes;
        beans.addAll(guards.beans());
        beans.forEach(bean -> beanTypes.add(Guards.typeOf(bean)));
    }

    List<Edge> from(Frame frame) {
        return edges.computeIfAbsent(frame, unused -> {
            List<Edge> found = new ArrayList<>();
            for (Body.Call call : frame.body().calls) {
                List<Edge> ofCall = new ArrayList<>();
                if (readers.formatOne() || !isLink(call, frame.body())) {
                    follow(call, frame, ofCall);
                }
                ofCall.forEach(edge -> found.add(new Edge(edge.step, edge.guard, edge.frame, call.at())));
            }
            return found;
        });
    }

    /** A call on what {@code methodOn(..)} gives only builds a link. */
    private static boolean isLink(Body.Call call, Body body) {
        return call.virtual()
                && body.calls.stream()
                        .anyMatch(each ->
                                LINKS.matcher(each.owner() + "." + each.name()).matches())
                && body.flow().rootsOf(call.at(), 0).stream()
                        .map(body.flow()::op)
                        .map(op -> op instanceof Op.Call made
                                && LINKS.matcher(made.owner() + "." + made.name())
                                        .matches())
                        .distinct()
                        .toList()
                        .equals(List.of(true));
    }

    private void follow(Body.Call call, Frame frame, List<Edge> found) {
        Class<?> owner = classes.find(call.owner());
        // A method reference may lead back to itself through the field that holds it.
        if (owner == null || !following.add(call)) {
            return;
        }
        try {
            follow(call, owner, frame, found);
        } finally {
            following.remove(call);
        }
    }

    private void follow(Body.Call call, Class<?> owner, Frame frame, List<Edge> found) {
        List<@Nullable Object> operands = new ArrayList<>();
        call.operands().forEach(origin -> operands.add(worthKnowing(origin.in(frame.arguments()))));
        String method = call.name() + call.descriptor();
        Object receiver = call.virtual() ? operands.get(0) : null;
        if (call.name().equals("publishEvent") && ApplicationEventPublisher.class.isAssignableFrom(owner)) {
            addListeners(
                    operands.get(operands.size() - 1) instanceof Origin.Created event && !readers.formatOne()
                            ? classes.find(event.type())
                            : null,
                    found);
        } else if (receiver instanceof Origin.Created created) {
            add(call.step(), null, classes.find(created.type()), method, operands, found);
        } else if (receiver != null) {
            enter(receiver, methodOf(owner, call), method, operands, call.step(), found);
        } else if (!call.virtual() || Modifier.isFinal(owner.getModifiers())) {
            add(call.step(), null, classes.isOwn(owner) ? owner : null, method, operands, found);
            if (call.name().equals("<init>") && classes.isOwn(owner)) {
                addOverrides(owner, found);
            }
        } else if (owner.isInterface() || !owner.getName().startsWith("java.")) {
            List<Object> candidates = beansOf(owner);
            found.addAll(
                    toBeansOf(owner, call, candidates.size() > MOST_RECEIVERS ? withoutBeans(operands) : operands));
            add(
                    -1,
                    null,
                    candidates.isEmpty() && classes.isOwn(owner) && !isAbsentBean(owner) ? owner : null,
                    method,
                    operands,
                    found);
            if (Modifier.isAbstract(owner.getModifiers()) && !frame.arguments().isEmpty()) {
                addPrepared(frame.arguments().get(0), owner, method, found);
            }
        }
        if (!classes.isOwn(owner)) {
            addCallbacks(call, operands, found);
        }
    }

    /** Calls that know none of their operands share their edges. Those into a lambda depend on the calls being followed. */
    private List<Edge> toBeansOf(Class<?> owner, Body.Call call, List<@Nullable Object> operands) {
        String method = call.name() + call.descriptor();
        boolean shared = operands.stream().allMatch(Objects::isNull);
        List<Object> key = List.of(owner, method, operands.size());
        List<Edge> known = shared ? byType.get(key) : null;
        if (known != null) {
            return known;
        }
        List<Edge> found = new ArrayList<>();
        Method declared = methodOf(owner, call);
        beansOf(owner).forEach(bean -> enter(bean, declared, method, operands, -1, found));
        if (shared && beansOf(owner).stream().map(Beans::targetOf).noneMatch(Lambdas::isLambda)) {
            byType.put(key, found);
        }
        return found;
    }

    /** A component that a condition has switched off does not run. */
    private boolean isAbsentBean(Class<?> type) {
        return !readers.formatOne()
                && MergedAnnotations.from(type).isPresent(Conditional.class)
                && readers.beans().entries().stream().noneMatch(entry -> type.isAssignableFrom(entry.type));
    }

    private List<@Nullable Object> withoutBeans(List<@Nullable Object> operands) {
        List<@Nullable Object> others = new ArrayList<>(operands);
        others.replaceAll(value ->
                value != null && (beans.contains(value) || beanTypes.contains(value.getClass())) ? null : value);
        return others;
    }

    /** Whoever gets hold of a new object may call it by any of its supertypes. */
    private void addOverrides(Class<?> type, List<Edge> found) {
        List<@Nullable Object> self = Arrays.asList(new Origin.Created(Type.getInternalName(type)));
        classes.overridesOf(type).forEach(body -> found.add(new Edge(-1, null, new Frame(body, self))));
    }

    /** A library may call the function that it is given. */
    private void addCallbacks(Body.Call call, List<@Nullable Object> operands, List<Edge> found) {
        Type[] parameters = Type.getArgumentTypes(call.descriptor());
        int slot = operands.size()
                - Arrays.stream(parameters).mapToInt(Type::getSize).sum();
        // The operands of a lambda are what it captures, and not its parameters.
        for (int i = 0; call.step() >= 0 && i < parameters.length; slot += parameters[i++].getSize()) {
            Object given = operands.get(slot);
            Class<?> type = given == null || given instanceof Origin.Created
                    ? null
                    : classes.find(parameters[i].getInternalName());
            if (given != null && type != null && type.isInterface()) {
                Arrays.stream(type.getMethods())
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .sorted(Comparator.comparing(Method::toString))
                        .forEach(method ->
                                enter(given, method, Classes.descriptorOf(method), Arrays.asList(given), -1, found));
            }
        }
    }

    /** What an object made while it was set up, such as a table of actions, may be the receiver that is not known. */
    private void addPrepared(@Nullable Object holder, Class<?> wanted, String method, List<Edge> found) {
        for (Class<?> type = holder == null ? null : holder.getClass();
                type != null && classes.isOwn(type);
                type = type.getSuperclass()) {
            for (Body body : classes.setupOf(type)) {
                addLambdas(new Frame(body, Arrays.asList(holder)), wanted::isAssignableFrom, found);
                for (Body.Call call : body.calls) {
                    Class<?> made = call.name().equals("<init>") ? classes.find(call.owner()) : null;
                    if (made != null && classes.isOwn(made) && wanted.isAssignableFrom(made)) {
                        add(-1, null, made, method, Arrays.asList(new Origin.Created(call.owner())), found);
                    }
                }
            }
        }
    }

    /** Where it is not known which one a lambda is, any of its class that has its type may run. */
    private void enterLambda(Object lambda, List<Edge> found) {
        Class<?> host = hostOf(lambda.getClass());
        Op.Call target = host != null && classes.isOwn(host) && !readers.formatOne() ? Lambdas.targetOf(lambda) : null;
        Class<?> owner = target == null ? null : classes.find(target.owner());
        if (target != null && owner != null) {
            enterTarget(lambda, target, owner, found);
        } else if (host != null && classes.isOwn(host)) {
            Object self = Reflect.captured(lambda).stream()
                    .filter(host::isInstance)
                    .findFirst()
                    .orElse(null);
            classes.fileOf(host)
                    .bodies(method -> true)
                    .forEach(body ->
                            addLambdas(new Frame(body, Arrays.asList(self)), type -> type.isInstance(lambda), found));
        }
    }

    private void enterTarget(Object lambda, Op.Call target, Class<?> owner, List<Edge> found) {
        List<@Nullable Object> captured = new ArrayList<>();
        for (Object value : Lambdas.capturedBy(lambda)) {
            captured.add(worthKnowing(value));
        }
        Method declared = Classes.methodOf(owner, target.method());
        boolean virtual = declared != null && (declared.getModifiers() & (Modifier.STATIC | Modifier.PRIVATE)) == 0;
        if (virtual && !captured.isEmpty() && captured.get(0) != null) {
            enter(Objects.requireNonNull(captured.get(0)), declared, target.method(), captured, -1, found);
        } else if (virtual) {
            beansOf(owner).forEach(bean -> enter(bean, declared, target.method(), Arrays.asList(bean), -1, found));
        } else {
            add(-1, null, owner, target.method(), captured, found);
        }
    }

    /** Every method by which a framework may call an object of the application's. */
    void enterCallbacks(Object object, List<Edge> found) {
        Object target = Beans.targetOf(object);
        enterLambda(target, found);
        if (!Lambdas.isLambda(target)) {
            classes.callbacksOf(ClassUtils.getUserClass(target))
                    .forEach(method ->
                            enter(object, method, Classes.descriptorOf(method), Arrays.asList(object), -1, found));
        }
    }

    private void addLambdas(Frame frame, Predicate<Class<?>> wanted, List<Edge> found) {
        for (Body.Lambda lambda : frame.body().lambdas) {
            Class<?> type = classes.find(lambda.type());
            if (type != null && wanted.test(type)) {
                follow(lambda.call(), frame, found);
            }
        }
    }

    /** The class in which a lambda is written, or null for any other class. */
    private @Nullable Class<?> hostOf(Class<?> type) {
        int end = type.getName().indexOf("$$Lambda");
        return end < 0 ? null : classes.find(type.getName().substring(0, end));
    }

    /** Any other object would only multiply the frames. */
    private @Nullable Object worthKnowing(@Nullable Object given) {
        Object value =
                given == null || readers.formatOne() ? given : readers.beans().real(given);
        Class<?> type = value instanceof Origin.Created created
                ? classes.find(created.type())
                : value == null ? null : Objects.requireNonNullElse(hostOf(value.getClass()), value.getClass());
        return type != null
                        && (value instanceof SpringProxy
                                || classes.isOwn(type)
                                || (beans.contains(value) && !Classes.isFramework(type)))
                ? value
                : null;
    }

    private List<Object> beansOf(Class<?> type) {
        return beansByType.computeIfAbsent(
                type,
                unused -> Stream.concat(guards.beans().stream().filter(type::isInstance), lazyBeansOf(type))
                        .filter(bean -> worthKnowing(bean) != null)
                        .toList());
    }

    /** Whether a lazy bean exists yet must not matter. */
    private Stream<Object> lazyBeansOf(Class<?> type) {
        return readers.formatOne()
                ? Stream.empty()
                : readers
                        .beans()
                        .all(each -> type.isAssignableFrom(each)
                                && classes.isOwn(each)
                                && (type != Object.class || isListener(each)))
                        .stream()
                        .filter(bean -> !beans.contains(bean));
    }

    private static boolean isListener(Class<?> type) {
        return ApplicationListener.class.isAssignableFrom(type)
                || Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type))
                        .anyMatch(method -> AnnotatedElementUtils.isAnnotated(method, EventListener.class));
    }

    /** A call on an object: through its guard if it is a proxy, and then into the code of its target. */
    void enter(
            Object object,
            @Nullable Method declared,
            String method,
            List<@Nullable Object> operands,
            int step,
            List<Edge> found) {
        Guard guard = object instanceof SpringProxy
                        && declared != null
                        && declared.getDeclaringClass().isInstance(object)
                ? guards.of(object, declared)
                : null;
        Object target = object;
        while (target instanceof Advised proxy) {
            target = Guards.targetOf(proxy);
        }
        if (target != null) {
            enterLambda(target, found);
        }
        List<@Nullable Object> arguments = new ArrayList<>(operands);
        Class<?> type = target == null ? Guards.typeOf(object) : ClassUtils.getUserClass(target);
        arguments.set(0, AopUtils.isCglibProxy(object) && staysOnProxy(type, method) ? object : target);
        boolean async = guard != null
                && Stream.of(guard.method(), guard.type())
                        .anyMatch(each -> AnnotatedElementUtils.isAnnotated(each, Async.class));
        Guard notable = guard != null && (guard.isSecured() || !guard.advice().isEmpty()) ? guard : null;
        boolean skipped = notable != null && notable.mayBeSkipped();
        if (skipped) {
            found.add(new Edge(async ? -1 : step, notable, null));
        }
        add(async || skipped ? -1 : step, notable, type.isSynthetic() ? null : type, method, arguments, found);
    }

    private void add(
            int step,
            @Nullable Guard guard,
            @Nullable Class<?> type,
            String method,
            List<@Nullable Object> arguments,
            List<Edge> found) {
        Body body = type == null ? null : classes.bodyOf(type, method);
        if (guard != null || body != null) {
            found.add(new Edge(step, guard, body == null ? null : new Frame(body, arguments)));
        }
    }

    /** A class proxy cannot pass such a method on to its target, so the calls that it makes on itself are intercepted. */
    private boolean staysOnProxy(Class<?> type, String method) {
        return fixedMethods
                .computeIfAbsent(
                        type,
                        unused -> Arrays.stream(ReflectionUtils.getUniqueDeclaredMethods(type))
                                .filter(each -> (each.getModifiers() & (Modifier.FINAL | Modifier.PRIVATE)) != 0)
                                .map(Classes::descriptorOf)
                                .collect(Collectors.toSet()))
                .contains(method);
    }

    /** Where the class of the event is not known, any listener may take it. */
    private void addListeners(@Nullable Class<?> event, List<Edge> found) {
        for (Object bean : beansOf(Object.class)) {
            addAnnotated(
                    bean,
                    Set.of(EventListener.class.getName()),
                    method -> event == null
                            || method.getParameterCount() != 1
                            || method.getParameterTypes()[0].isAssignableFrom(event)
                            || ApplicationEvent.class.isAssignableFrom(method.getParameterTypes()[0])
                                    != ApplicationEvent.class.isAssignableFrom(event),
                    found);
            if (bean instanceof ApplicationListener) {
                Method method =
                        ClassUtils.getMethod(ApplicationListener.class, "onApplicationEvent", ApplicationEvent.class);
                enter(bean, method, Classes.descriptorOf(method), Arrays.asList(bean), -1, found);
            }
        }
    }

    /** Methods of a bean that a framework may call. */
    void addAnnotated(Object bean, Set<String> annotations, Predicate<Method> wanted, List<Edge> found) {
        for (Method method :
                ReflectionUtils.getUniqueDeclaredMethods(Guards.typeOf(bean), ReflectionUtils.USER_DECLARED_METHODS)) {
            if (method.getDeclaredAnnotations().length > 0
                    && wanted.test(method)
                    && annotations.stream().anyMatch(MergedAnnotations.from(method)::isPresent)) {
                enter(bean, method, Classes.descriptorOf(method), Arrays.asList(bean), -1, found);
            }
        }
    }

    private static @Nullable Method methodOf(Class<?> owner, Body.Call call) {
        return Classes.methodOf(owner, call.name() + call.descriptor());
    }
}
