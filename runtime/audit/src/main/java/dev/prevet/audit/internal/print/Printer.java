package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Fingerprint;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.net.InetAddress;
import java.net.URI;
import java.net.URL;
import java.security.Key;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Period;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.expression.Expression;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ClassUtils;
import org.springframework.util.ObjectUtils;
import org.springframework.util.ReflectionUtils;

/**
 * The making of one fingerprint: the values that code reads, and the objects of libraries. A library's fields differ by
 * release, so they go into the settings. Only texts that are not its own defaults go into the part that outlasts an upgrade.
 */
final class Printer {
    private static final Pattern SECURITY_LIBRARY = Pattern.compile(
            "org\\.springframework\\.(security|boot\\..*security|web\\.(cors|filter|accept|util)|util\\.function)\\..*|com\\.nimbusds\\..*|.*PathMatcher");

    /** Parts of a library's object that shape an answer, or observe, and decide nothing. The application's own still count. */
    private static final Pattern BYSTANDER = Pattern.compile(
            ".*\\.(AuthenticationEntryPoint|\\w*(Success|Failure|Denied|Logout)Handler|RedirectStrategy|RequestCache|\\w*EventPublisher|SecurityContextHolderStrategy"
                    + "|PortResolver|PortMapper|HeaderWriter|\\w*ObservationConvention|\\w*KeyGenerator|SecurityExpressionHandler|UserCache)");

    private static final Pattern INFRASTRUCTURE = Pattern.compile(
            ".*\\.(BeanFactory|Environment|ServletContext|FilterConfig|ServletConfig|Log|Logger|MessageSourceAccessor|ObservationRegistry|Clock|Temporal|Date|ClassLoader|Thread|ThreadLocal|ObjectPostProcessor|SecurityBuilder|SecurityConfigurer)");
    private static final Pattern LABEL = Pattern.compile("beanName|toString|description|realmName");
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

    private final Classes classes;
    private final Set<Field> starting = new HashSet<>();
    private final List<String> settings = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    private final IdentityHashMap<Object, String> ownObjects = new IdentityHashMap<>();

    Printer(Fingerprints prints) {
        this.prints = prints;
        this.classes = prints.classes;
    }

    Printed finish(String code) {
        Collections.sort(settings);
        return new Printed(
                new Fingerprint(
                        Fingerprint.hashOf(code),
                        settings.isEmpty() ? "" : Fingerprint.hashOf(String.join("\n", settings))),
                new Traits(calls, refuses, writes, usesState, annotations, texts),
                hasOwnCode);
    }

    String root(Object object) {
        Object target = Beans.targetOf(prints.beans.real(object));
        return classes.owns(target)
                ? ownRoot(target)
                : isOpen(target, target)
                        ? libraryOf(target, target.getClass())
                        : valueOf(target, "", null, this::ownRoot);
    }

    /** An object of the application's that a library holds, and may call by any method that it knows. */
    private String ownRoot(Object object) {
        String known = ownObjects.putIfAbsent(object, "a cycle");
        if (known == null) {
            known = Fingerprint.hashOf(new CodeWalk(this).fromCallbacksOf(object));
            ownObjects.put(object, known);
        }
        return known;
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
        String text = valueOf(value, field.getName(), field.getDeclaringClass(), own);
        // What cannot be looked into counts by what it was made from.
        return text.equals(CLOSED) && value != null && !prints.isBean(value) && classes.isOwn(field.getDeclaringClass())
                ? text + startOf(field, holder)
                : text;
    }

