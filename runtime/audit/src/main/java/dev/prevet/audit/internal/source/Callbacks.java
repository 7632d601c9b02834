package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassIndex;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.print.Traits;
import dev.prevet.audit.internal.spring.Readers;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * The application's code that looks at the caller, and that a library calls outside the way which the audit follows:
 * converters, validators, serializers, listeners, exception handlers and the getters of a result.
 */
final class Callbacks {
    private static final List<String> OF_THE_CALLER =
            List.of("SecurityContext", "security/core/Authentication", "Principal", "isUserInRole", "getRemoteUser");
    private static final Pattern CALLED = Pattern.compile(
            "\\w*Listener|ExceptionHandler|Handle(Before|After)\\w+|(Pre|Post)(Persist|Update|Remove|Load)|BatchMapping|Json\\w+|Assert(True|False)");

    private final Readers readers;
    private final Classes classes;
    private final ClassIndex index;

    /** Those that name the caller's types, or name a class that does. */
    private final Set<Class<?>> near = new LinkedHashSet<>();

    private boolean refuses;

    private Callbacks(Readers readers) {
        this.readers = readers;
        this.classes = readers.prints().classes();
        this.index = ClassIndex.of(classes);
    }

    /** Tells whether any of them may refuse a request. */
    static boolean addTo(Readers readers) {
        Callbacks callbacks = new Callbacks(readers);
        callbacks.near.addAll(callbacks.index.mentioning(OF_THE_CALLER));
        callbacks.near.addAll(callbacks.index.mentioning(callbacks.near.stream()
                .map(type -> Type.getInternalName(type) + "\n")
                .toList()));
        Map<Class<?>, Beans.Entry> beans = new HashMap<>();
        readers.beans().entries().forEach(entry -> beans.putIfAbsent(ClassUtils.getUserClass(entry.type), entry));
        List<Runnable> lines = new ArrayList<>();
        for (Class<?> type : callbacks.near) {
            try {
                callbacks.examine(type, beans.get(type), lines);
            } catch (LinkageError | TypeNotPresentException lacksALibrary) {
                // Such a class cannot run in this application.
            }
        }
        for (Beans.Entry entry : readers.beans().entries()) {
            Object bean = entry.singleton;
            if (bean != null
                    && Lambdas.isLambda(bean)
                    && callbacks.classes.owns(bean)
                    && callbacks.classes.entriesOf(bean).stream().anyMatch(callbacks::counts)) {
                lines.add(() -> readers.deciders().of(Decider.Kind.CALLBACK, bean));
            }
        }
        callbacks
                .index
                .mentioning(List.of("security/core/userdetails/User"))
                .forEach(type -> callbacks.examineAccount(type, lines));
        // Making a fingerprint covers code, so all are chosen before any is made.
        lines.forEach(Runnable::run);
        return callbacks.refuses;
    }

    private void examine(Class<?> type, Beans.@Nullable Entry bean, List<Runnable> lines) {
        if (type.isInterface()
                || (bean == null
                        && !Modifier.isAbstract(type.getModifiers())
                        && MergedAnnotations.from(type).isPresent(Component.class))) {
            return;
        }
        Set<String> overriding = classes.callbacksOf(type).stream()
                .filter(
                        method -> !method.getDeclaringClass()
                                .getName()
                                .matches(
                                        "java\\..*|org\\.springframework\\.security\\.core\\.(userdetails\\.UserDetails|Authentication)"))
                .map(Method::getName)
                .collect(Collectors.toSet());
        for (Body body :
                classes.fileOf(type).bodies(method -> !method.startsWith("<") && !method.startsWith("lambda$"))) {
            Method method = body.declaration();
            if (method != null
                    && !method.isBridge()
                    && (overriding.contains(method.getName())
                            || !annotationsOf(method).isEmpty()
                            || (bean == null && isGetter(method)))
                    && counts(body)) {
                lines.add(() -> add(body, method, bean == null ? null : bean.get()));
            }
        }
    }

