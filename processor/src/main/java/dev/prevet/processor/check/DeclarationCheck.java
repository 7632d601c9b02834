package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Levels;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.MetaAnnotations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.InstalledRelease;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.SourceTypes;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;

/** Checks annotations that Spring would never see, and the names in {@code @SuppressWarnings}. */
public final class DeclarationCheck implements Inspection {
    private final Model model;
    private final MetaAnnotations metaAnnotations;
    private final SourceTypes sources;
    private final RuleReader ruleReader;

    public DeclarationCheck(Model model, MetaAnnotations metaAnnotations, SourceTypes sources, RuleReader ruleReader) {
        this.model = model;
        this.metaAnnotations = metaAnnotations;
        this.sources = sources;
        this.ruleReader = ruleReader;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        TypeElement type = analysis.element();
        if (type.getKind() == ElementKind.ANNOTATION_TYPE) {
            if (isUnretainedCarrier(type)) {
                reporter.onElement(type, noRetention(type));
            }
            return;
        }
        check(type, type, reporter);
        model.methodsOf(type).forEach(method -> check(method, type, reporter));
    }

    private void check(Element element, TypeElement type, Reporter reporter) {
        if (element.getAnnotationMirrors().isEmpty()) {
            return;
        }
        for (AnnotationUse use : ruleReader.ignoredOn(element)) {
            String name = Model.name(use.type());
            // A library may carry both, to work on either side.
            boolean doubled =
                    ruleReader.on(element).stream().anyMatch(rule -> rule.kind().family() == Family.JSR250);
            if (InstalledRelease.isPresent(model) && !doubled && !OtherFrameworks.guard(type, model)) {
                String other =
                        name.startsWith("javax") ? name.replace("javax", "jakarta") : name.replace("jakarta", "javax");
                reporter.onAnnotation(
                        element,
                        use.root().mirror(),
                        Check.WRONG_NAMESPACE.with(name).hint("Import " + other + "."));
            }
        }
        for (AnnotationMirror mirror : element.getAnnotationMirrors()) {
            TypeElement annotation = AnnotationUse.typeOf(mirror);
            if (isUnretainedCarrier(annotation) && !sources.contains(annotation)) {
                reporter.onAnnotation(element, mirror, noRetention(annotation));
            }
        }
        for (String name : Levels.suppressedOn(element)) {
            if (!name.equals(Levels.ALL) && !Check.ids().contains(name)) {
                reporter.onElement(
                        element,
                        Message.NO_CHECK
                                .with(name, "@SuppressWarnings")
                                .hint(Suggestions.didYouMean(name, Check.ids(), Levels.SUPPRESSION_PREFIX, ""))
                                .probableIf(true));
            }
        }
    }

    private boolean isUnretainedCarrier(TypeElement annotation) {
        return ruleReader.carriesRule(annotation) && !metaAnnotations.isRetained(annotation);
    }

    private static Problem noRetention(TypeElement annotation) {
        return Check.MISSING_RETENTION
                .with(annotation.getSimpleName())
                .hint("Add @Retention(RetentionPolicy.RUNTIME) to it.");
    }
}
