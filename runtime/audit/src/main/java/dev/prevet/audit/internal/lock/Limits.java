package dev.prevet.audit.internal.lock;

/** The most that a lock may hold. Beyond these, reading it would take more time or memory than a test has. */
final class Limits {
    static final int MEGABYTES = 20;
    static final int ENTRIES = 100_000;

    /** The authorities and other operands of one condition. */
    static final int OPERANDS = 5_000;

    /** The same for all of a lock's conditions that differ. */
    static final int OPERANDS_IN_ALL = 300_000;

    private Limits() {}
}
