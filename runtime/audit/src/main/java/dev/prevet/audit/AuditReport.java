package dev.prevet.audit;

import dev.prevet.audit.internal.logic.ConditionText;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Problem;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import dev.prevet.audit.internal.source.Answer;
import dev.prevet.report.Condition;
import dev.prevet.report.Entry;
import dev.prevet.report.Report;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Turns an audit's answers into the report that the processor writes too. */
final class AuditReport {
    private AuditReport() {}

    static void write(Path folder, List<Answer> answers, List<Problem> problems, String stack, Logic logic)
            throws IOException {
        Map<String, List<Problem>> bySubject = problems.stream().collect(Collectors.groupingBy(Problem::subject));
        List<Entry> entries = answers.stream()
                .map(answer -> entryOf(answer, bySubject, logic))
                .toList();
        Report report = Report.ofAudit(
                entries, stack, problems.stream().map(AuditReport::noteOf).toList());
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("access.json"), report.json());
        Files.writeString(folder.resolve("access.html"), report.html());
    }

    private static Entry entryOf(Answer answer, Map<String, List<Problem>> problems, Logic logic) {
        Row row = answer.row();
        Guard guard = answer.guard();
        List<String> decidedBy =
                new ArrayList<>(answer.urlRule().isEmpty() ? List.of() : List.of("URL rule for " + answer.urlRule()));
        if (guard != null) {
            guard.enforced()
                    .forEach((annotation, text) ->
                            decidedBy.add(annotation.isEmpty() ? text : "@" + annotation + ": " + text));
        }
        Shape shape = row.entry() instanceof HttpRoute route ? route.requests() : null;
        Condition condition = ConditionText.treeOf(row.allowed(), logic);
        return new Entry(
                answer.type().getName().replaceFirst("\\$\\$Lambda.*", ""),
                guard == null ? "" : guard.signature(),
                shape == null
                        ? List.of()
                        : List.of(new Entry.Route(shape.method().replace("ANY", "*"), shape.path())),
                List.of(),
                Entry.Access.of(condition, condition.authorities()),
                Stream.of(
                                shape == null ? "" : shape.toString(),
                                guard == null ? "" : guard.key().title())
                        .distinct()
                        .flatMap(subject -> problems.getOrDefault(subject, List.of()).stream())
                        .map(AuditReport::noteOf)
                        .toList(),
                condition,
                decidedBy,
                row.calls().stream().map(BeanMethod::title).toList());
    }

    private static Entry.Note noteOf(Problem problem) {
        return new Entry.Note(problem.id(), "warning", problem.cause());
    }
}
