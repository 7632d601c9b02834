package dev.prevet.parity.domain;

/** Adds members that SpEL prefers to those of the declared type. */
public class RushOrder extends Order {
    public RushOrder(Long id, String owner) {
        super(id, owner, true);
    }

    public boolean isRush() {
        return true;
    }

    public Long getLines() {
        return 99L;
    }

    public String getNote() {
        return "rush";
    }

    public boolean isOwnedBy(String name) {
        Journal.add("isOwnedBy(String) " + name);
        return false;
    }

    public boolean hasId(Integer other) {
        Journal.add("hasId(Integer) " + other);
        return false;
    }

    public boolean isIn(String status) {
        Journal.add("isIn(String) " + status);
        return false;
    }

    public boolean weighs(int weight) {
        Journal.add("weighs(int) " + weight);
        return false;
    }
}
