package dev.prevet.sample;

import jakarta.annotation.security.DenyAll;
import jakarta.annotation.security.PermitAll;
import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import org.springframework.security.access.annotation.Secured;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/** The routes about the shop as a whole. */
@RestController
public class ShopController {
    private final OrderStore store;

    ShopController(OrderStore store) {
        this.store = store;
    }

    @PermitAll
    @GetMapping("/api/catalog")
    public List<String> catalog() {
        return List.of("Desk lamp", "Notebook", "Standing desk");
    }

    @Secured("ROLE_ADMIN")
    @GetMapping("/api/revenue")
    public int revenue() {
        return store.all().stream().mapToInt(Order::cents).sum();
    }

    @RolesAllowed({"SUPPORT", "ADMIN"})
    @GetMapping("/api/customers")
    public List<String> customers() {
        return store.all().stream().map(Order::owner).distinct().toList();
    }

    /** Withdrawn, but still called by old clients. */
    @DenyAll
    @GetMapping("/api/export")
    public List<Order> export() {
        return store.all();
    }

    @GetMapping("/api/status")
    public String status() {
        return "up";
    }

    @GetMapping("/internal/order-count")
    public int orderCount() {
        return store.all().size();
    }
}
