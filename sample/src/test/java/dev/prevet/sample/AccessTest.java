package dev.prevet.sample;

import dev.prevet.audit.AccessAudit;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;

@SpringBootTest
class AccessTest {
    @Test
    void accessIsAsReviewed(@Autowired ApplicationContext context) {
        AccessAudit audit = AccessAudit.of(context);
        audit.assertNoFindings();
        audit.assertNoLikelyHoles();
        audit.assertNoWiderThan(Path.of("access.lock"));
    }
}
