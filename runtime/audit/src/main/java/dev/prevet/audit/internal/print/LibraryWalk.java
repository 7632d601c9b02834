package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.beans.Beans;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.model.Fingerprint;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.Advised;
import org.springframework.expression.Expression;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.userdetails.UserDetails;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/**
 * Writes out the objects of libraries that one fingerprint covers. Their fields differ by release, so they go into the
 * settings. Only texts that are not a library's own defaults go into the part that outlasts an upgrade.
 */
final class LibraryWalk {
    private static final Pattern SECURITY_LIBRARY = Pattern.compile(
            "org\\.springframework\\.(security|boot\\..*security|web\\.(cors|filter|accept|util)|util\\.function)\\..*|com\\.nimbusds\\..*|.*PathMatcher");

    /** Parts of a library's object that shape an answer, or observe, and decide nothing. The application's own still count. */
    private static final Pattern BYSTANDER = Pattern.compile(
            ".*\\.(AuthenticationEntryPoint|\\w*(Success|Failure|Denied|Logout)Handler|RedirectStrategy|RequestCache|\\w*EventPublisher|SecurityContextHolderStrategy"
                    + "|PortResolver|PortMapper|HeaderWriter|\\w*ObservationConvention|\\w*KeyGenerator|SecurityExpressionHandler)");

    private static final Pattern INFRASTRUCTURE = Pattern.compile(
            ".*\\.(BeanFactory|Environment|ServletContext|FilterConfig|ServletConfig|Log|Logger|MessageSourceAccessor|ObservationRegistry|Clock|Temporal|Date|ClassLoader|Thread|ThreadLocal|ObjectPostProcessor|SecurityBuilder|SecurityConfigurer)");

    /** Labels, and an encoder's list of the hashes that it knows, which grows with each release. */
    private static final Pattern IGNORED =
            Pattern.compile("beanName|toString|description|realmName|idToPasswordEncoder");

    private static final Pattern FORWARDS = Pattern.compile("errorPage|forwardUrl|useForward|forwardToDestination");

    private final Printer printer;
    private final Fingerprints prints;
    private final Classes classes;
    private final List<String> settings = new ArrayList<>();
    private final Set<Object> seen;

    LibraryWalk(Printer printer, Set<Object> seen) {
        this.printer = printer;
        this.prints = printer.prints;
        this.classes = prints.classes;
        this.seen = seen;
    }

    /** Empty text where no object was met. */
    String hashOfSettings() {
        Collections.sort(settings);
        return settings.isEmpty() ? "" : Fingerprint.hashOf(String.join("\n", settings));
    }

    static boolean isInfrastructure(Object value) {
        return Values.isA(value, INFRASTRUCTURE);
    }

    /** Whether the fields of a library's object count: those of security libraries do, and those of the library that the root is from. */
    static boolean isOpen(Object value, @Nullable Object root) {
        String name = value.getClass().getName();
        if (Proxy.isProxyClass(value.getClass()) || isInfrastructure(value)) {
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
    String of(Object object, Class<?> from) {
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
                        && !IGNORED.matcher(field.getName()).matches()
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
            String print = printer.ownRoot(value);
            lasting.add(print);
            return;
        }
        String scalar = printer.scalarOf(value, name);
        List<@Nullable Object> elements = scalar == null ? Values.elementsOf(value) : null;
        if (scalar != null) {
            settings.add(place + "=" + scalar);
            if (Values.textOf(value) != null && !isDefault(scalar, holder) && !scalar.equals("a secret")) {
                lasting.add(scalar);
            }
            if (value instanceof Expression) {
                lasting.addAll(printer.beansCalledBy(scalar));
            }
        } else if (elements != null) {
            readElements(value, elements, place, name, holder, root, lasting);
        } else if (value instanceof UserDetails user) {
            lasting.add(user.getUsername()
                    + new TreeSet<>(AuthorityUtils.authorityListToSet(user.getAuthorities()))
                    + List.of(
                            user.isEnabled(),
                            user.isAccountNonLocked(),
                            user.isAccountNonExpired(),
                            user.isCredentialsNonExpired()));
        } else if (Values.isA(value, BYSTANDER) && !forwards(value)) {
            if (name.equals("eventPublisher")
                    && value.getClass().getSimpleName().equals("NullEventPublisher")) {
                // No listener hears of a login, so none can refuse it.
                settings.add(place + " is silent");
            }
            readOwnPartsOf(value, root, lasting);
        } else if (isOpen(value, root)) {
            settings.add(place + "="
                    + (Lambdas.isLambda(value)
                            ? "a lambda"
                            : value.getClass().getSimpleName().replaceFirst("\\$\\$.*", "")));
            if (forwards(value)) {
                printer.calls.add("jakarta.servlet.RequestDispatcher.forward");
            }
            if (seen.add(value)) {
                // The texts in an encoder are its library's, and differ by release.
                boolean encoder = value.getClass().getName().startsWith("org.springframework.security.crypto.");
                readFields(value, ClassUtils.getUserClass(value), root, encoder ? new HashSet<>() : lasting);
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
                        : Values.isUnordered(container) ? "" : Integer.toString(i);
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
            all.stream().filter(printer::isOwnPrint).forEach(lasting::add);
        }
    }

    /** A handler that forwards, or holds one that does, may lead the request past the URL rules. */
    private boolean forwards(Object handler) {
        if (!Values.isA(handler, BYSTANDER) || !isOpen(handler, null)) {
            return false;
        }
        List<Object> found = new ArrayList<>();
        Deque<Object> pending = new ArrayDeque<>(List.of(handler));
        Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
        while (!pending.isEmpty()) {
            Object part = pending.pop();
            List<@Nullable Object> elements = Values.elementsOf(part);
            if (elements != null) {
                elements.stream().filter(each -> each != null && met.add(each)).forEach(pending::add);
            } else if (Values.isA(part, BYSTANDER) && isOpen(part, null)) {
                ReflectionUtils.doWithFields(
                        part.getClass(),
                        field -> {
                            Object held = field.trySetAccessible() ? ReflectionUtils.getField(field, part) : null;
                            if (held != null && !Boolean.FALSE.equals(held) && met.add(held)) {
                                (FORWARDS.matcher(field.getName()).matches() ? found : pending).add(held);
                            }
                        },
                        field -> !Modifier.isStatic(field.getModifiers()));
            }
        }
        return !found.isEmpty();
    }

    private boolean isDefault(String text, Class<?> holder) {
        return text.startsWith("org.springframework.")
                || (!holder.getName().startsWith("java.")
                        && classes.fileOf(holder).spells(text));
    }
}
