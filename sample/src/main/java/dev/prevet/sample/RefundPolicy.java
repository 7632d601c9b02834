package dev.prevet.sample;

import org.springframework.stereotype.Component;

/** The checker bean: support may refund small orders. */
@Component
public class RefundPolicy {
    private static final int SUPPORT_LIMIT_CENTS = 10_000;

    private final OrderStore store;

    RefundPolicy(OrderStore store) {
        this.store = store;
    }

    public boolean isSmall(long orderId) {
        return store.find(orderId)
                .filter(order -> order.cents() <= SUPPORT_LIMIT_CENTS)
                .isPresent();
    }
}
