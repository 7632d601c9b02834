package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.model.Fingerprint;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.security.Key;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The making of one fingerprint: the values that code reads, and what the code that it covers may do. */
final class Printer {
    private static final Pattern BEAN_CALL = Pattern.compile("@(\\w+)\\??\\.(\\w+)");
    private static final String CLOSED = "a library's object";

    final Fingerprints prints;
    final Set<String> calls = new HashSet<>();
    final Set<Class<?>> annotations = new HashSet<>();
    final Set<String> texts = new HashSet<>();
    boolean refuses;
    boolean writes;
    boolean usesState;
    boolean hasOwnCode;
    final LibraryWalk libraries;

    private final Classes classes;
    private final Set<Field> starting = new HashSet<>();

    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, String> ownObjects = new IdentityHashMap<>();

    Printer(Fingerprints prints) {
        this.prints = prints;
        this.classes = prints.classes;
        this.libraries = new LibraryWalk(this, seen);
    }

    Printed finish(String code) {

        return new Printed(
                new Fingerprint(Fingerprint.hashOf(code), libraries.hashOfSettings()),
                new Traits(calls, refuses, writes, usesState, annotations, texts),
                hasOwnCode);
    }

    String root(Object object) {
        Object target = Beans.targetOf(prints.beans.real(object));
        return classes.owns(target)
                ? ownRoot(target)
                : LibraryWalk.isOpen(target, target)
                        ? libraries.of(target, target.getClass())
                        : valueOf(target, "", null, this::ownRoot);
    }

    /** An object of the application's that a library holds, and may call by any method that it knows. */
    String ownRoot(Object object) {
        String known = ownObjects.putIfAbsent(object, "a cycle");
        if (known == null) {
            known = Fingerprint.hashOf(new CodeWalk(this).fromCallbacksOf(object));
            ownObjects.put(object, known);
        }
        return known;
    }

    /** The hashes of the bean methods that an expression names. */
    List<String> beansCalledBy(String expression) {
        return BEAN_CALL
                .matcher(expression)
                .results()
                .map(call -> checkerOf(call.group(1), call.group(2)))
                .toList();
    }

    private String checkerOf(String bean, String method) {
        Object checker = prints.beans.named(bean);
        if (checker == null) {
            return "";
        }
        Object target = Beans.targetOf(checker);
        return classes.owns(target)
                ? Fingerprint.hashOf(
                        new CodeWalk(this).from(target, classes.bodiesNamed(ClassUtils.getUserClass(target), method)))
                : "";
    }

    boolean isOwnPrint(String print) {
        return ownObjects.containsValue(print);
    }

    /** A field that the application's code reads. The function names an object of the application's. */
    String fieldOf(Field field, @Nullable Object holder, Function<Object, String> own) {
        if (field.getDeclaringClass().getName().startsWith("java.") && holder != null) {
            return field.getName();
        }
        if (prints.states.isState(
                field, holder == null ? field.getDeclaringClass() : ClassUtils.getUserClass(holder))) {
            usesState = true;
            return "state from " + startOf(field, holder);
        }
        String property = prints.secrets().standInFor(field);
        if (property != null || !field.trySetAccessible()) {
            return Objects.requireNonNullElse(property, field.getName());
        }
        Object value = ReflectionUtils.getField(field, holder);
        if (value != null && prints.isFilledElsewhere(value)) {
            usesState = true;
            return "state from " + startOf(field, holder);
        }
        String text = valueOf(value, field.getName(), field.getDeclaringClass(), own);
        // What cannot be looked into counts by what it was made from.
        return text.contains(CLOSED)
                        && value != null
                        && !prints.isBean(value)
                        && classes.isOwn(field.getDeclaringClass())
                ? text + startOf(field, holder)
                : text;
    }

    /** The constants, settings and files from which a field is filled. */
    String startOf(Field field, @Nullable Object holder) {
        Starts.Start start = prints.starts.startOf(field);
        return Stream.concat(
                                start.texts().stream()
                                        .map(text -> prints.secrets().resolve(text)
                                                + prints.outside.fileOf(
                                                        prints.secrets().expand(text))),
                                start.fields().stream()
                                        .filter(other -> Modifier.isStatic(other.getModifiers())
                                                || other.getDeclaringClass().isInstance(holder))
                                        .filter(other -> !prints.states.isState(other, other.getDeclaringClass())
                                                && starting.add(other))
                                        .map(other -> fieldOf(
                                                other,
                                                Modifier.isStatic(other.getModifiers()) ? null : holder,
                                                own -> "an object")))
                        .toList()
                + prints.outside.boundTo(field);
    }

    /** A value that the application's code holds, under a name and in a class if it has those. */
    String valueOf(@Nullable Object given, String name, @Nullable Class<?> holder, Function<Object, String> own) {
        if (given == null) {
            return "null";
        }
        Object value = Beans.targetOf(prints.beans.real(given));
        if (value instanceof String text) {
            return "'"
                    + (holder != null
                                    && classes.isOwn(holder)
                                    && classes.fileOf(holder).spells(text)
                            ? text
                            : prints.secrets().maskForHash(name, text))
                    + "'";
        }
        if (classes.owns(value) && !(value instanceof Advised)) {
            return (value instanceof Enum<?> constant ? constant.name() : "") + own.apply(value);
        }
        String scalar = scalarOf(value, name);
        if (scalar != null) {
            return scalar;
        }
        List<@Nullable Object> elements = Values.elementsOf(value);
        if (elements == null) {
            return isOwnInterface(given)
                    ? own.apply(given)
                    : LibraryWalk.isOpen(value, null) ? libraries.of(value, value.getClass()) : closedOf(value);
        }
        if (!seen.add(value)) {
            return "a cycle";
        }
        Stream<String> each = elements.stream().map(element -> valueOf(element, name, holder, own));
        String all = (Values.isUnordered(value) ? each.sorted() : each).toList().toString();
        seen.remove(value);
        Comparator<?> order = value instanceof SortedSet<?> set
                ? set.comparator()
                : value instanceof SortedMap<?, ?> map ? map.comparator() : null;
        return order == null
                ? all
                : all + " by "
                        + (classes.owns(order)
                                ? own.apply(order)
                                : order.getClass().getSimpleName().replaceFirst("\\$\\$.*", ""));
    }

    /** A repository, or another interface of the application's that a framework implements. */
    boolean isOwnInterface(Object object) {
        return (Proxy.isProxyClass(object.getClass()) || object instanceof Advised)
                && Classes.supertypesOf(object.getClass()).stream().skip(1).anyMatch(classes::isOwn);
    }

    /** Which data source or client it is differs between a test and production. */
    private String closedOf(Object value) {
        usesState |= !LibraryWalk.isInfrastructure(value);
        return CLOSED;
    }

    @Nullable
    String scalarOf(Object value, String name) {
        if (value instanceof Number
                || value instanceof Boolean
                || value instanceof Character
                || value instanceof AtomicBoolean
                || value instanceof Duration
                || value instanceof LocalDate
                || value instanceof LocalTime
                || value instanceof Period) {
            return value.toString();
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        if (value instanceof Class<?> type) {
            Stream.of(type).filter(Class::isAnnotation).forEach(annotations::add);
            return type.getSimpleName();
        }
        if (value instanceof byte[] || value instanceof char[] || value instanceof Key) {
            return "a secret";
        }
        String text = Values.textOf(value);
        return text == null ? null : prints.secrets().maskForHash(name, text);
    }
}
