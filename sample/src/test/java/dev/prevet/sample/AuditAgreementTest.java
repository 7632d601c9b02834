package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class AuditAgreementTest {
    @ParameterizedTest
    @ValueSource(strings = {"voter", "manager"})
    void verdictContradictsNoneOfTheDemosRequests(String profile) {
        AccessAudit audit = AuditDemo.audit("--spring.profiles.active=" + profile);

        audit.assertSameAs(Path.of("access.lock"));
        assertThat(Exchange.ALL).allMatch(exchange -> exchange.allows(exchange.verdictOf(audit)));
        assertThat(Exchange.ALL)
                .filteredOn(exchange -> exchange.verdictOf(audit) == Verdict.DENIED)
                .hasSizeGreaterThanOrEqualTo(6);
    }
}
