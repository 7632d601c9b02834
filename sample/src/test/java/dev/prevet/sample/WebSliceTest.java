package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mockito.ArgumentMatchers.anyLong;
import static org.mockito.Mockito.when;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.bean.override.mockito.MockitoBean;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** Prevet inside the test tools that applications use: a slice, a mock user, and a mock for the bean in a rule. */
@WebMvcTest(OrderController.class)
@Import({MethodSecurityConfiguration.class, WebSecurityConfiguration.class, OrderService.class, OrderStore.class})
@ActiveProfiles("manager")
class WebSliceTest {
    @Autowired
    MockMvcTester mvc;

    @Autowired
    OrderService orders;

    @MockitoBean(name = "refundPolicy")
    RefundPolicy policy;

    @Test
    @WithMockUser(username = "customer", roles = "CUSTOMER")
    void mockUserSeesOnlyItsOwnOrders() {
        assertThat(mvc.get().uri("/api/orders/1")).hasStatusOk();
        assertThat(mvc.get().uri("/api/orders/3")).hasStatus(403);
    }

    @Test
    @WithMockUser(roles = "SUPPORT")
    void generatedRuleAsksTheMock() {
        List<String> frames = new ArrayList<>();
        when(policy.isSmall(anyLong())).thenAnswer(call -> {
            StackWalker.getInstance().forEach(frame -> frames.add(frame.getClassName()));
            return call.getArgument(0).equals(2L);
        });

        assertThat(orders.refund(2)).isEqualTo(48_000);
        assertThatThrownBy(() -> orders.refund(1)).isInstanceOf(AccessDeniedException.class);
        assertThat(frames)
                .contains(OrderService.class.getName() + "_SecurityMetadata")
                .noneMatch(frame -> frame.startsWith("org.springframework.expression."));
    }
}
