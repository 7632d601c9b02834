package dev.prevet.processor.finding;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Collects a compilation's findings, and prints each mistake once. */
public final class Findings {
    private final Levels levels;
    private final List<Finding> all = new ArrayList<>();

    /** What makes two findings the same mistake, though one is in a type that only inherits the rule. */
    private record Mistake(
            @Nullable AnnotationMirror annotation,
            Check check,
            @Nullable Span span) {
        static Mistake of(Finding finding) {
            return new Mistake(
                    finding.origin().annotation(),
                    finding.problem().check(),
                    finding.problem().span());
        }
    }

    public Findings(Levels levels) {
        this.levels = levels;
    }

    public void addAll(Collection<Finding> findings) {
        all.addAll(findings);
    }

    public void print(Messager messager) {
        List<Finding> shown =
                all.stream().filter(finding -> levels.of(finding) != Level.OFF).toList();
        Set<Mistake> atOrigin = shown.stream()
                .filter(finding -> finding.origin().annotation() != null
                        && finding.origin().note() == null)
                .map(Mistake::of)
                .collect(Collectors.toSet());
        Set<List<Object>> printed = new HashSet<>();
        for (Finding finding : shown) {
            boolean repeats = finding.origin().note() != null && atOrigin.contains(Mistake.of(finding));
            String text = finding.render();
            if (!repeats && printed.add(List.of(finding.place(), text))) {
                Diagnostic.Kind kind =
                        levels.of(finding) == Level.ERROR ? Diagnostic.Kind.ERROR : Diagnostic.Kind.WARNING;
                finding.place().print(messager, kind, text);
            }
        }
    }
}
