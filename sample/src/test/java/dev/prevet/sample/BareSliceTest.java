package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Import;

/** The sample sets {@code prevet.strict}, which must not fail a slice that leaves method security out. */
@WebMvcTest(ShopController.class)
@Import({WebSecurityConfiguration.class, OrderStore.class})
class BareSliceTest {
    @Test
    void startsAndAnswers(@Autowired org.springframework.test.web.servlet.assertj.MockMvcTester mvc) {
        assertThat(mvc.get().uri("/api/catalog")).hasStatusOk();
    }
}
