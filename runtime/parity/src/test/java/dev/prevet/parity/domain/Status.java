package dev.prevet.parity.domain;

/** The state of an order. */
public enum Status {
    OPEN,
    PAID;

    public static final String LABEL = "status";

    public static boolean isFinal(Status status) {
        return status == PAID;
    }
}
