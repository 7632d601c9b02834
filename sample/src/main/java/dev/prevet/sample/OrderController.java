package dev.prevet.sample;

import java.util.List;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** The order routes. The service behind them decides who may do what with which order. */
@RestController
@RequestMapping("/api/orders")
@PreAuthorize("isAuthenticated()")
public class OrderController {
    private final OrderService orders;

    OrderController(OrderService orders) {
        this.orders = orders;
    }

    @GetMapping
    public List<Order> list() {
        return orders.list();
    }

    @GetMapping("/{id}")
    public Order find(@PathVariable long id) {
        return orders.find(id);
    }

    @PostMapping
    public List<Order> place(@RequestBody List<Order> drafts) {
        return orders.place(drafts);
    }

    @DeleteMapping("/{id}")
    public void cancel(@PathVariable long id) {
        orders.cancel(orders.find(id));
    }

    @PostMapping("/{id}/refund")
    public int refund(@PathVariable long id) {
        return orders.refund(id);
    }
}
