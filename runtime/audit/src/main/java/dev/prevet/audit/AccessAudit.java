package dev.prevet.audit;

import dev.prevet.audit.internal.holes.LikelyHoles;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.audit.internal.source.WebLayer;
import dev.prevet.report.Audit;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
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
 * audit.assertNoLikelyHoles();
 * audit.assertNoWiderThan(Path.of("access.lock"));
 * }</pre>
 *
 * <p>An audit is a snapshot of the context, and is meant for one thread.
 */
public final class AccessAudit {

    private static final String CATCH_ALL = "catch-all-only ";

    private final Reading reading;
    private final List<String> accepted;
    private final List<String> ignored;
    private @Nullable LikelyHoles holes;
    private @Nullable Coverage coverage;

    private AccessAudit(Reading reading, List<String> accepted, List<String> ignored) {
        this.reading = reading;
        this.accepted = accepted;
        this.ignored = ignored;
    }

    /**
     * Reads a context. It calls no handler and opens no socket, but it creates the lazy beans that lie on the way of a request.
     *
     * @throws IllegalStateException for a WebFlux application
     */
    public static AccessAudit of(ApplicationContext context) {
        return new AccessAudit(Reading.of(context), List.of(), List.of());
    }

    /** A copy that leaves out these findings and likely holes, each named by its first line. One that no longer occurs is printed, and fails nothing. */
    public AccessAudit accepting(String... findings) {
        return new AccessAudit(
                reading, Stream.concat(accepted.stream(), Stream.of(findings)).toList(), ignored);
    }

    /** A copy that leaves out these findings and likely holes. */
    public AccessAudit accepting(Collection<Finding> findings) {
        return accepting(findings.stream().map(Finding::id).toArray(String[]::new));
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
        return reading.refusesAnywhere()
                        || outcomes.stream().map(Formula::negate).anyMatch(reading.logic()::isSatisfiable)
                ? Verdict.DEPENDS
                : Verdict.GRANTED;
    }

    /** The findings that are not accepted. Each is certainly a mistake. */
    public List<Finding> findings() {
        return problems().stream()
                .map(problem -> new Finding(problem.id(), List.of(problem.subject()), problem.cause()))
                .toList();
    }

    /** The likely holes that are not accepted, with the gravest first. */
    public List<Finding> likelyHoles() {
        return findingsOf(holes().likely(accepted::contains));
    }

    /** Fails with a list of the findings, if there are any. */
    public void assertNoFindings() {
        printCoverage();
        Set<String> occurring = reading.problems().stream().map(Problem::id).collect(Collectors.toSet());
        printStale(id -> LikelyHoles.kindOf(id) == null && !occurring.contains(id));
        assertNone(findings(), "finding", "assertNoFindings");
    }

    /** Fails where an entry point is weaker than its siblings, or anyone may call what is rarely meant for anyone. */
    public void assertNoLikelyHoles() {
        assertNoHoles(
                holes()::likely,
                id -> LikelyHoles.kindOf(id) != null && !id.startsWith(CATCH_ALL),
                "likely hole",
                "assertNoLikelyHoles");
    }

    /**
     * Fails unless every entry point has a rule or a guard beyond the URL rule for any request. One that is meant to be
     * open says so by {@code permitAll}, on its method or in a URL rule for its path.
     */
    public void assertEveryEntryPointHasARule() {
        assertNoHoles(
                holes()::leftToTheCatchAll,
                id -> id.startsWith(CATCH_ALL),
                "missing rule",
                "assertEveryEntryPointHasARule");
    }

    private void assertNoHoles(
            Function<Predicate<String>, List<Audit.LikelyHole>> search,
            Predicate<String> isOfItsKind,
            String noun,
            String assertion) {
        Set<String> occurring = new HashSet<>();
        List<Audit.LikelyHole> found = search.apply(id -> {
            occurring.add(id);
            return accepted.contains(id);
        });
        printStale(isOfItsKind.and(id -> !occurring.contains(id)));
        assertNone(findingsOf(found), noun, assertion);
    }

    private static List<Finding> findingsOf(List<Audit.LikelyHole> found) {
        return found.stream()
                .map(hole -> new Finding(hole.id(), hole.entryPoints(), LikelyHoles.messageOf(hole)))
                .toList();
    }

    private void printStale(Predicate<String> isStale) {
        accepted.stream()
                .filter(isStale)
                .distinct()
                .forEach(id -> System.out.println(
                        "\"" + Escapes.escape(id, "") + "\" is accepted, but no longer occurs. You can take it out."));
    }

    private static void assertNone(List<Finding> findings, String noun, String assertion) {
        if (!findings.isEmpty()) {
            throw new AssertionError(findings.stream()
                    .map(finding -> "\n\n  " + finding)
                    .collect(Collectors.joining(
                            "",
                            "The access audit has " + findings.size() + " " + noun
                                    + (findings.size() == 1 ? ":" : "s:"),
                            "\n\nTo accept one, pass its first line: audit.accepting(\""
                                    + Escapes.escape(findings.get(0).id(), "") + "\")." + assertion + "()")));
        }
    }

    private LikelyHoles holes() {
        if (holes == null) {
            holes = new LikelyHoles(answers(), reading.readers());
        }
        return holes;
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
        printCoverage();
        new LockCheck(reading, row -> !isIgnored(row), lock).run(exact);
    }

    private void printCoverage() {
        if (coverage == null) {
            coverage = Coverage.of(answers(), reading.readers().deciders().all());
        }
        System.out.println(coverage);
    }

    /** Writes the lock, all at once, and with the same bytes on any machine. */
    public void writeLock(Path lock) {
        new LockCheck(reading, row -> !isIgnored(row), lock).write();
    }

    /** Writes access.html and access.json into a folder. */
    public void writeReport(Path folder) {
        try {
            new AuditReport(reading, problems()).write(folder, answers(), holes().likely(accepted::contains));
        } catch (IOException failure) {
            throw new UncheckedIOException("Cannot write the report into " + folder, failure);
        }
    }

    private List<Answer> answers() {
        return reading.answers().stream()
                .filter(answer -> !isIgnored(answer.row()))
                .toList();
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
