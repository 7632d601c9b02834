package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.Verdict;
import dev.prevet.parity.harness.Seeds;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.lifecycle.AfterContainer;
import org.springframework.security.core.Authentication;

/** Applications that nobody thought of. {@code -Dprevet.batches=N} tries more, and {@code -Dprevet.seed=N} others. */
@PropertyDefaults(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
class AuditPropertiesIT {
    private static final int FEWEST_CHANGES = 2;
    private static final int MOST_CHANGES = 40;
    private static final AtomicInteger VERDICTS = new AtomicInteger();
    private static final AtomicInteger WIDENINGS = new AtomicInteger();
    private static final AtomicInteger WITNESSES = new AtomicInteger();

    /** A running application, and the requests that MockMvc gets through it. */
    private record Version(String source, WebApp app, Set<List<Object>> admitted) {}

    @Provide
    Arbitrary<Long> seeds() {
        return Seeds.of(4);
    }

    @Provide
    Arbitrary<Long> fewerSeeds() {
        return Seeds.of(2);
    }

    /** A seed goes on until a change lets somebody in, so none passes without having tried the lock. */
    @Property
    void verdictsAreMockMvcsAndEveryWideningFailsTheLock(@ForAll("seeds") long seed) throws Exception {
        RandomApp application = new RandomApp(seed);
        Version before = start(application, seed % 3 == 0, true);
        boolean widened = false;
        for (int change = 0; change < FEWEST_CHANGES || (!widened && change < MOST_CHANGES); change++) {
            application.mutate();
            Version after = start(application, false, true);
            Optional<String> failure = failureOf(before, after);
            if (!before.admitted.containsAll(after.admitted)) {
                widened = true;
                assertFailed(failure, before, after);
            }
            if (failure.isPresent()) {
                assertNamedCallersGetIn(failure.get(), before.app, after.app);
            }
            before.app.close();
            before = after;
        }
        before.app.close();
        assertThat(widened).as("some change lets somebody in").isTrue();
    }

    @Property
    void editsOfFiltersCheckersAndCachesFailTheLockAndRenamesPass(@ForAll("fewerSeeds") long seed) throws Exception {
        RandomApp application = new RandomApp(seed);
        RandomCode code = application.drawOwnCode();
        List<RandomCode.Edit> edits = new ArrayList<>(List.of(RandomCode.Edit.values()));
        Collections.shuffle(edits, new Random(seed * 7_919));
        Version before = start(application, false, false);
        for (RandomCode.Edit edit : edits) {
            code.apply(edit);
            Version after = start(application, false, false);
            Optional<String> failure = failureOf(before, after);
            if (edit == RandomCode.Edit.RENAME) {
                assertThat(after.source).isNotEqualTo(before.source);
                assertThat(after.admitted).isEqualTo(before.admitted);
                assertThat(failure)
                        .as("the lock's failure, from%n%s%nto%n%s", before.source, after.source)
                        .isEmpty();
            } else {
                assertThat(before.admitted.containsAll(after.admitted))
                        .as("%s lets nobody in:%n%s", edit, after.source)
                        .isFalse();
                assertFailed(failure, before, after);
            }
            before.app.close();
            before = after;
        }
        before.app.close();
    }

    /** Rules that ask only for roles and login states must give certain verdicts. */
    private static Version start(RandomApp application, boolean withPrevet, boolean certain) throws Exception {
        WebApp app = new WebApp(application.source(), withPrevet);
        app.audit.assertSameAs(app.lock());
        Set<List<Object>> admitted = new HashSet<>();
        List<Authentication> callers = RandomApp.callers();
        for (String verb : RandomApp.VERBS) {
            for (String path : application.paths()) {
                for (int caller = 0; caller < callers.size(); caller++) {
                    Verdict verdict = app.verdict(verb, path, callers.get(caller));
                    if (verdict != Verdict.DEPENDS) {
                        VERDICTS.incrementAndGet();
                    } else {
                        assertThat(certain)
                                .as(() -> verb + " " + path + " must be certain in\n" + application.source())
                                .isFalse();
                    }
                    if (verdict == Verdict.DEPENDS
                            ? app.getsIn(verb, path, callers.get(caller))
                            : verdict == Verdict.GRANTED) {
                        admitted.add(List.of(verb, path, caller));
                    }
                }
            }
        }
        return new Version(application.source(), app, admitted);
    }

    /** A crash goes through, and a lock that cannot be used is not taken for one that fails. */
    private static Optional<String> failureOf(Version before, Version after) throws IOException {
        Path lock = before.app.lock();
        try {
            after.app.audit.assertNoWiderThan(lock);
            return Optional.empty();
        } catch (AssertionError failure) {
            assertThat(failure).hasMessageStartingWith("Access is wider than");
            return Optional.of(failure.getMessage());
        }
    }

    private static void assertFailed(Optional<String> failure, Version before, Version after) {
        assertThat(failure)
                .as("the lock's failure, from%n%s%nto%n%s", before.source, after.source)
                .isPresent();
        WIDENINGS.incrementAndGet();
    }

    private static void assertNamedCallersGetIn(String message, WebApp before, WebApp after) throws Exception {
        for (Witnesses.Witness named : Witnesses.in(message)) {
            assertThat(after.getsIn(named.method(), named.path(), named.caller()))
                    .as("%s gets in, as is said in%n%s", named, message)
                    .isTrue();
            assertThat(before.getsIn(named.method(), named.path(), named.caller()))
                    .as("%s was refused, as is said in%n%s", named, message)
                    .isFalse();
            WITNESSES.incrementAndGet();
        }
    }

    @AfterContainer
    static void count() {
        System.out.println(VERDICTS + " verdicts and " + WITNESSES + " named callers compared with MockMvc, and "
                + WIDENINGS + " widenings failed the lock.");
    }
}
