package dev.prevet.parity.harness;

import dev.prevet.parity.domain.Journal;
import java.lang.reflect.InvocationTargetException;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;

/**
 * All that can be seen of one call.
 *
 * @param outcome what it returned, or the class of what it threw
 */
public record Observation(String outcome, Journal journal) {
    public static Observation of(Authentication caller, Callable<?> call) {
        Journal journal = Journal.start();
        SecurityContextHolder.setContext(new SecurityContextImpl(caller));
        try {
            Object result = call.call();
            return new Observation(
                    Journal.show(result instanceof Stream<?> stream ? stream.toArray() : result), journal);
        } catch (Exception | AssertionError failure) {
            Throwable thrown = failure instanceof InvocationTargetException ? failure.getCause() : failure;
            return new Observation("throws " + thrown.getClass().getSimpleName(), journal);
        } finally {
            Authentication after = SecurityContextHolder.getContext().getAuthentication();
            journal.entries.add("then " + (after == null ? null : after.getAuthorities()));
            SecurityContextHolder.clearContext();
        }
    }

    public boolean isGranted() {
        return !outcome.startsWith("throws ");
    }

    public boolean isDenied() {
        return outcome.endsWith("DeniedException");
    }

    /** What must be the same with and without Prevet. */
    @Override
    public String toString() {
        return outcome + " after " + journal.entries;
    }
}
