package dev.prevet.sample;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.concurrent.atomic.AtomicLong;
import org.springframework.stereotype.Repository;

/** Keeps the orders in memory. */
@Repository
class OrderStore {
    private final Map<Long, Order> orders = new ConcurrentSkipListMap<>();
    private final AtomicLong lastId = new AtomicLong();

    OrderStore() {
        add("customer", "Notebook", 450);
        add("customer", "Standing desk", 48_000);
        add("other-customer", "Desk lamp", 3_900);
    }

    final Order add(String owner, String item, int cents) {
        Order order = new Order(lastId.incrementAndGet(), owner, item, cents);
        orders.put(order.id(), order);
        return order;
    }

    Optional<Order> find(long id) {
        return Optional.ofNullable(orders.get(id));
    }

    List<Order> all() {
        return new ArrayList<>(orders.values());
    }

    void remove(long id) {
        orders.remove(id);
    }
}
