package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.prevet.audit.Verdict;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** Applications that nobody thought of. {@code -Dprevet.batches=N} tries more. */
@PropertyDefaults(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class AuditPropertiesIT {
    private static final Pattern NAMED = Pattern.compile(
            "(?m)^  (\\w+) (/\\S*) (?:is wider|admits others)\n.*\n.*\n    now gets in: an? (anonymous|logged-in|remember-me) caller(?: with (.*))?$");
    private static final AtomicInteger VERDICTS = new AtomicInteger();
    private static final AtomicInteger WIDENINGS = new AtomicInteger();

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(0, Integer.getInteger("prevet.batches", 4) - 1L);
    }

    @Property
    void verdictsAreMockMvcsAndEveryWideningFailsTheLock(@ForAll("seeds") long seed) throws Exception {
        RandomApp application = new RandomApp(seed);
        WebApp before = new WebApp(application.source(), seed % 3 == 0);
        Set<List<Object>> admitted = admittedBy(before);
        for (int change = 0; change < 2; change++) {
            String old = application.source();
            application.mutate();
            WebApp after = new WebApp(application.source());
            Set<List<Object>> now = admittedBy(after);
            Path lock = before.lock();
            Throwable failure = catchThrowable(() -> after.audit.assertNoWiderThan(lock));

            assertThat(failure != null || admitted.containsAll(now))
                    .as("fails the lock, from%n%s%nto%n%s", old, application.source())
                    .isTrue();
            after.audit.assertSameAs(after.lock());
            if (failure != null) {
                WIDENINGS.incrementAndGet();
                assertNamedCallersGetIn(failure.getMessage(), before, after);
            }
            before.close();
            before = after;
            admitted = now;
        }
        before.close();
    }

    /** These rules ask only for roles and login states, so every verdict is certain. */
    private static Set<List<Object>> admittedBy(WebApp application) throws Exception {
        Set<List<Object>> admitted = new HashSet<>();
        List<Authentication> callers = RandomApp.callers();
        for (String verb : RandomApp.VERBS) {
            for (String path : RandomApp.PATHS) {
                for (int caller = 0; caller < callers.size(); caller++) {
                    Verdict verdict = application.verdict(verb, path, callers.get(caller));
                    assertThat(verdict)
                            .as("%s %s in%n%s", verb, path, application.lines())
                            .isNotEqualTo(Verdict.DEPENDS);
                    VERDICTS.incrementAndGet();
                    if (verdict == Verdict.GRANTED) {
                        admitted.add(List.of(verb, path, caller));
                    }
                }
            }
        }
        return admitted;
    }

    private static void assertNamedCallersGetIn(String message, WebApp before, WebApp after) throws Exception {
        for (MatchResult named : NAMED.matcher(message).results().toList()) {
            String path = named.group(2).replace("**", "p/q/r/s").replaceAll("\\*|\\{\\w+}", "7");
            String[] held = named.group(4) == null || named.group(4).startsWith("no ")
                    ? new String[0]
                    : named.group(4).split(", ", -1);
            Authentication caller = switch (named.group(3)) {
                case "anonymous" -> null;
                case "logged-in" -> WebApp.user(held);
                default -> new RememberMeAuthenticationToken("key", "user", AuthorityUtils.createAuthorityList(held));
            };
            assertThat(after.getsIn(named.group(1), path, caller))
                    .as("gets in: %s", named.group())
                    .isTrue();
            assertThat(before.getsIn(named.group(1), path, caller))
                    .as("was refused: %s", named.group())
                    .isFalse();
        }
    }

    @AfterContainer
    static void count() {
        System.out.println(
                VERDICTS + " verdicts compared with MockMvc, and " + WIDENINGS + " changes failed the lock.");
    }
}
