package shop;

import jakarta.annotation.security.RolesAllowed;
import java.util.List;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PostFilter;
import org.springframework.security.access.prepost.PreAuthorize;

@Secured("ROLE_STAFF")
public class OrderService implements Comparable<Order> {
    @PreAuthorize("hasRole('ADMIN') or #order.owner == authentication.name")
    public void cancel(Order order, String reason) {}

    @PreAuthorize("@authz.can('order:refund', #id) and #cents <= 100 * 100 and @authz.in('PAID')")
    public void refund(long id, int cents) {}

    @PostFilter("filterObject.id == principal.id or filterObject.lines.?[count > 9].empty")
    public List<Order> list() { return List.of(); }

    @PreAuthorize("#note != '*/ \\u000a $L é'")
    public void annotate(String note) {}

    @RolesAllowed("AUDITOR")
    @Override
    public int compareTo(Order other) { return 0; }
}
