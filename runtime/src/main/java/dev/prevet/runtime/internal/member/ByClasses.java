package dev.prevet.runtime.internal.member;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Remembers what was worked out for a member, for each combination of the target's and the arguments' classes. */
public final class ByClasses<V> {
    private static final int MOST_REMEMBERED = 64;

    private volatile Entry<?>[] entries = {};

    /** Null where nothing is known yet. */
    @SuppressWarnings("unchecked")
    public @Nullable Entry<V> find(Object target, @Nullable Object[] arguments) {
        for (Entry<?> entry : entries) {
            if (entry.isFor(target, arguments)) {
                return (Entry<V>) entry;
            }
        }
        return null;
    }

    /** A lost update only means that the value is worked out once more. */
    public Entry<V> add(Object target, @Nullable Object[] arguments, @Nullable V value) {
        Entry<V> entry = new Entry<>(
                target.getClass(),
                Arrays.stream(arguments).map(ByClasses::classOf).toArray(Class<?>[]::new),
                value);
        Entry<?>[] known = entries;
        Entry<?>[] grown = Arrays.copyOf(known, known.length < MOST_REMEMBERED ? known.length + 1 : 1);
        grown[grown.length - 1] = entry;
        entries = grown;
        return entry;
    }

    public static @Nullable Class<?> classOf(@Nullable Object value) {
        return value == null ? null : value.getClass();
    }

    /** One combination. The first classes have fields of their own, so that a caller can compare them without a loop. */
    public static final class Entry<V> {
        public final Class<?> target;
        public final @Nullable Class<?> first;
        public final @Nullable Class<?> second;
        public final @Nullable Class<?> third;
        public final @Nullable V value;
        private final @Nullable Class<?>[] arguments;

        private Entry(Class<?> target, @Nullable Class<?>[] arguments, @Nullable V value) {
            this.target = target;
            this.arguments = arguments;
            this.first = arguments.length > 0 ? arguments[0] : null;
            this.second = arguments.length > 1 ? arguments[1] : null;
            this.third = arguments.length > 2 ? arguments[2] : null;
            this.value = value;
        }

        /** An entry that no object matches. */
        public static <V> Entry<V> none() {
            return new Entry<>(void.class, new Class<?>[0], null);
        }

        private boolean isFor(Object object, @Nullable Object[] values) {
            boolean same = object.getClass() == target && values.length == arguments.length;
            for (int i = 0; same && i < values.length; i++) {
                same = classOf(values[i]) == arguments[i];
            }
            return same;
        }
    }
}