    /** The constants, settings and files from which a field is filled. */
    String startOf(Field field, @Nullable Object holder) {
        States.Start start = prints.states.startOf(field);
        return Stream.concat(
                        start.texts().stream()
                                .map(text -> prints.secrets().resolve(text)
                                        + prints.outside.fileOf(prints.secrets().expand(text))),
                        start.fields().stream()
                                .filter(other -> Modifier.isStatic(other.getModifiers())
                                        || other.getDeclaringClass().isInstance(holder))
                                .filter(other ->
                                        !prints.states.isState(other, other.getDeclaringClass()) && starting.add(other))
                                .map(other -> fieldOf(
                                        other,
                                        Modifier.isStatic(other.getModifiers()) ? null : holder,
                                        own -> "an object")))
                .toList()
                .toString();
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
                            : prints.secrets().mask(name, text))
                    + "'";
        }
        if (classes.owns(value) && !(value instanceof Advised)) {
            return (value instanceof Enum<?> constant ? constant.name() : "") + own.apply(value);
        }
        String scalar = scalarOf(value, name);
        if (scalar != null) {
            return scalar;
        }
        List<@Nullable Object> elements = elementsOf(value);
        if (elements == null) {
            return isOwnInterface(given)
                    ? own.apply(given)
                    : isOpen(value, null) ? libraryOf(value, value.getClass()) : closedOf(value);
        }
        if (!seen.add(value)) {
            return "a cycle";
        }
        Stream<String> each = elements.stream().map(element -> valueOf(element, name, holder, own));
        String all = (isUnordered(value) ? each.sorted() : each).toList().toString();
        seen.remove(value);
        return all;
    }

    /** A repository, or another interface of the application's that a framework implements. */
    boolean isOwnInterface(Object object) {
        return (Proxy.isProxyClass(object.getClass()) || object instanceof Advised)
                && Classes.supertypesOf(object.getClass()).stream().skip(1).anyMatch(classes::isOwn);
    }

    /** Which data source or client it is differs between a test and production. */
    private String closedOf(Object value) {
        usesState |= !isA(value, INFRASTRUCTURE);
        return CLOSED;
    }

    private @Nullable String scalarOf(Object value, String name) {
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
        String text = textOf(value);
        return text == null ? null : prints.secrets().mask(name, text);
    }

    /** For the values that are no more than their text. */
    private static @Nullable String textOf(Object value) {
        if (value instanceof Pattern regex) {
            return regex.pattern() + " " + regex.flags();
        }
        if (value instanceof InetAddress address) {
            return address.getHostAddress();
        }
        if (value instanceof Expression expression) {
            return expression.getExpressionString();
        }
        if (value instanceof GrantedAuthority authority
                && value.getClass().getName().endsWith(".SimpleGrantedAuthority")) {
            return authority.getAuthority();
        }
        boolean plain = value instanceof String
                || value instanceof URI
                || value instanceof URL
                || value instanceof UUID
                || value.getClass()
                        .getName()
                        .matches(
                                "org\\.springframework\\.(http\\.(HttpMethod|MediaType)|web\\.util\\.pattern\\.PathPattern)");
        // A test's own server has another port each time.
        return plain ? value.toString().replaceAll("(//(localhost|127\\.0\\.0\\.1)):\\d+", "$1") : null;
    }

    private static boolean isUnordered(Object value) {
        return (value instanceof Set || value instanceof Map)
                && !value.getClass().getSimpleName().startsWith("Linked");
    }

    /** Null for what is no container. Objects without an order are taken by the names of their classes. */
    private static @Nullable List<@Nullable Object> elementsOf(Object value) {
        List<@Nullable Object> elements = new ArrayList<>();
        if (value.getClass().isArray()) {
            elements.addAll(Arrays.asList(ObjectUtils.toObjectArray(value)));
        } else if (!value.getClass()
                .getName()
                .matches("(java|com\\.google\\.common|kotlin|org\\.springframework\\.util)\\..*")) {
            return null;
        } else if (value instanceof Collection<?> all) {
            elements.addAll(all);
        } else if (value instanceof Map<?, ?> map) {
            elements.addAll(map.entrySet());
        } else if (value instanceof Map.Entry<?, ?> entry) {
            elements.addAll(Arrays.asList(entry.getKey(), entry.getValue()));
        } else if (value instanceof Optional<?> optional) {
            elements.add(optional.orElse(null));
        } else if (value instanceof AtomicReference<?> reference) {
            elements.add(reference.get());
        } else {
            return null;
        }
        if (isUnordered(value)) {
            elements.sort(Comparator.comparing(Printer::orderOf));
        }
        return elements;
    }

    private static String orderOf(@Nullable Object element) {
        Object key = element instanceof Map.Entry<?, ?> entry ? entry.getKey() : element;
        return key == null
                ? ""
                : key instanceof Enum<?> constant
                        ? constant.name()
                        : Objects.requireNonNullElse(textOf(key), key.getClass().getSimpleName());
    }

    private static boolean isA(Object value, Pattern types) {
        return Classes.supertypesOf(value.getClass()).stream()
                .anyMatch(type -> types.matcher(type.getName()).matches());
    }

    /** Whether the fields of a library's object count: those of security libraries do, and those of the library that the root is from. */
    private static boolean isOpen(Object value, @Nullable Object root) {
        String name = value.getClass().getName();
        if (Proxy.isProxyClass(value.getClass()) || isA(value, INFRASTRUCTURE)) {
            return false;
        }
        return Lambdas.isLambda(value)
                || SECURITY_LIBRARY.matcher(name).matches()
                || (root != null
                        && !name.startsWith("java.")
                        && (root == value || projectOf(root).equals(projectOf(value))));
    }

    private static String projectOf(Object object) {
        String name = object.getClass().getPackageName();
        return name.startsWith("org.springframework.") ? name : name.replaceFirst("^((\\w+\\.){2}\\w+)\\..*", "$1");
    }

    /** A library's object, or the part of an object that library classes declare, from the given one up. */
    String libraryOf(Object object, Class<?> from) {
        SortedSet<String> lasting = new TreeSet<>();
        seen.add(object);
        readFields(object, from, object, lasting);
        return (Lambdas.isLambda(object) ? "a lambda" : from.getSimpleName()) + lasting;
    }

    private void readFields(Object object, Class<?> from, Object root, Set<String> lasting) {
        if (Lambdas.isLambda(object)) {
            Class<?> host = Lambdas.hostOf(object);
            Op.Call target = Lambdas.targetOf(object);
            String place = host.getSimpleName() + "::"
                    + (target == null ? "" : target.name().replaceAll("\\$\\d+$", ""));
            settings.add(place);
            Lambdas.capturedBy(object).forEach(value -> read(value, place, "", host, root, lasting));
            return;
        }
        for (Class<?> type = from; type != null && !type.getName().startsWith("java."); type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                // The users of an application that keeps them in memory are written in its configuration.
                boolean users = type.getSimpleName().equals("InMemoryUserDetailsManager")
                        && field.getName().equals("users");
                if (!Modifier.isStatic(field.getModifiers())
                        && !field.getName().startsWith("$")
                        && !LABEL.matcher(field.getName()).matches()
                        && field.trySetAccessible()
                        && (users || !prints.states.isState(field, from))) {
                    read(
                            ReflectionUtils.getField(field, object),
                            type.getSimpleName() + "." + field.getName(),
                            field.getName(),
                            type,
                            root,
                            lasting);
                }
            }
        }
    }

    /** One value that a library's object holds. */
    private void read(
            @Nullable Object given, String place, String name, Class<?> holder, Object root, Set<String> lasting) {
        if (given == null) {
            return;
        }
        Object value = unobserved(Beans.targetOf(prints.beans.real(given)));
        if (classes.owns(value) && !(value instanceof Enum) && !(value instanceof Advised)) {
            String print = ownRoot(value);
            lasting.add(print);
            return;
        }
        String scalar = scalarOf(value, name);
        List<@Nullable Object> elements = scalar == null ? elementsOf(value) : null;
        if (scalar != null) {
            settings.add(place + "=" + scalar);
            if (textOf(value) != null && !isDefault(scalar, holder) && !scalar.equals("a secret")) {
                lasting.add(scalar);
            }
            if (value instanceof Expression) {
                BEAN_CALL
                        .matcher(scalar)
                        .results()
                        .forEach(call -> lasting.add(checkerOf(call.group(1), call.group(2))));
            }
        } else if (elements != null) {
            readElements(value, elements, place, name, holder, root, lasting);
        } else if (value instanceof UserDetails user) {
            lasting.add(user.getUsername()
                    + new TreeSet<>(AuthorityUtils.authorityListToSet(user.getAuthorities()))
                    + user.isEnabled());
        } else if (isA(value, BYSTANDER)) {
            readOwnPartsOf(value, root, lasting);
        } else if (isOpen(value, root)) {
            settings.add(place + "="
                    + (Lambdas.isLambda(value)
                            ? "a lambda"
                            : value.getClass().getSimpleName().replaceFirst("\\$\\$.*", "")));
            if (seen.add(value) && !isEncoder(value)) {
                readFields(value, ClassUtils.getUserClass(value), root, lasting);
            }
        }
    }

    /** Actuator has Spring Security wrap some of its objects. */
    private static Object unobserved(Object value) {
        Field inner =
                value.getClass().getName().matches("org\\.springframework\\.security\\..*\\.Observation\\w+Manager")
                        ? ReflectionUtils.findField(value.getClass(), "delegate")
                        : null;
        return inner != null && inner.trySetAccessible()
                ? Objects.requireNonNullElse(ReflectionUtils.getField(inner, value), value)
                : value;
    }

    private void readElements(
            Object container,
            List<@Nullable Object> elements,
            String place,
            String name,
            Class<?> holder,
            Object root,
            Set<String> lasting) {
        if (seen.add(container)) {
            // A map's value stands under its key, so that exchanging two is a change.
            String key =
                    container instanceof Map.Entry<?, ?> entry && entry.getKey() instanceof String text ? text : null;
            for (int i = 0; i < elements.size(); i++) {
                String at = key != null
                        ? prints.secrets().mask("", key)
                        : isUnordered(container) ? "" : Integer.toString(i);
                read(elements.get(i), place + "[" + at + "]", key != null && i > 0 ? key : name, holder, root, lasting);
            }
            seen.remove(container);
        }
    }

    private void readOwnPartsOf(Object bystander, Object root, Set<String> lasting) {
        if (isOpen(bystander, root) && seen.add(bystander)) {
            int before = settings.size();
            Set<String> all = new HashSet<>();
            readFields(bystander, ClassUtils.getUserClass(bystander), root, all);
            settings.subList(before, settings.size()).clear();
            all.stream().filter(ownObjects::containsValue).forEach(lasting::add);
        }
    }

    /** The list of the hashes that an encoder knows grows with each release. */
    private static boolean isEncoder(Object value) {
        return value.getClass().getName().startsWith("org.springframework.security.crypto.");
    }

    private boolean isDefault(String text, Class<?> holder) {
        return text.startsWith("org.springframework.")
                || (!holder.getName().startsWith("java.")
                        && classes.fileOf(holder).spells(text));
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
}
