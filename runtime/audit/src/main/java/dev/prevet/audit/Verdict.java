package dev.prevet.audit;

/** What a request would get. */
public enum Verdict {
    /** No rule refuses it, whatever its arguments are. */
    GRANTED,
    /** A rule refuses it, whatever its arguments are. */
    DENIED,
    /** It depends on more than the caller, or on something that the audit cannot read. */
    DEPENDS
}
