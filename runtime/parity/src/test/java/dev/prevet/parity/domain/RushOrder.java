package dev.prevet.parity.domain;

/** Adds members that SpEL prefers to those of the declared type. */
public class RushOrder extends Order {
    public RushOrder(Long id, String owner) {
        super(id, owner, true);
    }

    public boolean isRush() {
        return true;
    }

    public int getLines() {
        return 99;
    }

    public String getNote() {
        return "rush";
    }

    public boolean isOwnedBy(String name) {
        Journal.add("isOwnedBy(String) " + name);
        return false;
    }
}
