package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Collects one type's findings, and puts each where the user can act on it. */
public final class Reporter {
    private final List<Finding> findings = new ArrayList<>();
    final Map<ExecutableElement, Check> mistaken = new HashMap<>();

    private final TypeElement type;

    Reporter(TypeElement type) {
        this.type = type;
    }

    /** In the order of the source. */
    List<Finding> findings() {
        Map<Element, Integer> positions = new HashMap<>();
        if (findings.size() > 1) {
            type.getEnclosedElements().forEach(member -> positions.put(member, positions.size()));
        }
        return findings.stream()
                .sorted(Comparator.comparingInt(
                        finding -> positions.getOrDefault(finding.concerns().get(0), -1)))
                .toList();
    }

    /** A rule of this type is reported on its annotation, and an inherited one on the method or class that gets it. */
    void onRule(SecuredMethod secured, Rule rule, Problem problem, @Nullable String expression) {
        ExecutableElement method = secured.method();
        note(method, problem);
        if (ClassRuleHelpers.excuse(method, rule, problem)) {
            return;
        }
        boolean own = rule.owner().equals(type);
        Element nearest = nearestTo(method);
        String note = own ? null : "The rule is inherited from " + Model.qualified(rule.holder()) + ".";
        findings.add(new Finding(
                problem,
                expression,
                own ? rule.place() : Place.of(nearest),
                List.of(method, nearest, rule.holder()),
                new Finding.Origin(rule.use().root().mirror(), note)));
    }

    void onUnusedRule(Rule rule, Problem problem, @Nullable String expression) {
        findings.add(new Finding(
                problem,
                expression,
                rule.place(),
                List.of(rule.holder()),
                new Finding.Origin(rule.use().root().mirror(), null)));
    }

    /** A finding inside a method body, or in a field's initializer. */
    public void at(Place place, Element scope, Problem problem, @Nullable String expression) {
        findings.add(new Finding(problem, expression, place, List.of(scope), Finding.Origin.NONE));
    }

    void onMethod(ExecutableElement method, Problem problem) {
        Element nearest = nearestTo(method);
        findings.add(new Finding(problem, null, Place.of(nearest), List.of(method, nearest), Finding.Origin.NONE));
        note(method, problem);
    }

    void onAnnotation(Element holder, AnnotationMirror annotation, Problem problem) {
        findings.add(
                new Finding(problem, null, Place.of(holder, annotation, null), List.of(holder), Finding.Origin.NONE));
        if (holder instanceof ExecutableElement method) {
            note(method, problem);
        }
    }

    void onElement(Element element, Problem problem) {
        findings.add(Finding.on(element, problem));
    }

    private void note(ExecutableElement method, Problem problem) {
        if (problem.isCertainMistake()) {
            mistaken.putIfAbsent(method, problem.check());
        }
    }

    private Element nearestTo(ExecutableElement method) {
        return Model.ownerOf(method).equals(type) ? method : type;
    }
}
