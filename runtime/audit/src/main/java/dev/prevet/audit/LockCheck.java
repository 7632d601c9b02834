package dev.prevet.audit;

import dev.prevet.audit.internal.lock.Comparison;
import dev.prevet.audit.internal.lock.LockReader;
import dev.prevet.audit.internal.lock.LockWriter;
import dev.prevet.audit.internal.lock.Unusable;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.source.Answer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Holds a reading against a lock file. */
final class LockCheck {

    private final Reading reading;
    private final Predicate<Row> counts;
    private final Path path;

    /** The test leaves out the rows that are ignored. */
    LockCheck(Reading reading, Predicate<Row> counts, Path path) {
        this.reading = reading;
        this.counts = counts;
        this.path = path;
    }

    /** An exact check also fails where access has become narrower. */
    void run(boolean exact) {
        boolean accepts = Boolean.getBoolean(BuildTool.ACCEPT);
        Lock locked;
        try {
            locked = read(reading);
        } catch (Unusable unusable) {
            if (!accepts || unusable.remedy == Unusable.Remedy.NONE) {
                throw refusalOf(unusable);
            }
            write();
            return;
        }
        if (reading.web() == null && locked.rows().stream().anyMatch(row -> row.entry() instanceof HttpRoute)) {
            throw new AssertionError(
                    path
                            + " has routes, but this context is no web context, so they cannot be checked. Start it with a web environment.");
        }
        if (accepts) {
            write();
        } else if (locked.format() == 1) {
            checkFormatOne(exact);
        } else {
            check(reading, locked, exact);
        }
    }

    private AssertionError refusalOf(Unusable unusable) {
        String advice = switch (unusable.remedy) {
            case NONE -> "";
            case WRITE -> "\nTo write it: " + command();
            case REPAIR ->
                "\n" + unusable.repair
                        + "\nWriting it anew is the last resort, because that accepts unseen whatever has widened since it was right. If you do, review the whole difference: "
                        + command();
        };
        return new AssertionError(path + " " + unusable.getMessage() + "." + advice);
    }

    private Lock read(Reading by) throws Unusable {
        Lock lock = LockReader.read(path, by.logic());
        return lock.withRows(lock.rows().stream().filter(counts).toList());
    }

    private Lock currentOf(Reading by) {
        return by.lockOf(by.answers().stream().map(Answer::row).filter(counts).toList());
    }

    void write() {
        try {
            LockWriter.write(currentOf(reading), path, reading.logic());
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + path, failure);
        }
    }

    private void checkFormatOne(boolean exact) {
        Reading older = reading.inFormatOne();
        try {
            check(older, read(older), exact);
        } catch (Unusable changedMeanwhile) {
            throw refusalOf(changedMeanwhile);
        }
        System.out.println(path
                + " has format 1, which knows no filters, fingerprints or guards, so those were not compared. Accepting it upgrades it: "
                + command());
    }

    private void check(Reading by, Lock locked, boolean exact) {
        Lock current = currentOf(by);
        if (locked.format() > 1 && !locked.profiles().equals(current.profiles())) {
            throw new AssertionError(
                    path + " is for the profiles " + locked.profiles() + ", but this context has " + current.profiles()
                            + ". Keep one lock for each set of profiles.\nIf this one is to be for the new ones, accept it: "
                            + command());
        }
        Comparison comparison = Comparison.of(locked, current, by.logic(), by::unguardedAmong);
        boolean wider = !comparison.failures().isEmpty();
        String list =
                Stream.concat(comparison.failures().paragraphs().stream(), comparison.notices().paragraphs().stream())
                                .map(change -> "\n\n  " + change)
                                .collect(Collectors.joining())
                        + "\n\nIf this is meant, accept it: " + command();
        if (wider || (exact && !comparison.notices().isEmpty())) {
            throw new AssertionError("Access " + (wider ? "is wider than " : "differs from ") + path + ":" + list);
        }
        if (!comparison.notices().isEmpty()) {
            System.out.println("Access is narrower than " + path + ":" + list);
        }
        if (locked.format() > 1 && !locked.release().equals(current.release())) {
            System.out.println(path + " was written on Spring Security " + locked.release()
                    + ". Until it is accepted on " + current.release()
                    + ", only the texts among the settings of Spring's own filters and managers are compared. To accept it: "
                    + command());
        }
    }

    private static String command() {
        return BuildTool.commandToAccept() + BuildTool.warning();
    }
}
