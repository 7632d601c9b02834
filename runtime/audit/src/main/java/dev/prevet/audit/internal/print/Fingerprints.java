package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassFile;
import dev.prevet.audit.internal.code.ClassIndex;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Op;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Type;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Makes the fingerprints of one audit. docs/audit-lock.md says what they cover. */
public final class Fingerprints {
    final Beans beans;
    final Classes classes;
    final States states;
    final Starts starts;
    final Outside outside;
    private final Secrets secrets;

    /** The application's objects that some fingerprint has covered. */
    final Set<Object> covered = Collections.newSetFromMap(new IdentityHashMap<>());

    private final IdentityHashMap<Object, Printed> ofObjects = new IdentityHashMap<>();
    private final IdentityHashMap<Object, Map<List<Body>, Printed>> ofMethods = new IdentityHashMap<>();
    private final Set<Body> coveredMethods = new HashSet<>();
    private final List<ClassFile> configurations;
    private final Map<Class<?>, List<Beans.Entry>> beansByClass;
    private final Map<Body, Marks> marks = new HashMap<>();
    private @Nullable Set<String> calledByConfiguration;
    private @Nullable ClassIndex index;

    public Fingerprints(Beans beans, Classes classes) {
        this.beans = beans;
        this.classes = classes;
        this.configurations = beans.entries().stream()
                .<Class<?>>map(entry -> ClassUtils.getUserClass(entry.type))
                .filter(type ->
                        classes.isOwn(type) && MergedAnnotations.from(type).isPresent(Configuration.class))
                .distinct()
                .map(classes::fileOf)
                .toList();
        this.beansByClass = beans.entries().stream()
                .collect(Collectors.groupingBy(entry -> ClassUtils.getUserClass(
                        entry.singleton instanceof Advised proxy
                                ? AopProxyUtils.ultimateTargetClass(proxy)
                                : entry.type)));
        this.states = new States(classes, this::isCalledByConfiguration, this::configurationMethods);
        this.starts = new Starts(classes, states, this::configurationMethods);
        this.secrets =
                new Secrets(beans.environment(), text -> configurations.stream().anyMatch(file -> file.spells(text)));
        this.outside = new Outside(secrets, beans.loader());
    }

    private boolean isCalledByConfiguration(Body body) {
        if (calledByConfiguration == null) {
            calledByConfiguration = configurations.stream()
                    .flatMap(file -> file.bodies(method -> !method.startsWith("lambda$")).stream())
                    .flatMap(each -> each.calls.stream())
                    .filter(call -> call.step() >= 0)
                    .map(call -> call.owner() + "." + call.name())
                    .collect(Collectors.toSet());
        }
        return calledByConfiguration.contains(Type.getInternalName(body.owner()) + "." + body.name());
    }

    /** The methods of the application's {@code @Configuration} classes, with their lambdas. */
    public List<Body> configurationMethods() {
        return configurations.stream()
                .flatMap(file -> file.bodies(method -> true).stream())
                .toList();
    }

    public ClassIndex index() {
        if (index == null) {
            index = ClassIndex.of(classes);
        }
        return index;
    }

    /** Whether code is harmless in this application. The logging context is, unless some code reads it back. */
    public boolean isIdle(Traits traits) {
        return traits.isIdle()
                && !(traits.calls(".*\\.MDC\\.(put|set|remove|clear).*")
                        && index().mentioning(List.of("org/slf4j/MDC")).stream()
                                .flatMap(type -> classes.fileOf(type).bodies(method -> true).stream())
                                .flatMap(body -> body.flow().steps().stream().map(body.flow()::op))
                                .anyMatch(op -> op instanceof Op.Call call
                                        && call.title().equals("org.slf4j.MDC.get")));
    }

    public Secrets secrets() {
        return secrets;
    }

    public Classes classes() {
        return classes;
    }

    /** Notes that a method's dealings with the caller are in some fingerprint. */
    public void cover(Body method) {
        coveredMethods.add(method);
    }

    public boolean hasCovered(Body method) {
        return coveredMethods.contains(method);
    }

    public boolean hasCovered(Object bean) {
        return covered.contains(Beans.targetOf(bean));
    }

    /** Of an object that a library calls, with all that it holds. */
    public Printed of(Object object) {
        return ofObjects.computeIfAbsent(object, unused -> {
            Printer printer = new Printer(this);
            return printer.finish(printer.root(object));
        });
    }

    /** Of some methods. The receiver is null where it is not known. */
    public Printed of(@Nullable Object receiver, List<Body> methods) {
        return ofMethods.computeIfAbsent(receiver, unused -> new HashMap<>()).computeIfAbsent(methods, unused -> {
            Printer printer = new Printer(this);
            return printer.finish(new CodeWalk(printer).from(receiver, methods));
        });
    }

    /** The text of some annotations, followed by the hashes of the bean methods that their SpEL calls. */
    public String withBeansOf(String annotations) {
        return annotations.contains(".")
                ? annotations + String.join("", new Printer(this).beansCalledBy(annotations))
                : annotations;
    }

