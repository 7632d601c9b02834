package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** The rules of every class that one application context has met. */
public final class Catalog {
    private static final Log LOG = LogFactory.getLog("dev.prevet.runtime");

    private final MetadataLoader loader = new MetadataLoader();
    private final Map<Class<?>, ClassRules> classes = new ConcurrentHashMap<>();

    public ClassRules rulesOf(Class<?> type) {
        ClassRules known = classes.get(type);
        return known == null ? load(type) : known;
    }

    public MethodRules find(Method method, @Nullable Class<?> targetClass, Stack stack) {
        return covers(method, targetClass) && targetClass != null
                ? rulesOf(targetClass).find(method, stack)
                : MethodRules.UNKNOWN;
    }

    /** False for a method that the target does not have, such as an introduction or a Spring Data query. */
    public static boolean covers(Method method, @Nullable Class<?> targetClass) {
        return targetClass != null && method.getDeclaringClass().isAssignableFrom(targetClass);
    }

    /** The classes met so far that carry security annotations, by name. */
    public Map<Class<?>, ClassRules> securedClasses() {
        Map<Class<?>, ClassRules> secured = new LinkedHashMap<>();
        classes.entrySet().stream()
                .filter(entry ->
                        entry.getValue().declaredRules() > 0 || entry.getValue().status() == ClassRules.Status.STALE)
                .sorted(Comparator.comparing(entry -> entry.getKey().getName()))
                .forEach(entry -> secured.put(entry.getKey(), entry.getValue()));
        return secured;
    }

    // Not computeIfAbsent: loading a class while holding the map's lock could deadlock.
    private ClassRules load(Class<?> type) {
        ClassRules loaded = loader.load(type);
        ClassRules raced = classes.putIfAbsent(type, loaded);
        if (raced != null) {
            return raced;
        }
        if (loaded.status() == ClassRules.Status.STALE) {
            LOG.warn("Prevet leaves " + type.getName() + " to Spring because " + loaded.reason()
                    + ". Run a clean build with the Prevet processor.");
        }
        return loaded;
    }
}
