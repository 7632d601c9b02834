package dev.prevet.parity.domain;

import java.util.List;
import java.util.Objects;

/** Has a member of every form that SpEL reads as a property. */
public class Order {
    public final String note = String.valueOf("note");

    private final Long id;
    private final String owner;
    private final Boolean shared;

    public Order(Long id, String owner, Boolean shared) {
        this.id = id;
        this.owner = owner;
        this.shared = shared;
    }

    public Long getId() {
        return id;
    }

    public String getOwner() {
        Journal.add("getOwner");
        return owner;
    }

    public Boolean getShared() {
        return shared;
    }

    public boolean isOpen() {
        return true;
    }

    public int lines() {
        return 3;
    }

    public Status getStatus() {
        return Status.PAID;
    }

    public Box getBox() {
        return new Box(2);
    }

    public List<String> getTags() {
        return List.of("a", "b");
    }

    public String getBroken() {
        throw new IllegalStateException();
    }

    public boolean isOwnedBy(Object name) {
        Journal.add("isOwnedBy(Object) " + Journal.show(name));
        return Objects.equals(owner, name);
    }

    public boolean hasId(Long other) {
        Journal.add("hasId(Long) " + other);
        return Objects.equals(id, other);
    }

    public boolean isIn(Status status) {
        Journal.add("isIn(Status) " + status);
        return status == Status.PAID;
    }

    public boolean weighs(Double weight) {
        Journal.add("weighs(Double) " + weight);
        return true;
    }

    @Override
    public String toString() {
        return "order " + id;
    }
}
