package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AuditAgreementTest {
    @ParameterizedTest
    @CsvSource({"voter, access.lock", "manager, access-manager.lock"})
    void verdictContradictsNoneOfTheDemosRequests(String profile, Path lock) {
        AccessAudit audit = AuditDemo.audit("--spring.profiles.active=" + profile);

        audit.assertSameAs(lock);
        assertThat(Exchange.ALL).allMatch(exchange -> exchange.allows(exchange.verdictOf(audit)));
        assertThat(Exchange.ALL)
                .filteredOn(exchange -> exchange.verdictOf(audit) == Verdict.DENIED)
                .hasSizeGreaterThanOrEqualTo(6);
    }
}
