package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.code.Body;
import dev.prevet.audit.internal.code.ClassIndex;
import dev.prevet.audit.internal.code.Classes;
import dev.prevet.audit.internal.code.Flow;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.print.Traits;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** Tells which of the application's methods read the caller, by themselves or through any number of calls. */
final class CallerReaders {
    private static final List<String> OF_THE_CALLER =
            List.of("SecurityContext", "security/core/Authentication", "Principal", "isUserInRole", "getRemoteUser");

    private final Classes classes;

    /** Those that name the caller's types, those that use one of them, and so on. No other class needs to be read. */
    private final SortedSet<Class<?>> near = new TreeSet<>(Comparator.comparing(Class::getName));

    private final Map<Class<?>, List<Class<?>>> subtypes = new HashMap<>();
    private final Set<Body> blind = new HashSet<>();

    private CallerReaders(Classes classes) {
        this.classes = classes;
    }

    static CallerReaders of(Classes classes, ClassIndex index) {
        CallerReaders readers = new CallerReaders(classes);
        Deque<Class<?>> pending = new ArrayDeque<>(index.mentioning(OF_THE_CALLER));
        while (!pending.isEmpty()) {
            Class<?> type = pending.pop();
            if (readers.near.add(type)) {
                pending.addAll(index.usersOf(type));
                Classes.supertypesOf(type).stream().filter(classes::isOwn).forEach(above -> {
                    readers.subtypes
                            .computeIfAbsent(above, unused -> new ArrayList<>())
                            .add(type);
                    pending.add(above);
                });
            }
        }
        return readers;
    }

    /** In the order of their names, the classes in which such a method may be. */
    Set<Class<?>> candidates() {
        return near;
    }

    boolean includes(Body method) {
        Set<Body> seen = new HashSet<>(Set.of(method));
        Deque<Body> pending = new ArrayDeque<>(seen);
        while (!pending.isEmpty()) {
            Flow flow = pending.pop().flow();
            for (int step : flow.steps()) {
                if (flow.op(step) instanceof Op.Call call) {
                    if (Traits.readsCaller(call) && !call.owner().endsWith("ThreadLocal")) {
                        return true;
                    }
                    targetsOf(call)
                            .filter(next -> !blind.contains(next) && seen.add(next))
                            .forEach(pending::add);
                }
            }
        }
        blind.addAll(seen);
        return false;
    }

    private Stream<Body> targetsOf(Op.Call call) {
        Class<?> owner = classes.find(call.owner());
        return subtypes.getOrDefault(owner, List.of()).stream()
                .filter(type -> call.virtual() || type == owner)
                .map(type -> classes.bodyOf(type, call.method()))
                .filter(Objects::nonNull);
    }
}
