package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassIndex;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.print.Annotations;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.print.Printed;
import dev.prevet.audit.internal.spring.Readers;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/**
 * The application's code that looks at the caller, and that a library may call outside the way which the audit follows:
 * converters, validators, serializers, listeners, exception handlers, the constructors and accessors of a form or a result, and any method with an
 * annotation that is not known to be inert.
 */
final class Callbacks {
    /** These do not make a library call a method for a request. */
    private static final Pattern INERT = Pattern.compile(
            "(java|kotlin|lombok|io\\.(swagger|micrometer)|org\\.(jspecify|jetbrains|aspectj)|(jakarta|javax)\\.(annotation|inject|transaction))\\..*"
                    + "|org\\.springframework\\.(lang|core|aot|beans|context\\.annotation|cache|scheduling|transaction\\.annotation|security|retry|resilience)\\..*"
                    + "|org\\.springframework\\.web\\.bind\\.annotation\\.(\\w*Mapping|Response\\w+|CrossOrigin)");

    private static final List<String> BINDS = List.of("setAllowedFields", "setDisallowedFields");

    private static final Pattern SELECTS = Pattern.compile("(supports|can|applies|matches)(\\p{Lu}.*)?");

    /** A validator refuses by its answer. */
    private static final Pattern VALIDATES = Pattern.compile("isValid|@Assert(True|False)");

    private final Readers readers;
    private final Classes classes;
    private final ClassIndex index;
    private final CallerReaders callerReaders;

    /** Making a fingerprint covers code, so all are chosen before any is made. */
    private final List<Runnable> lines = new ArrayList<>();

    private boolean refuses;

    private Callbacks(Readers readers, ClassIndex index, CallerReaders callerReaders) {
        this.readers = readers;
        this.classes = readers.prints().classes();
        this.index = index;
        this.callerReaders = callerReaders;
    }

    /** Tells whether any of them may refuse a request. */
    static boolean addTo(Readers readers) {
        Classes classes = readers.prints().classes();
        ClassIndex index = readers.prints().index();
        return new Callbacks(readers, index, CallerReaders.of(classes, index)).addAll();
    }

    private boolean addAll() {
        Map<Class<?>, Beans.Entry> beans = new HashMap<>();
        readers.beans().entries().forEach(entry -> beans.putIfAbsent(ClassUtils.getUserClass(entry.type), entry));
        for (Class<?> type : callerReaders.candidates()) {
            orWhole(type, () -> examine(type, beans.get(type)));
        }
        Set<Body> ofBeans = new HashSet<>();
        for (Beans.Entry entry : readers.beans().entries()) {
            Object bean = entry.singleton;
            if (bean != null && Lambdas.isLambda(bean) && classes.owns(bean)) {
                ofBeans.addAll(classes.entriesOf(bean));
                if (classes.entriesOf(bean).stream().anyMatch(this::counts)) {
                    lines.add(() -> readers.deciders().of(Decider.Kind.CALLBACK, bean));
                }
            }
        }
        for (Class<?> type : callerReaders.candidates()) {
            Stream.ofNullable(beans.get(type))
                    .forEach(bean -> orWhole(type, () -> examineLambdas(type, bean, ofBeans)));
        }
        index.mentioning(List.of("security/core/userdetails/User"))
                .forEach(type -> orWhole(type, () -> examineAccount(type)));
        index.mentioning(BINDS).forEach(type -> orWhole(type, () -> examineBinder(type, beans.get(type))));
        lines.forEach(Runnable::run);
        return refuses;
    }

    /** Reflection fails on a class if one of its methods names a library that is absent, though the others can run. */
    private void orWhole(Class<?> type, Runnable examination) {
        try {
            examination.run();
        } catch (LinkageError | TypeNotPresentException | IllegalStateException lacksALibrary) {
            List<Body> code = classes.fileOf(type).bodies(method -> true);
            if (code.stream().anyMatch(this::counts)) {
                refuses |= code.stream().anyMatch(Body::mayThrow);
                lines.add(() -> readers.deciders().ofUnreadable(Decider.Kind.CALLBACK, type));
            }
        }
    }

