package dev.prevet.audit.internal.print;

import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;
import org.springframework.core.env.StandardEnvironment;

/** Keeps out of the lock what is secret, and what differs from one start or machine to the next. Such a value counts by its property's name. */
public final class Secrets {
    private static final String HIDDEN = "a secret";
    private static final Pattern SECRET_NAME = Pattern.compile(
            "(?i)(?!.*(permission|role|authority|scope|claim|attribute)[._-]?keys?$).*(secret|password|passwd|passphrase|pwd|credential|token|salt|(^|[._-]|api|private|sign|signing|access|encryption|master|shared)key)s?(value|hash)?");
    private static final Pattern RANDOM = Pattern.compile(
            "(?s)(?!(\\p{Lu}\\p{Ll}{2,})+\\d{0,2}$).*(\\p{XDigit}{8}-\\p{XDigit}{4}-\\p{XDigit}{4}-|\\p{XDigit}{16}|\\$2[aby]\\$|(?=[\\w+=]*\\d)(?=[\\w+=]*\\p{Ll})(?=[\\w+=]*\\p{Lu})[\\p{Alnum}+=]{20}).*");
    /** A switch, a role or a list of paths is no secret, whatever it is called. */
    private static final Pattern NO_SECRET =
            Pattern.compile("(?i)true|false|(?-i:(ROLE|SCOPE)_\\w+)|/[a-z_*/{}.-]*(, ?/[a-z_*/{}.-]*)*");

    private static final Pattern IDENTIFIER = Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Pattern PLACEHOLDER = Pattern.compile("\\$\\{([^:}$]+)");
    private static final int SHORTEST_MATCH = 6;
    private static final int SHORTEST_RANDOM = 16;

    private final Environment environment;
    private final Predicate<String> isInSource;

    /** The properties that the application's own files give, as they are written there. */
    private final SortedMap<String, String> written = new TreeMap<>();

    private final Map<List<String>, String> masked = new HashMap<>();
    private final Set<String> fromFiles = new HashSet<>();
    private final Map<String, String> namesByValue = new HashMap<>();

    /** The UUIDs that properties give under names that suggest no secret, such as that of a group. */
    private final Set<String> identifiers = new HashSet<>();

    /** The items that the application's files spell out under such names. They are the same at each start, so a hash may cover them. */
    private final Set<String> spelled = new HashSet<>();

    /** The test tells whether a text is written in the application's configuration classes. */
    Secrets(Environment environment, Predicate<String> isInSource) {
        this.environment = environment;
        this.isInSource = isInSource;
        if (environment instanceof ConfigurableEnvironment configurable) {
            configurable.getPropertySources().stream()
                    .filter(source -> !isOfMachine(source))
                    .forEach(this::note);
        }
        for (String name : written.keySet()) {
            String value = property(name);
            if (value != null && value.length() >= SHORTEST_MATCH && isUnstable(name, 0)) {
                namesByValue.putIfAbsent(value, name);
            } else if (value != null) {
                if (fromFiles.contains(name) && value.equals(written.get(name)) && !isUnstable(name, 0)) {
                    spelled.addAll(List.of(value.split(",", -1)));
                }
                IDENTIFIER.matcher(value).results().forEach(found -> identifiers.addAll(List.of(value, found.group())));
            }
        }
    }

    private static boolean isOfMachine(PropertySource<?> source) {
        return source.getName().equals(StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME);
    }

    private void note(PropertySource<?> source) {
        if (source instanceof EnumerablePropertySource<?> listed
                && !source.getName().equals(StandardEnvironment.SYSTEM_PROPERTIES_PROPERTY_SOURCE_NAME)) {
            Arrays.stream(listed.getPropertyNames())
                    .filter(name -> written.putIfAbsent(name, String.valueOf(listed.getProperty(name))) == null)
                    .filter(name -> source.getClass()
                            .getSimpleName()
                            .matches("OriginTrackedMapPropertySource|ResourcePropertySource"))
                    .forEach(fromFiles::add);
        }
    }