    /** What a field counts as where code reads it: its value if it is a setting. The holder is null for a static one. */
    public String settingOf(Field field, @Nullable Object holder) {
        Printer printer = new Printer(this);
        return printer.finish(printer.fieldOf(field, holder, own -> "an object"))
                .fingerprint()
                .code();
    }

    /** The object that a field holds if it is a setting, and otherwise null. */
    public @Nullable Object objectIn(Field field, @Nullable Object holder) {
        boolean state =
                states.isState(field, holder == null ? field.getDeclaringClass() : ClassUtils.getUserClass(holder));
        Object value = state || !field.trySetAccessible() ? null : ReflectionUtils.getField(field, holder);
        return value == null ? null : Beans.targetOf(beans.real(value));
    }

    /** What a constant may stand for outside the code: properties, or a file on the class path. Empty text for any other instruction. */
    public String outsideOf(Op op) {
        String text = Outside.textOf(op);
        return text == null ? "" : outside.propertiesOf(text) + outside.fileOf(text);
    }

    /** How a call reads that leads to no code of the application's. A repository's method is its query. */
    public String textOfCall(Op.Call call) {
        Class<?> owner = classes.find(call.owner());
        Method declared = owner != null && classes.isOwn(owner) ? Classes.methodOf(owner, call.method()) : null;
        return textOfLibrary(call) + (declared == null ? "" : Annotations.queryOf(declared));
    }

    /** A library's type goes by its simple name, which is alike in both servlet APIs. One of the application's goes by the library types above it. */
    public String typeOf(String internalName) {
        Class<?> type = classes.find(internalName);
        if (type == null || !classes.isOwn(type)) {
            return internalName.replaceFirst(".*[/$]", "");
        }
        return Classes.supertypesOf(type).stream()
                .filter(above -> !classes.isOwn(above))
                .map(Class::getSimpleName)
                .filter(name -> name.matches(".*(Exception|Error)"))
                .toList()
                .toString();
    }

    /** The text of an instruction that refers to no member, or null. */
    public @Nullable String textOf(Op op) {
        if (op instanceof Op.Constant constant) {
            return constant.value().getClass().getSimpleName() + " " + constant.value();
        }
        if (op instanceof Op.Create created) {
            return "new " + typeOf(created.type());
        }
        if (op instanceof Op.Cast cast) {
            return "cast " + typeOf(cast.type());
        }
        if (op instanceof Op.Named named) {
            Class<?> type = classes.find(named.type());
            int subtypes = type != null && classes.isOwn(type)
                    ? index().subtypesOf(type).size()
                    : 0;
            return "class " + named.type().replaceFirst(".*[/$]", "") + (subtypes == 0 ? "" : " with " + subtypes);
        }
        if (op instanceof Op.Plain plain) {
            return plain.text();
        }
        return op instanceof Op.Return ? "return" : op instanceof Op.Throw ? "throw" : null;
    }

    /** A method's own instructions, without the members that they name. Empty text for none. */
    String outlineOf(@Nullable Body body) {
        return body == null
                ? ""
                : body.flow().steps().stream()
                        .map(step -> Objects.requireNonNull(body.flow().op(step)))
                        .map(op -> op instanceof Op.Constant
                                ? textOf(op)
                                : op.getClass().getSimpleName())
                        .collect(Collectors.joining(" "));
    }

    /** How a call of a library's method reads. */
    public String textOfLibrary(Op.Call call) {
        return typeOf(call.owner()) + "." + call.name()
                + Arrays.stream(Type.getArgumentTypes(call.descriptor()))
                        .map(type -> type.getClassName().replaceFirst(".*[.$]", ""))
                        .toList();
    }

    /** The definitions of the beans of an object's class. */
    Stream<Beans.Entry> definitionsOf(Object object) {
        return beansByClass.getOrDefault(ClassUtils.getUserClass(object), List.of()).stream();
    }

    /** What a proxy adds to a method. A cache in front of a helper changes its answers. */
    record Marks(String caching, boolean hasRule) {}

    Marks marksOf(Body body) {
        return marks.computeIfAbsent(body, unused -> {
            Method method = body.name().startsWith("lambda$") ? null : body.declaration();
            return method == null
                    ? new Marks("", false)
                    : new Marks(
                            Annotations.textOf(method, type -> type.getName().startsWith("org.springframework.cache.")),
                            Annotations.hasRule(method));
        });
    }

    /** Whether a collection is a bean, which some other bean changes. */
    @SuppressWarnings("ReferenceEquality")
    boolean isFilledElsewhere(Object value) {
        return (value instanceof Collection || value instanceof Map)
                && beans.entries().stream().anyMatch(entry -> entry.singleton == value)
                && beans.entries().stream()
                        .flatMap(entry -> Stream.ofNullable(entry.singleton))
                        .map(Beans::targetOf)
                        .filter(classes::owns)
                        .anyMatch(bean -> Arrays.stream(
                                        ClassUtils.getUserClass(bean).getDeclaredFields())
                                .anyMatch(field -> field.trySetAccessible()
                                        && ReflectionUtils.getField(field, bean) == value
                                        && states.isState(field, ClassUtils.getUserClass(bean))));
    }

    boolean isBean(Object object) {
        return beansByClass.containsKey(ClassUtils.getUserClass(object));
    }
}
