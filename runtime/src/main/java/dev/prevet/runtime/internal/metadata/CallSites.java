package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A map from a method and its target's class. Reading it takes no lock. */
public final class CallSites<V> {
    /** Most methods are called on one class only. */
    private record Site<V>(Class<?> type, V value, @Nullable Site<V> next) {}

    private final Map<Method, Site<V>> sites = new ConcurrentHashMap<>();

    public @Nullable V get(Method method, Class<?> type) {
        Site<V> site = sites.get(method);
        while (site != null && site.type != type) {
            site = site.next;
        }
        return site == null ? null : site.value;
    }

    /** Gives the value that is in the map afterwards. */
    public synchronized V putIfAbsent(Method method, Class<?> type, V value) {
        V known = get(method, type);
        if (known == null) {
            sites.put(method, new Site<>(type, value, sites.get(method)));
        }
        return known == null ? value : known;
    }
}
