package dev.prevet.audit.internal.model;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An entry point's use of a guard in code, or of an aspect.
 *
 * @param name the decider
 * @param inputs what it is given: values of the request, or annotations
 * @param context a hash of the code on the way that decides whether it runs and what it is given; empty text for none
 * @param pinned whether gaining it may widen access too, because it may answer, exempt, or set the caller
 */
public record Check(String name, String inputs, String context, boolean pinned) implements Comparable<Check> {
    private static final int LONGEST_INPUTS = 160;

    /** A lock names a check that has no decider by its text, so none may change. */
    public enum Kind {
        /** A guard in code, an aspect or an interceptor, which goes by the name of its decider. */
        DECIDER("", true),

        /** A cache in front of a rule or a guard. */
        CACHE("a cache", false),

        /** The constants, or the caller, that a secured method's rule is given. */
        ARGUMENTS("a rule with fixed arguments", false),

        /** A catch clause that takes the denial of a secured method. */
        CAUGHT("a rule whose denial is caught", false),

        /** A secured method that is called for its rule alone. */
        GATE("a rule that is asked by a call", false),

        /** Code that uses the caller in a way that is not seen to be a guard. It stands only where there is no guard. */
        USE("its use of the caller", false),

        /** A value without which a handler is not called, and which only a login may have set. */
        REQUIRED("a required value", true),

        /** A parameter that the request may not set, that a guard validates, or that an expression of the application's works out. */
        BINDING("the binding of a parameter", false),

        /** One of the HTTP methods that a servlet answers. */
        SERVLET_METHOD("its method", false),

        /** Code that refuses whoever calls. */
        REFUSAL("a refusal", true),

        /** The init parameters of a servlet. */
        PARAMETERS("its parameters", true);

        private static final Map<String, Kind> BY_TEXT =
                Stream.of(values()).collect(Collectors.toMap(kind -> kind.text, kind -> kind));

        public final String text;
        private final boolean mayRefuse;

        Kind(String text, boolean mayRefuse) {
            this.text = text;
            this.mayRefuse = mayRefuse;
        }

        public static Kind of(String name) {
            return BY_TEXT.getOrDefault(name, DECIDER);
        }
    }

    public Check(Kind kind, String inputs, String context, boolean pinned) {
        this(kind.text, inputs, context, pinned);
    }

    /** A long list names each value once, and its order goes into the hash. */
    public Check withInputs(String given) {
        return given.length() <= LONGEST_INPUTS
                ? new Check(name, given, context, pinned)
                : new Check(
                        name,
                        Stream.of(given.split(", |\\+", -1)).distinct().collect(Collectors.joining("+")),
                        Fingerprint.hashOf(given + context),
                        pinned);
    }

    public Kind kind() {
        return Kind.of(name);
    }

    /** Whether it may refuse a caller whom the entry point's condition lets in. */
    public boolean mayRefuse() {
        return kind().mayRefuse;
    }

    public String text() {
        return name + "(" + inputs + ")" + (context.isEmpty() ? "" : " in " + context);
    }

    @Override
    public int compareTo(Check other) {
        return (pinned + text()).compareTo(other.pinned + other.text());
    }
}
