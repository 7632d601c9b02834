package dev.prevet.sample;

import java.util.List;
import org.springframework.context.annotation.Profile;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RestController;

/** The demo's likely hole: it reads an order from the store, and not through the service that checks its owner. */
@Profile("with-receipts")
@RestController
class Receipts {
    private final OrderStore store;

    Receipts(OrderStore store) {
        this.store = store;
    }

    @GetMapping("/api/orders/{id}/receipt")
    List<Order> receipt(@PathVariable long id) {
        return store.all().stream().filter(order -> order.id() == id).toList();
    }
}