    /** The names of the properties that the application's files give. */
    public Set<String> propertyNames() {
        return written.keySet();
    }

    private @Nullable String property(String name) {
        try {
            return environment.getProperty(name);
        } catch (RuntimeException unresolved) {
            return null;
        }
    }

    /** A property's value, or its name in place of one that must not be written. Null if it is not set. */
    public @Nullable String valueOf(String name) {
        String value = property(name);
        String standIn = "${" + name + "}";
        return value == null
                ? null
                : isUnstable(name, 0)
                        ? standIn
                        : identifiers.contains(value) ? value : withoutRandomItems(value, standIn, spelled);
    }

    private boolean isUnstable(String name, int depth) {
        return name.startsWith("random.")
                || name.matches("(local\\..*port|user\\.(dir|home|name)|java\\.io\\.tmpdir)")
                || (SECRET_NAME.matcher(name).matches()
                        && !NO_SECRET.matcher(String.valueOf(property(name))).matches())
                || (environment instanceof ConfigurableEnvironment configurable
                        && configurable.getPropertySources().stream()
                                .anyMatch(source -> isOfMachine(source) && source.containsProperty(name)))
                || (depth < 10 && refersToUnstable(written.getOrDefault(name, ""), depth + 1));
    }

    private boolean refersToUnstable(String text, int depth) {
        return PLACEHOLDER.matcher(text).results().anyMatch(found -> isUnstable(found.group(1), depth));
    }

    /** The text with the value that may be written for each placeholder in it. */
    String resolve(String text) {
        return text
                + PLACEHOLDER
                        .matcher(text)
                        .results()
                        .map(found -> "=" + valueOf(found.group(1)))
                        .collect(Collectors.joining());
    }

    /** What a field counts by in place of its value, or null if it counts by its value. */
    @Nullable
    String standInFor(Field field) {
        Value injected = field.getAnnotation(Value.class);
        return injected != null && refersToUnstable(injected.value(), 0)
                ? injected.value() + (isEmptyInFile(injected.value()) ? " is empty" : "")
                : null;
    }

    /** An empty key often switches a check off. What the machine gives differs from one to the next, so only the files count. */
    private boolean isEmptyInFile(String text) {
        return PLACEHOLDER
                .matcher(text)
                .results()
                .anyMatch(found -> written.getOrDefault(found.group(1), "").isEmpty());
    }

    /** The text with the values of its placeholders, if none of them is secret. */
    String expand(String text) {
        return refersToUnstable(text, 0) ? text : environment.resolvePlaceholders(text);
    }

    /** The text as it may be written, given the name of the field or header that holds it. */
    public String mask(String holder, String text) {
        return mask(holder, text, Set.of());
    }

    /** The same for a text that only goes into a hash. */
    String maskForHash(String holder, String text) {
        return masked.computeIfAbsent(List.of(holder, text), unused -> mask(holder, text, spelled));
    }

    private String mask(String holder, String text, Set<String> kept) {
        if (text.isEmpty()
                || isInSource.test(text)
                || identifiers.contains(text)
                || NO_SECRET.matcher(text).matches()) {
            return text;
        }
        String property = namesByValue.get(text);
        if (property != null) {
            return "${" + property + "}";
        }
        return SECRET_NAME.matcher(holder).matches() ? HIDDEN : withoutRandomItems(text, HIDDEN, kept);
    }

    /** The other items of a list still count. */
    private String withoutRandomItems(String list, String standIn, Set<String> kept) {
        return Stream.of(list.split(",", -1))
                .map(item -> item.length() >= SHORTEST_RANDOM
                                && RANDOM.matcher(item).matches()
                                && !identifiers.contains(item)
                                && !kept.contains(item)
                        ? standIn
                        : item)
                .collect(Collectors.joining(","));
    }
}
