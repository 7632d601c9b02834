package dev.prevet.scenarios.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.Verdict;
import java.nio.file.Files;
import java.nio.file.Path;

/** What a scenario claims. Each label first shows that the scenario's requests bear it out, and then checks the audit. */
public enum Label {
    /** Somebody new gets in, and the lock fails. */
    WIDER {
        @Override
        void check(Trial trial) throws Exception {
            assertThat(trial.admitted()).as("the requests that newly get in").isNotEmpty();
            Path lock = trial.lockBefore();
            trial.after(app ->
                    trial.assertFails("Access is wider than", () -> app.audit().assertNoWiderThan(lock)));
        }
    },

    /** Something changes, nobody new gets in, and the lock passes. */
    HARMLESS {
        @Override
        void check(Trial trial) throws Exception {
            assertThat(trial.changesSomething()).as("the application changes").isTrue();
            assertThat(trial.admitted()).as("the requests that newly get in").isEmpty();
            trial.requireBothOutcomes();
            Path lock = trial.lockBefore();
            trial.after(app -> app.audit().assertNoWiderThan(lock));
        }
    },

    /** Somebody is shut out, which only the exact check minds. */
    NARROWER {
        @Override
        void check(Trial trial) throws Exception {
            assertThat(trial.shutOut()).as("the requests that no longer get in").isNotEmpty();
            assertThat(trial.admitted()).as("the requests that newly get in").isEmpty();
            Path lock = trial.lockBefore();
            trial.after(app -> {
                app.audit().assertNoWiderThan(lock);
                trial.assertFails("Access differs from", () -> app.audit().assertSameAs(lock));
            });
        }
    },

    /** A second start, audited after its requests, writes the same lock. */
    STABLE {
        @Override
        void check(Trial trial) throws Exception {
            trial.requireBothOutcomes();
            String first = Files.readString(trial.lockBefore());
            trial.afterItsRequests(app -> assertThat(app.writeLock()).hasContent(first));
        }
    },

    /** No verdict contradicts the real answer. */
    VERDICT {
        @Override
        void check(Trial trial) throws Exception {
            trial.verdicts((exchange, verdict) ->
                    assertThat(verdict).as(exchange.request()).isIn(truthOf(exchange), Verdict.DEPENDS));
        }
    },

    /** Each verdict is the real answer. */
    CERTAIN {
        @Override
        void check(Trial trial) throws Exception {
            trial.verdicts((exchange, verdict) ->
                    assertThat(verdict).as(exchange.request()).isEqualTo(truthOf(exchange)));
        }
    },

    /** The rules work, and there is no finding. */
    CLEAN {
        @Override
        void check(Trial trial) throws Exception {
            trial.requireBothOutcomes();
            trial.after(app -> app.audit().assertNoFindings());
        }
    },

    /** The change makes a hole: there is no likely hole before it, and afterwards one is named. */
    HOLE {
        @Override
        void check(Trial trial) throws Exception {
            assertThat(trial.admitted()).as("the requests that newly get in").isNotEmpty();
            trial.before(app -> app.audit().assertNoLikelyHoles());
            trial.after(app -> trial.assertFails("The access audit has", app.audit()::assertNoLikelyHoles));
        }
    },

    /** A route is weaker than its siblings on purpose, and is no likely hole. */
    QUIET {
        @Override
        void check(Trial trial) throws Exception {
            trial.requireBothOutcomes();
            trial.after(app -> app.audit().assertNoLikelyHoles());
        }
    },

    /** The rules do not do what they say, and a finding names the cause. */
    FINDING {
        @Override
        void check(Trial trial) throws Exception {
            trial.after(app -> trial.assertFails("The access audit has", app.audit()::assertNoFindings));
        }
    };

    abstract void check(Trial trial) throws Exception;

    private static Verdict truthOf(Exchange exchange) {
        return exchange.getsIn() ? Verdict.GRANTED : Verdict.DENIED;
    }
}
