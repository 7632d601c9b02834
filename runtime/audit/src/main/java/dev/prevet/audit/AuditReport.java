package dev.prevet.audit;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Parameters;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.EntryPoint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.SchemaField;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.print.Conduct;
import dev.prevet.audit.internal.print.Deciders;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.report.Audit;
import dev.prevet.report.Condition;
import dev.prevet.report.Entry;
import dev.prevet.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.logicng.formulas.Formula;
import org.springframework.security.core.parameters.DefaultSecurityParameterNameDiscoverer;

/** Turns an audit's answers into the report that the processor writes too. */
final class AuditReport {
    private static final Pattern REFERENCE = Pattern.compile("'[^']*'|#\\w+(\\['[^]]*]\\d*)?");

    private final Reading reading;
    private final Logic logic;
    private final List<Problem> problems;
    private final Map<String, List<Problem>> bySubject;

    AuditReport(Reading reading, List<Problem> problems) {
        this.reading = reading;
        this.logic = reading.logic();
        this.problems = problems;
        this.bySubject = problems.stream().collect(Collectors.groupingBy(Problem::subject));
    }

    void write(Path folder, List<Answer> answers, List<Audit.LikelyHole> holes) throws IOException {
        Report report = Report.ofAudit(
                answers.stream().map(this::entryOf).toList(),
                reading.stack(),
                problems.stream().map(AuditReport::noteOf).toList(),
                auditOf(answers, holes));
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("access.json"), report.json());
        Files.writeString(folder.resolve("access.html"), report.html());
    }

    private Audit auditOf(List<Answer> answers, List<Audit.LikelyHole> holes) {
        Lock lock = reading.lockOf(answers.stream().map(Answer::row).toList());
        Coverage coverage = Coverage.of(answers, reading.readers().deciders().all());
        Stream<String> causes = coverage.causes().entrySet().stream()
                .sorted(Map.Entry.<String, Integer>comparingByValue().reversed())
                .map(cause -> cause.getKey() + ", for " + cause.getValue()
                        + (cause.getValue() == 1 ? " entry point" : " entry points"));
        Stream<String> everywhere = lock.deciders().stream()
                .filter(decider -> decider.kind().standsAlone())
                .map(decider -> "the " + decider.title());
        return new Audit(
                reading.application(),
                lock.profiles(),
                Objects.requireNonNullElse(AuditReport.class.getPackage().getImplementationVersion(), "unknown"),
                coverage.toString(),
                Stream.concat(causes, everywhere).toList(),
                holes);
    }

    private Entry entryOf(Answer answer) {
        Row row = answer.row();
        Guard guard = answer.guard();
        Shape shape = row.entry() instanceof HttpRoute route ? route.requests() : null;
        Condition condition = ConditionText.treeOf(asWritten(row.allowed(), answer), logic);
        return new Entry(
                answer.type().getName().replaceFirst("\\$\\$Lambda.*", ""),
                guard == null ? "" : guard.signature(),
                routesOf(row.entry()),
                List.of(),
                Entry.Access.of(condition, condition.authorities()),
                Stream.of(
                                shape == null ? "" : shape.toString(),
                                guard == null ? "" : guard.key().title())
                        .distinct()
                        .flatMap(subject -> bySubject.getOrDefault(subject, List.of()).stream())
                        .map(AuditReport::noteOf)
                        .toList(),
                condition,
                rulesOf(answer),
                row.calls().stream().map(BeanMethod::title).toList(),
                row.checks().stream()
                        .filter(Check::mayRefuse)
                        .map(Check::name)
                        .filter(name -> !onlyLooksOn(name))
                        .distinct()
                        .toList());
    }

    /** An aspect that writes a log must not hide that a route is open. */
    private boolean onlyLooksOn(String decider) {
        Deciders deciders = reading.readers().deciders();
        return deciders.traitsOf(decider) != null && deciders.conductOf(decider) == Conduct.OBSERVES;
    }

    private static List<Entry.Route> routesOf(EntryPoint entry) {
        if (entry instanceof HttpRoute route) {
            return List.of(new Entry.Route(
                    route.requests().method().replace("ANY", "*"),
                    route.requests().path(),
                    route.variant().isEmpty() ? null : route.variant()));
        }
        return entry instanceof SchemaField field
                ? List.of(new Entry.Route(SchemaField.WORD, field.type() + "." + field.name()))
                : List.of();
    }

    private List<String> rulesOf(Answer answer) {
        List<String> rules = new ArrayList<>();
        Formula demand = answer.entrance().demand();
        if (demand != null) {
            rules.add("URL rule for " + answer.entrance().rule() + ": "
                    + ConditionText.of(asWritten(demand, answer), logic));
        }
        Guard guard = answer.guard();
        if (guard != null) {
            rules.addAll(guard.rulesAsWritten());
        }
        return rules;
    }

    /** A lock names a parameter by its position or its source, and a reader knows it by its name. */
    private Formula asWritten(Formula condition, Answer answer) {
        if (Logic.textsOf(condition).isEmpty()) {
            return condition;
        }
        Map<String, String> names = new HashMap<>();
        String path =
                answer.row().entry() instanceof HttpRoute route ? route.whole().path() : "";
        Guard guard = answer.guard();
        Parameters parameters =
                answer.handler() == null ? null : answer.handler().parameters();
        String[] written =
                guard == null ? null : new DefaultSecurityParameterNameDiscoverer().getParameterNames(guard.method());
        for (int i = 0; written != null && i < written.length; i++) {
            if (written[i] != null) {
                names.put(parameters == null ? "#p" + i : parameters.sourceOf(i, path), "#" + written[i]);
            }
        }
        return logic.rename(
                condition,
                text -> REFERENCE
                        .matcher(text)
                        .replaceAll(
                                found -> Matcher.quoteReplacement(names.getOrDefault(found.group(), found.group()))));
    }

    private static Entry.Note noteOf(Problem problem) {
        return new Entry.Note(problem.id(), "warning", problem.cause());
    }
}
