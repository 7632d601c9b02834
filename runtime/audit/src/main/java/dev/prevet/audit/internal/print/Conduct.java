package dev.prevet.audit.internal.print;

/** What a guard in code or an aspect is seen to do. The lock takes them all alike, and the search for holes does not. */
public enum Conduct {
    /** It only looks on, as one that writes a log does. */
    OBSERVES,

    /** It may refuse or answer, but is not seen to read the caller. A rate limit is one. */
    INTERVENES,
    /** It hands the caller's data to a query, or treats callers differently. */
    LIMITS,
    REFUSES;

    /** Whether what it does depends on who calls. */
    public boolean tellsCallersApart() {
        return this == LIMITS || this == REFUSES;
    }
}
