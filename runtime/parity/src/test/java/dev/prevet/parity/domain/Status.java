package dev.prevet.parity.domain;

/** The state of an order. */
public enum Status {
    OPEN,
    PAID,
    /** SpEL reads this name as {@code Class.isHidden()}. */
    Hidden;

    public static final String LABEL = "status";

    public static boolean isFinal(Status status) {
        return status == PAID;
    }
}
