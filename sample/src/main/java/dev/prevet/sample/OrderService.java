package dev.prevet.sample;

import java.util.List;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PostAuthorize;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.access.prepost.PreFilter;
import org.springframework.stereotype.Service;
import org.springframework.web.server.ResponseStatusException;

/** What can be done with orders, and by whom. */
@Service
public class OrderService {
    private final OrderStore store;

    OrderService(OrderStore store) {
        this.store = store;
    }

    @PostFilter("filterObject.owner == authentication.name or hasAnyRole('SUPPORT', 'ADMIN')")
    public List<Order> list() {
        return store.all();
    }

    @PostAuthorize("returnObject.owner == authentication.name or hasAnyRole('SUPPORT', 'ADMIN')")
    public Order find(long id) {
        return stored(id);
    }

    @PreAuthorize("hasRole('CUSTOMER')")
    @PreFilter("filterObject.owner == authentication.name")
    public List<Order> place(List<Order> drafts) {
        return drafts.stream()
                .map(draft -> store.add(draft.owner(), draft.item(), draft.cents()))
                .toList();
    }

    @PreAuthorize("hasRole('ADMIN') or #order.owner == authentication.name")
    public void cancel(Order order) {
        store.remove(order.id());
    }

    @PreAuthorize("hasRole('ADMIN') or (hasRole('SUPPORT') and @refundPolicy.isSmall(#id))")
    public int refund(long id) {
        return stored(id).cents();
    }

    private Order stored(long id) {
        return store.find(id).orElseThrow(() -> new ResponseStatusException(HttpStatus.NOT_FOUND));
    }
}
