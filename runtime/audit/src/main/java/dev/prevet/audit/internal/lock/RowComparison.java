package dev.prevet.audit.internal.lock;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Escapes;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;

/** How one entry point differs from what the lock has for the same requests. */
final class RowComparison {
    private final Logic logic;
    private final Changes failures;
    private final Changes notices;

    RowComparison(Logic logic, Changes failures, Changes notices) {
        this.logic = logic;
        this.failures = failures;
        this.notices = notices;
    }

    /** A dependency that brings a WebJar lets nobody at anything of the application's. */
    void addNew(Row row) {
        boolean published =
                row.entry() instanceof HttpRoute route && route.variant().startsWith(HttpRoute.WEB_JARS + " ");
        Witness caller = Witness.of(row.allowed(), logic);
        (published ? notices : failures)
                .add(
                        row.entry().title(),
                        "is new",
                        caller == null ? "" : "gets in: " + caller,
                        "after:  " + text(row.allowed()));
    }

    /** What a filter no longer answers may be a logout. */
    void addGone(Row row) {
        (row.entry() instanceof HttpRoute route && route.kind().equals(HttpRoute.FILTER) ? failures : notices)
                .add(row.entry().title(), "is gone", "", "before: " + text(row.allowed()));
    }

    void compare(String title, Row before, Row after) {
        compare(title, before.allowed(), after.allowed());
        if (!before.starts().equals(before.allowed()) || !after.starts().equals(after.allowed())) {
            compare(title + ", in who gets it to run before @PostAuthorize,", before.starts(), after.starts());
        }
        compare(title + ", in the elements that it accepts,", before.accepts(), after.accepts());
        compare(title + ", in the elements that it returns,", before.returns(), after.returns());
        before.calls().stream()
                .filter(method -> !after.calls().contains(method))
                .forEach(method -> failures.add(
                        title,
                        "no longer reaches " + Escapes.escape(method.title(), ""),
                        "",
                        "before: " + text(before.allowed()),
                        "after:  " + text(after.allowed())));
        after.calls().stream()
                .filter(method -> !before.calls().contains(method))
                .forEach(method -> notices.add(title, "now reaches " + Escapes.escape(method.title(), ""), ""));
        compareChecks(title, before.checks(), after.checks());
        // A call that is always made, and made first, has no check of its own.
        if (before.calls().equals(after.calls()) && !asksByACall(before) && asksByACall(after)) {
            failures.add(title, "asks a secured method later than before, or only in some cases", "");
        }
        if (!before.way().equals(after.way())
                && before.allowed().type() != FType.FALSE
                && after.allowed().type() != FType.FALSE) {
            failures.add(
                    title,
                    Escapes.escape(differenceOf(before.way(), after.way()), ""),
                    "A person has to read what that lets in.");
        }
    }

    private static boolean asksByACall(Row row) {
        return row.checks().stream().anyMatch(check -> check.kind() == Check.Kind.GATE);
    }

    /** Another handler does other things, so only its callers and the guards that it lacks count. */
    void compareWithHeir(String title, Row gone, Row heir) {
        if (logic.widens(gone.allowed(), heir.allowed())) {
            compare(title, gone.allowed(), heir.allowed());
        } else if (heir.allowed().type() != FType.FALSE) {
            gone.checks().stream()
                    .filter(old -> old.mayRefuse()
                            && heir.checks().stream()
                                    .noneMatch(now -> now.name().equals(old.name())))
                    .forEach(old -> failures.add(title, "has lost the guard " + Escapes.escape(old.name(), ""), ""));
        }
    }

    private void compareChecks(String title, Set<Check> before, Set<Check> after) {
        for (Check old : before) {
            if (old.kind() == Check.Kind.USE) {
                if (after.stream().noneMatch(now -> now.mayRefuse() || now.equals(old))) {
                    failures.add(title, "no longer looks at who calls it", "");
                }
            } else if (!after.contains(old)) {
                Check now = after.stream()
                        .filter(each -> each.name().equals(old.name()) && !before.contains(each))
                        .findFirst()
                        .orElse(null);
                String name = Escapes.escape(old.name(), "");
                if (now == null) {
                    failures.add(
                            title, old.pinned() ? "no longer goes through " + name : "has lost the guard " + name, "");
                } else {
                    failures.add(
                            title,
                            "gives " + name + " other values, or reaches it on other paths",
                            "",
                            "before: " + Escapes.escape(old.text(), ""),
                            "after:  " + Escapes.escape(now.text(), ""));
                }
            }
        }
        after.stream()
                .filter(now -> !before.contains(now)
                        && now.kind() != Check.Kind.USE
                        && before.stream().noneMatch(old -> old.name().equals(now.name()) && !after.contains(old)))
                .forEach(now -> (now.pinned() ? failures : notices)
                        .add(
                                title,
                                (now.pinned() ? "now goes through " : "has gained the guard ")
                                        + Escapes.escape(now.name(), ""),
                                ""));
    }

    private static String differenceOf(List<String> before, List<String> after) {
        List<String> lost = new ArrayList<>(before);
        List<String> gained = new ArrayList<>(after);
        after.forEach(lost::remove);
        before.forEach(gained::remove);
        if (lost.isEmpty() && gained.isEmpty()) {
            return "passes its filters in another order: " + String.join(", ", after);
        }
        return Stream.of(
                        lost.isEmpty() ? "" : "no longer passes " + String.join(", ", lost),
                        gained.isEmpty() ? "" : "now passes " + String.join(", ", gained))
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", and "));
    }

    void compare(String title, Formula before, Formula after) {
        boolean narrower = logic.widens(after, before);
        if (logic.widens(before, after)) {
            Witness caller = Objects.requireNonNull(Witness.of(logic.factory.and(after, before.negate()), logic));
            boolean opaque = !caller.certain();
            failures.add(
                    title,
                    opaque ? "has changed in a part that cannot be read" : narrower ? "admits others" : "is wider",
                    (opaque ? "may get in: " : "now gets in: ") + caller,
                    "before: " + text(before),
                    "after:  " + text(after));
        } else if (narrower) {
            notices.add(title, "is narrower", "", "before: " + text(before), "after:  " + text(after));
        }
    }

    private String text(Formula condition) {
        return ConditionText.of(condition, logic);
    }
}