    private void examine(Class<?> type, Beans.@Nullable Entry bean) {
        if (bean == null
                && !Modifier.isAbstract(type.getModifiers())
                && MergedAnnotations.from(type).isPresent(Component.class)) {
            return;
        }
        if (bean == null || !bean.scope().isEmpty()) {
            // A library makes such an object for a request.
            classes.setupOf(type).stream()
                    .filter(body -> !body.name().equals("<clinit>") && counts(body))
                    .forEach(body -> choose(body, "", null));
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
                            || (bean == null && isAccessor(method)))
                    && (counts(body) || selectsFor(type, body))) {
                choose(body, annotationsOf(method), bean);
            }
        }
    }

    /** A library asks such a method before it calls one that reads the caller. */
    private boolean selectsFor(Class<?> type, Body body) {
        return SELECTS.matcher(body.name()).matches()
                && !readers.prints().hasCovered(body)
                && classes.callbacksOf(type).stream()
                        .flatMap(method -> Stream.ofNullable(classes.bodyOf(type, Classes.descriptorOf(method))))
                        .anyMatch(callerReaders::includes);
    }

    /** What a bean makes while it is set up, it may hand to any library. */
    private void examineLambdas(Class<?> type, Beans.Entry bean, Set<Body> listed) {
        boolean configures = MergedAnnotations.from(type).isPresent(Configuration.class);
        (configures ? classes.fileOf(type).bodies(method -> !method.startsWith("lambda$")) : classes.setupOf(type))
                .stream()
                        .flatMap(this::innermostLambdasOf)
                        .filter(body -> !listed.contains(body) && counts(body))
                        .distinct()
                        .forEach(body -> choose(body, "", bean));
    }

    /** A lambda that only configures, by lambdas of its own, is left out. Its rules are read from the objects that it made. */
    private Stream<Body> innermostLambdasOf(Body body) {
        return body.lambdas.stream().flatMap(lambda -> {
            Body code = classes.ownBodyOf(
                    lambda.call().owner(), lambda.call().name() + lambda.call().descriptor());
            return code == null || code.equals(body)
                    ? Stream.empty()
                    : lambda.type().endsWith("Customizer") ? innermostLambdasOf(code) : Stream.of(code);
        });
    }

    /** It reads no caller, but says which fields of a form a request may set. */
    private void examineBinder(Class<?> type, Beans.@Nullable Entry bean) {
        classes.fileOf(type).bodies(method -> true).stream()
                .filter(body -> body.calls.stream().anyMatch(call -> BINDS.contains(call.name())))
                .forEach(body -> choose(
                        body,
                        Stream.ofNullable(body.declaration())
                                .map(this::annotationsOf)
                                .collect(Collectors.joining()),
                        bean));
    }

    /** An account that a repository loads tells Spring Security whether it may log in, and with what. */
    private void examineAccount(Class<?> type) {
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
                || index.usersOf(type).stream()
                        .flatMap(user -> classes.fileOf(user).bodies(method -> true).stream())
                        .anyMatch(body -> body.calls.stream()
                                .anyMatch(call ->
                                        call.owner().equals(name) && call.name().equals("<init>")));
        return created
                + Annotations.textOf(
                        type, annotation -> annotation.getSimpleName().matches("\\w*(Handler|Advice|Listeners?)"));
    }

    /** One of the application's own counts by the annotations on it. */
    private String annotationsOf(Method method) {
        return Annotations.textOf(
                method,
                type -> !classes.isOwn(type) && !INERT.matcher(type.getName()).matches());
    }

    private static boolean isAccessor(Method method) {
        return Modifier.isPublic(method.getModifiers())
                && !Modifier.isStatic(method.getModifiers())
                && method.getName().matches(method.getParameterCount() == 0 ? "(get|is)\\p{Lu}.*" : "set\\p{Lu}.*");
    }

    private boolean counts(Body body) {
        return !readers.prints().hasCovered(body) && callerReaders.includes(body);
    }

    private void choose(Body body, String annotations, Beans.@Nullable Entry bean) {
        lines.add(() -> {
            try {
                add(body, annotations, bean == null ? null : bean.get());
            } catch (LinkageError | TypeNotPresentException | IllegalStateException callsSuchAClass) {
                refuses = true;
                readers.deciders().ofUnreadable(Decider.Kind.CALLBACK, body.owner());
            }
        });
    }

    private void add(Body body, String annotations, @Nullable Object bean) {
        Printed printed = readers.prints().of(bean == null ? null : Beans.targetOf(bean), List.of(body));
        readers.deciders()
                .add(
                        Decider.Kind.CALLBACK,
                        Deciders.titleOf(body),
                        new Fingerprint(
                                Fingerprint.hashOf(printed.fingerprint().code()
                                        + readers.prints().withBeansOf(annotations)
                                        + parametersOf(body)
                                        + Annotations.scheduleOf(body)
                                        + registrationOf(body.owner(), bean != null)
                                        + usesOf(body.owner(), new HashSet<>())),
                                printed.fingerprint().settings()));
        refuses |= !annotations.contains("ExceptionHandler")
                && (printed.traits().refuses()
                        || VALIDATES.matcher(body.name() + annotations).find());
    }

    /** A library chooses a listener or a converter by its parameters. The application's own classes may be renamed. */
    private List<String> parametersOf(Body body) {
        return Arrays.stream(Type.getArgumentTypes(body.descriptor()))
                .map(type -> readers.prints().typeOf(type.getInternalName()))
                .toList();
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
