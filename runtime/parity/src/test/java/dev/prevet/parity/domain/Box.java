package dev.prevet.parity.domain;

/** A record with a component, and a getter beside it. */
public record Box(int size) {
    public String getLabel() {
        return "box";
    }
}
