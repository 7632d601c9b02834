package dev.prevet.audit.internal.lock;

/** Says why a lock cannot be used, as the end of a sentence that starts with its path. */
public final class Unusable extends Exception {
    /** What can be done about it. */
    public enum Remedy {
        /** There is nothing in it to lose. */
        WRITE,
        /** A person should mend it, because writing it anew accepts whatever has changed. */
        REPAIR,
        /** This release must not touch it. */
        NONE
    }

    public final Remedy remedy;

    /** What a person should do, as a sentence; empty text where the remedy says all. */
    public final String repair;

    Unusable(String reason, Remedy remedy) {
        super(reason);
        this.remedy = remedy;
        this.repair = "";
    }

    Unusable(String reason, String repair) {
        super(reason);
        this.remedy = Remedy.REPAIR;
        this.repair = repair;
    }
}