    /** An account that a repository loads tells Spring Security whether it may log in, and with what. */
    private void examineAccount(Class<?> type, List<Runnable> lines) {
        List<Body> answers = UserDetails.class.isAssignableFrom(type) && !type.isInterface()
                ? classes.fileOf(type)
                        .bodies(method ->
                                method.matches("(isEnabled|is(Account|Credentials)Non\\w+|getAuthorities)\\(\\).*"))
                : List.of();
        if (answers.stream().anyMatch(body -> !readers.prints().hasCovered(body))) {
            lines.add(() -> readers.deciders()
                    .add(
                            Decider.Kind.LOGIN,
                            Deciders.titleOf(type),
                            new Fingerprint(
                                    Fingerprint.hashOf(answers.stream()
                                            .map(body -> body.name()
                                                    + readers.prints()
                                                            .of(null, List.of(body))
                                                            .fingerprint()
                                                            .code())
                                            .toList()
                                            .toString()),
                                    "")));
        }
    }

    /** How Spring comes to call the class: by its annotations, or because some code creates it. */
    private String registrationOf(Class<?> type, boolean isBean) {
        String name = Type.getInternalName(type);
        boolean created = isBean
                || index.mentioning(List.of(name + "\n")).stream()
                        .flatMap(user -> classes.fileOf(user).bodies(method -> true).stream())
                        .anyMatch(body -> body.calls.stream()
                                .anyMatch(call ->
                                        call.owner().equals(name) && call.name().equals("<init>")));
        return created
                + Annotations.textOf(
                        type, annotation -> annotation.getSimpleName().matches("\\w*(Handler|Advice|Listeners?)"));
    }

    private static String annotationsOf(Method method) {
        return Annotations.textOf(
                method, type -> CALLED.matcher(type.getSimpleName()).matches());
    }

    private static boolean isGetter(Method method) {
        return method.getParameterCount() == 0
                && Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers())
                && method.getName().matches("(get|is)\\p{Lu}.*");
    }

    private boolean counts(Body body) {
        return !readers.prints().hasCovered(body) && readsCaller(body, new HashSet<>());
    }

    private boolean readsCaller(Body body, Set<Body> seen) {
        return seen.add(body)
                && body.flow().steps().stream().map(body.flow()::op).anyMatch(op -> {
                    if (!(op instanceof Op.Call call)) {
                        return false;
                    }
                    Class<?> owner = classes.find(call.owner());
                    Body called = owner != null && near.contains(owner) ? classes.bodyOf(owner, call.method()) : null;
                    return called == null
                            ? Traits.readsCaller(call) && !call.owner().endsWith("ThreadLocal")
                            : readsCaller(called, seen);
                });
    }

    private void add(Body body, Method method, @Nullable Object bean) {
        Printed printed = readers.prints().of(bean == null ? null : Beans.targetOf(bean), List.of(body));
        String annotations = annotationsOf(method);
        readers.deciders()
                .add(
                        Decider.Kind.CALLBACK,
                        Deciders.titleOf(body),
                        new Fingerprint(
                                Fingerprint.hashOf(printed.fingerprint().code()
                                        + annotations
                                        + registrationOf(body.owner(), bean != null)
                                        + usesOf(body.owner(), new HashSet<>())),
                                printed.fingerprint().settings()));
        refuses |= !annotations.contains("ExceptionHandler")
                && (printed.traits().refuses() || method.getName().equals("isValid"));
    }

    /** The members whose annotations name the class, or are of an annotation that does. */
    private List<String> usesOf(Class<?> used, Set<Class<?>> seen) {
        List<String> uses = new ArrayList<>();
        Predicate<AnnotatedElement> names = element -> Arrays.stream(element.getDeclaredAnnotations())
                .anyMatch(each -> each.annotationType() == used
                        || AnnotationUtils.getAnnotationAttributes(each).values().stream()
                                .anyMatch(value -> value == used
                                        || (value instanceof Class<?>[] types
                                                && List.of(types).contains(used))));
        for (Class<?> user :
                seen.add(used) ? index.mentioning(List.of(Type.getDescriptor(used))) : List.<Class<?>>of()) {
            if (names.test(user)) {
                uses.addAll(user.isAnnotation() ? usesOf(user, seen) : List.of("a class"));
            }
            Arrays.stream(user.getDeclaredFields()).filter(names).forEach(field -> uses.add(field.getName()));
            Stream.concat(Arrays.stream(user.getDeclaredMethods()), Arrays.stream(user.getDeclaredConstructors()))
                    .flatMap(each ->
                            Stream.<AnnotatedElement>concat(Stream.of(each), Arrays.stream(each.getParameters())))
                    .filter(names)
                    .forEach(element -> uses.add("a member"));
        }
        return uses.stream().sorted().toList();
    }
}
