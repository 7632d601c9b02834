package dev.prevet.audit;

import dev.prevet.audit.internal.lock.Comparison;
import dev.prevet.audit.internal.lock.LockFile;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.WebLayer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.context.ApplicationContext;
import org.springframework.security.core.Authentication;
import org.springframework.util.Assert;

/**
 * Who can call each route and each secured method of a running application.
 *
 * <pre>{@code
 * AccessAudit audit = AccessAudit.of(context);
 * audit.assertNoFindings();
 * audit.assertNoWiderThan(Path.of("access.lock"));
 * }</pre>
 *
 * <p>An audit is a snapshot of the context, and is meant for one thread.
 */
public final class AccessAudit {
    private static final String ACCEPT = "prevet.accept";

    private final Reading reading;
    private final List<String> accepted;
    private final List<String> ignored;

    private AccessAudit(Reading reading, List<String> accepted, List<String> ignored) {
        this.reading = reading;
        this.accepted = accepted;
        this.ignored = ignored;
    }

    /**
     * Reads a context. It calls no handler and opens no socket, but it creates the lazy beans that have rules or routes.
     *
     * @throws IllegalStateException for a WebFlux application
     */
    public static AccessAudit of(ApplicationContext context) {
        return new AccessAudit(Reading.of(context), List.of(), List.of());
    }

    /** A copy that leaves out these findings, each named as {@link #assertNoFindings} prints it. */
    public AccessAudit accepting(String... findings) {
        return new AccessAudit(
                reading, Stream.concat(accepted.stream(), Stream.of(findings)).toList(), ignored);
    }

    /** A copy whose lock, findings and report leave out the routes under these patterns, such as {@code /actuator/**}. */
    public AccessAudit ignoring(String... pathPatterns) {
        return new AccessAudit(
                reading,
                accepted,
                Stream.concat(ignored.stream(), Stream.of(pathPatterns)).toList());
    }

    /**
     * What a request would get from the URL rules and the method rules.
     *
     * @param path within the application, so without its context path
     * @param caller null for a request without credentials
     * @throws IllegalStateException if the context is no web context
     */
    public Verdict verdict(String httpMethod, String path, @Nullable Authentication caller) {
        Assert.isTrue(path.startsWith("/"), () -> "A path starts with a slash, unlike '" + path + "'.");
        WebLayer web = reading.web();
        if (web == null) {
            throw new IllegalStateException("This context is no web context, so it has no routes to ask about.");
        }
        // Spring would first have such a token authenticated, and only its providers know as whom.
        if (caller != null && !caller.isAuthenticated()) {
            return Verdict.DEPENDS;
        }
        List<Formula> outcomes = web.decide(httpMethod.toUpperCase(Locale.ROOT), path, caller);
        if (outcomes.stream().noneMatch(reading.logic()::isSatisfiable)) {
            return Verdict.DENIED;
        }
        return outcomes.stream().map(Formula::negate).anyMatch(reading.logic()::isSatisfiable)
                ? Verdict.DEPENDS
                : Verdict.GRANTED;
    }

    /** Fails with a list of the findings, if there are any. */
    public void assertNoFindings() {
        List<Problem> problems = problems();
        if (!problems.isEmpty()) {
            throw new AssertionError(problems.stream()
                    .map(problem -> "\n\n  " + Escapes.escape(problem.id(), "") + "\n    " + problem.cause())
                    .collect(Collectors.joining(
                            "",
                            "The access audit has " + problems.size()
                                    + (problems.size() == 1 ? " finding:" : " findings:"),
                            "\n\nTo accept one, pass its first line: audit.accepting(\""
                                    + Escapes.escape(problems.get(0).id(), "") + "\").assertNoFindings()")));
        }
    }

    /**
     * Fails if anyone may get in whom the lock keeps out, or if there is a route or secured method that the lock lacks. Other
     * changes are printed. With {@code -Dprevet.accept=true} it writes the lock instead.
     */
    public void assertNoWiderThan(Path lock) {
        check(lock, false);
    }

    /** As {@link #assertNoWiderThan}, but also fails where access has become narrower, or an entry is gone. */
    public void assertSameAs(Path lock) {
        check(lock, true);
    }

    private void check(Path lock, boolean exact) {
        List<Row> locked;
        try {
            locked = new LockFile(lock, reading.logic())
                    .read().stream().filter(row -> !isIgnored(row)).toList();
        } catch (LockFile.Unusable unusable) {
            if (!unusable.replaceable || !Boolean.getBoolean(ACCEPT)) {
                throw new AssertionError(lock + " " + unusable.getMessage() + "."
                        + (unusable.replaceable ? "\nTo write it: " + command() : ""));
            }
            locked = List.of();
        }
        if (reading.web() == null && locked.stream().anyMatch(row -> row.entry() instanceof HttpRoute)) {
            throw new AssertionError(
                    lock
                            + " has routes, but this context is no web context, so they cannot be checked. Start it with a web environment.");
        }
        if (Boolean.getBoolean(ACCEPT)) {
            writeLock(lock);
            return;
        }
        Comparison comparison = Comparison.of(locked, rows(), reading.logic(), reading::unguardedAmong);
        List<String> changes = Stream.concat(comparison.failures().stream(), comparison.notices().stream())
                .toList();
        String list = changes.stream().map(change -> "\n\n  " + change).collect(Collectors.joining())
                + "\n\nIf this is meant, accept it: " + command();
        if (!comparison.failures().isEmpty() || (exact && !changes.isEmpty())) {
            throw new AssertionError("Access " + (comparison.failures().isEmpty() ? "differs from " : "is wider than ")
                    + lock + ":" + list);
        }
        if (!changes.isEmpty()) {
            System.out.println("Access is narrower than " + lock + ":" + list);
        }
    }

    private static String command() {
        String test = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> !name.equals(AccessAudit.class.getName()))
                        .findFirst()
                        .map(name -> name.replaceAll(".*\\.|\\$.*", ""))
                        .orElse(""));
        return "mvn test -Dtest=" + test + " -D" + ACCEPT + "=true";
    }

    /** Writes the lock, all at once, and with the same bytes on any machine. */
    public void writeLock(Path lock) {
        try {
            new LockFile(lock, reading.logic()).write(rows());
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write " + lock, failure);
        }
    }

    /** Writes access.html and access.json into a folder. */
    public void writeReport(Path folder) {
        try {
            AuditReport.write(folder, answers(), problems(), reading.stack(), reading.logic());
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write the report into " + folder, failure);
        }
    }

    private List<Answer> answers() {
        return reading.answers().stream()
                .filter(answer -> !isIgnored(answer.row()))
                .toList();
    }

    private List<Row> rows() {
        return answers().stream().map(Answer::row).toList();
    }

    private List<Problem> problems() {
        return reading.problems().stream()
                .filter(problem -> !accepted.contains(problem.id())
                        && problem.places().stream().noneMatch(this::isIgnored))
                .distinct()
                .sorted(Comparator.comparing(Problem::id))
                .toList();
    }

    private boolean isIgnored(Row row) {
        return row.entry() instanceof HttpRoute route && isIgnored(route.whole());
    }

    private boolean isIgnored(Shape requests) {
        return ignored.stream().anyMatch(pattern -> Shape.of(null, pattern).contains(Shape.of(null, requests.path())));
    }
}
