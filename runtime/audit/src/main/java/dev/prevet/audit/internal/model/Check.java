package dev.prevet.audit.internal.model;

/**
 * An entry point's use of a guard in code, or of an aspect.
 *
 * @param name the decider
 * @param inputs what it is given: values of the request, or annotations
 * @param context a hash of the code on the way that decides whether it runs and what it is given; empty text for none
 * @param pinned whether gaining it may widen access too, because it may answer, exempt, or set the caller
 */
public record Check(String name, String inputs, String context, boolean pinned) implements Comparable<Check> {
    /** The name of a cache in front of a rule or a guard. */
    public static final String CACHE = "a cache";

    /** The name of the constants, or the caller, that a secured method's rule is given. */
    public static final String ARGUMENTS = "a rule with fixed arguments";

    /** The name of a catch clause that takes the denial of a secured method. */
    public static final String CAUGHT = "a rule whose denial is caught";

    /** The name of a secured method that is called for its rule alone. */
    public static final String GATE = "a rule that is asked by a call";

    /** The name of code that uses the caller in a way that is not seen to be a guard. It stands only where there is no guard. */
    public static final String USE = "its use of the caller";

    /** The name of a value without which a handler is not called, and which only a login may have set. */
    public static final String REQUIRED = "a required value";

    /** The name of code that refuses whoever calls. */
    public static final String REFUSAL = "a refusal";

    /** Whether it may refuse a caller whom the entry point's condition lets in. */
    public boolean mayRefuse() {
        return !isCache() && !name.equals(ARGUMENTS) && !name.equals(GATE) && !name.equals(CAUGHT) && !name.equals(USE);
    }

    public boolean isCache() {
        return name.equals(CACHE);
    }

    public String text() {
        return name + "(" + inputs + ")" + (context.isEmpty() ? "" : " in " + context);
    }

    @Override
    public int compareTo(Check other) {
        return (pinned + text()).compareTo(other.pinned + other.text());
    }
}
