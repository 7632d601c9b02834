package dev.prevet.runtime.internal.metadata;

import java.lang.reflect.Method;
import org.jspecify.annotations.Nullable;

/**
 * A map from a method and its target's class, made for the path of every secured call: one probe, with no lock and no
 * key object. A reader that misses an entry which is just being added only works it out again.
 */
public final class CallSites<V> {
    private record Site<V>(Method method, Class<?> type, V value) {}

    private volatile @Nullable Site<?>[] table = new Site<?>[16];
    private int size;

    /** The first site for each slot of a Method's identity, which takes fewer loads to find than its name. */
    private @Nullable Site<?>[] byIdentity = new Site<?>[16];

    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // A proxy passes the same Method object every time.
    public @Nullable V get(Method method, Class<?> type) {
        @Nullable Site<?>[] firsts = byIdentity;
        Site<?> first = firsts[identitySlot(method, firsts)];
        return first != null && first.method == method && first.type == type ? (V) first.value : find(method, type);
    }

    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    private @Nullable V find(Method method, Class<?> type) {
        @Nullable Site<?>[] sites = table;
        for (int i = slot(method, type, sites); ; i = (i + 1) & (sites.length - 1)) {
            Site<?> site = sites[i];
            if (site == null) {
                return null;
            }
            if (site.type == type && (site.method == method || site.method.equals(method))) {
                return (V) site.value;
            }
        }
    }

    /** Gives the value that is in the map afterwards. */
    public synchronized V putIfAbsent(Method method, Class<?> type, V value) {
        V known = get(method, type);
        if (known != null) {
            return known;
        }
        @Nullable Site<?>[] sites = table;
        if (++size > sites.length / 2) {
            sites = new Site<?>[2 * sites.length];
            byIdentity = new Site<?>[sites.length];
            for (Site<?> site : table) {
                if (site != null) {
                    insert(site, sites);
                }
            }
        }
        insert(new Site<>(method, type, value), sites);
        table = sites;
        return value;
    }

    private void insert(Site<?> site, @Nullable Site<?>[] sites) {
        int i = slot(site.method, site.type, sites);
        while (sites[i] != null) {
            i = (i + 1) & (sites.length - 1);
        }
        sites[i] = site;
        int first = identitySlot(site.method, byIdentity);
        if (byIdentity[first] == null) {
            byIdentity[first] = site;
        }
    }

    private static int identitySlot(Method method, @Nullable Site<?>[] sites) {
        return System.identityHashCode(method) & (sites.length - 1);
    }

    private static int slot(Method method, Class<?> type, @Nullable Site<?>[] sites) {
        return (((method.getName().hashCode() + type.hashCode()) * 0x9E3779B9) >>> 8) & (sites.length - 1);
    }
}
