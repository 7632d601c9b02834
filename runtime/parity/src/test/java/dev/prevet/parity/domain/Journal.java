package dev.prevet.parity.domain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What happened during one call, in order. Beans, events and the secured method all write here. */
public final class Journal {
    private static final ThreadLocal<Journal> CURRENT = ThreadLocal.withInitial(Journal::new);
    private static final Pattern IDENTITY = Pattern.compile("@[0-9a-f]+\\b|CGLIB\\S*");

    public final List<String> entries = new ArrayList<>();

    /** The classes on the stack at the latest entry by {@link #addWithFrames}. */
    public final List<String> frames = new ArrayList<>();

    public int generatedEvaluations;

    public static Journal start() {
        CURRENT.remove();
        return CURRENT.get();
    }

    public static void add(String entry) {
        CURRENT.get().entries.add(entry);
    }

    public static void addWithFrames(String entry) {
        add(entry);
        List<String> frames = CURRENT.get().frames;
        frames.clear();
        StackWalker.getInstance().forEach(frame -> frames.add(frame.getClassName()));
    }

    /** The body of every secured method. */
    public static <T> T ran(T result) {
        add("ran " + show(result));
        return result;
    }

    /** A fixture's class loader makes every generated {@code evaluate} call this. */
    public static void generatedRan() {
        CURRENT.get().generatedEvaluations++;
    }

    /** A value with its class, but without identity hashes. */
    public static String show(Object value) {
        if (value instanceof Object[] array) {
            return Arrays.stream(array).map(Journal::show).toList().toString();
        }
        if (value instanceof Stream) {
            return "a stream";
        }
        return value == null
                ? "null"
                : IDENTITY.matcher(value.getClass().getSimpleName() + " " + value)
                        .replaceAll("");
    }
}
