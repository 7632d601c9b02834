package dev.prevet.parity.domain;

/** Spring's {@code ObjectToObjectConverter} replaces it wherever SpEL passes it for an {@link Order}. */
public class Draft extends Order {
    public Draft(Long id, String owner) {
        super(id, owner, false);
    }

    public Order toOrder() {
        Journal.add("toOrder");
        return new Order(0L, "nobody", false);
    }
}
