package dev.prevet.runtime.internal.evaluation;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A concurrent map from text. A rule passes the same constant at each call, which is found with one comparison. */
final class ByText<V> {
    /** Texts can come from arguments, and so be endless. */
    private static final int MOST_REMEMBERED = 10_000;

    private static final int SLOTS = 256;

    private record Constant<V>(String text, V value) {}

    private final Map<String, V> all = new ConcurrentHashMap<>();

    /** The first text to come to each slot. Not volatile: a thread that misses one asks the map. */
    private final @Nullable Constant<?>[] constants = new Constant<?>[SLOTS];

    @SuppressWarnings({"unchecked", "ReferenceEquality"})
    @Nullable
    V get(String text) {
        Constant<?> first = constants[slotOf(text)];
        return first != null && first.text == text ? (V) first.value : all.get(text);
    }

    boolean isFull() {
        return all.size() >= MOST_REMEMBERED;
    }

    void put(String text, V value) {
        all.put(text, value);
        Constant<?> first = constants[slotOf(text)];
        if (first == null || first.text.equals(text)) {
            constants[slotOf(text)] = new Constant<>(text.intern(), value);
        }
    }

    private static int slotOf(String text) {
        return text.hashCode() & (SLOTS - 1);
    }
}
