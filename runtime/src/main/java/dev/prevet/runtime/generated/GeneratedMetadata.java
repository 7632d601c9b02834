package dev.prevet.runtime.generated;

import org.jspecify.annotations.Nullable;

/** The rules of one secured type, as the processor wrote them. Each application context has its own instance. */
public abstract class GeneratedMetadata {
    /** The newest format of generated classes that this runtime reads. */
    public static final int FORMAT = 2;

    /** What follows the secured type's binary name in the name of its generated class. */
    public static final String SUFFIX = "_SecurityMetadata";

    private final int format;
    private final long fingerprint;

    protected GeneratedMetadata(int format, long fingerprint) {
        this.format = format;
        this.fingerprint = fingerprint;
    }

    public final int format() {
        return format;
    }

    /** A hash of the annotations and signatures that the rules were derived from. */
    public final long fingerprint() {
        return fingerprint;
    }

    /** Lists which rules apply to which method. */
    public abstract void declare(RuleTable rules);

    /** Evaluates the expression that {@link #declare} listed under this number, for one element if it is a filter. */
    public @Nullable Object evaluate(int rule, Caller caller, @Nullable Object filterObject) {
        throw new IllegalArgumentException(getClass().getName() + " has no rule " + rule);
    }
}
