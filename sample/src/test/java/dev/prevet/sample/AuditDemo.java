package dev.prevet.sample;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import java.nio.file.Path;
import org.springframework.boot.SpringApplication;

/** The demo's last part: the audit, a change that the lock stops, and a likely hole. */
final class AuditDemo {
    private static final Path LOCK = Path.of("access.lock");
    private static final Path REPORT = Path.of("target/audit");

    private AuditDemo() {}

    /** The context stays open until the JVM ends, because verdicts ask its handler mappings. */
    static AccessAudit audit(String setting) {
        return AccessAudit.of(SpringApplication.run(
                OrdersApplication.class,
                setting,
                "--server.port=0",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn"));
    }

    static boolean show() {
        AccessAudit audit = audit("--spring.profiles.active=voter");
        audit.assertSameAs(LOCK);
        audit.writeReport(REPORT);
        long certain = Exchange.ALL.stream()
                .filter(exchange -> exchange.verdictOf(audit) != Verdict.DEPENDS)
                .count();
        long wrong = Exchange.ALL.stream()
                .filter(exchange -> !exchange.allows(exchange.verdictOf(audit)))
                .count();
        System.out.printf(
                "The audit is certain of %d of the %d requests above, and contradicts %d.%nIts report: %s%n%n",
                certain,
                Exchange.ALL.size(),
                wrong,
                REPORT.resolve("access.html").toAbsolutePath());
        try {
            audit("--orders.public-paths=/api/catalog,/api/status,/error,/internal/**")
                    .assertNoWiderThan(LOCK);
            return false;
        } catch (AssertionError widened) {
            System.out.println("With /internal/** among the public paths, the test of the lock fails:\n\n"
                    + widened.getMessage() + "\n");
            return showHole() && wrong == 0;
        }
    }

    private static boolean showHole() {
        try {
            audit("--spring.profiles.active=voter,with-receipts").assertNoLikelyHoles();
            return false;
        } catch (AssertionError hole) {
            System.out.println("With a new route for receipts, the audit points at it:\n\n" + hole.getMessage() + "\n");
            return hole.getMessage().contains("1 likely hole:")
                    && hole.getMessage().contains("unguarded-id GET /api/orders/{id}/receipt");
        }
    }
}
