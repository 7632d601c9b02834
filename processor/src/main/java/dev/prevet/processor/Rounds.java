package dev.prevet.processor;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.Analyzer;
import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.finding.Findings;
import dev.prevet.processor.finding.Level;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.generate.Contract;
import dev.prevet.processor.generate.MetadataClassWriter;
import dev.prevet.processor.generate.Translations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.BeanIndex;
import dev.prevet.processor.read.InstalledRelease;
import dev.prevet.processor.read.Options;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.report.EntryWriter;
import dev.prevet.processor.report.ReportDraft;
import dev.prevet.processor.resolve.Fingerprint;
import dev.prevet.processor.tree.Bodies;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import javax.annotation.processing.Filer;
import javax.annotation.processing.Messager;
import javax.annotation.processing.ProcessingEnvironment;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.element.TypeElement;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/**
 * Takes a compilation through javac's rounds. A class is generated as early as possible, because one written in the last
 * round draws a warning. Findings are printed only in the last, because an error would end the rounds, and because
 * another processor may yet supply what seems to be missing.
 */
final class Rounds {
    /** What other processors can still change. */
    private static final Set<Check> PROVISIONAL = EnumSet.of(
            Check.UNKNOWN_PROPERTY,
            Check.UNKNOWN_METHOD,
            Check.UNKNOWN_TYPE,
            Check.UNKNOWN_BEAN,
            Check.INACCESSIBLE_MEMBER);

    private final Messager messager;
    private final Options options;
    private final TypesByName sources;
    private final BeanIndex index;
    private final OutputFiles output;
    private final @Nullable Bodies bodies;
    private final ReportDraft report = new ReportDraft();

    /** Types whose class is not generated yet. */
    private final Set<TypesByName.Reference> waiting = new LinkedHashSet<>();

    /** Types that had findings, and are looked at again in the last round. */
    private final Set<TypesByName.Reference> suspect = new LinkedHashSet<>();

    private List<Problem> optionProblems = List.of();
    private boolean hasRules;
    private final Filer filer;
    private @Nullable InstalledRelease installed;
    private @Nullable String releaseNote;

    Rounds(ProcessingEnvironment environment) {
        this.messager = environment.getMessager();
        this.filer = environment.getFiler();
        this.options = new Options(environment.getOptions());
        this.sources = new TypesByName(environment);
        this.index = new BeanIndex(environment.getFiler());
        this.output = new OutputFiles(environment.getFiler());
        this.bodies = bodiesOf(environment);
    }

    private static @Nullable Bodies bodiesOf(ProcessingEnvironment environment) {
        try {
            return Bodies.of(environment);
        } catch (LinkageError noJavac) {
            return null;
        }
    }

    void process(RoundEnvironment round) {
        Findings findings = new Findings(options.levels());
        try {
            waiting.addAll(sources.add(round, bodies));
            analyzeDue(round, findings);
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError fault) {
            print(List.of(faultIn("the compilation", fault)));
        }
        if (round.processingOver()) {
            output.write(index);
            if (options.wantsReport()) {
                output.write(report.finish());
            }
            print(options.problems());
            print(hasRules ? optionProblems : List.of());
            findings.print(messager);
            print(output.problems());
            if (releaseNote != null) {
                messager.printMessage(Diagnostic.Kind.NOTE, releaseNote);
            }
        }
    }

    private void analyzeDue(RoundEnvironment round, Findings findings) {
        Set<TypesByName.Reference> due = new LinkedHashSet<>(waiting);
        if (round.processingOver()) {
            due.addAll(suspect);
        }
        if (due.isEmpty()) {
            return;
        }
        Model model = sources.newModel();
        Project project = Project.read(model, options, index, sources.types(model), sources.traces());
        index.addAll(project.beans().declarers());
        Map<Setup, Analyzer> analyzers = new HashMap<>();
        optionProblems = project.optionTypes().unknown();

        for (TypesByName.Reference reference : due) {
            TypeElement type = sources.find(reference, model);
            if (type == null) {
                continue;
            }
            List<Finding> found;
            try {
                Setup setup = project.applications().setupOf(type);
                Analyzer analyzer =
                        analyzers.computeIfAbsent(setup, own -> Inspections.analyzerFor(project, own, bodies));
                found = analyze(reference, type, project, setup, analyzer);
            } catch (Unresolved notYet) {
                continue;
            } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError fault) {
                found = List.of(Finding.on(type, faultIn(Model.name(type), fault)));
            }
            // When another processor has failed, it may not have got to its own members and types.
            findings.addAll(found.stream()
                    .filter(finding -> !round.errorRaised()
                            || !PROVISIONAL.contains(finding.problem().check()))
                    .toList());
        }
    }

    private List<Finding> analyze(
            TypesByName.Reference reference, TypeElement type, Project project, Setup setup, Analyzer analyzer) {
        Analysis analysis = analyzer.analyze(type);
        List<Finding> found = analysis.findings();
        Set<Level> levels = found.stream().map(options.levels()::of).collect(Collectors.toSet());
        boolean secured = !analysis.type().methods().isEmpty();
        boolean due = waiting.contains(reference) && !levels.contains(Level.ERROR);
        // The runtime looks for a class wherever it finds a rule.
        boolean writes = due && analysis.type().annotated() && Contract.hasRuntime(type, project.model());
        Translations translations =
                writes || options.wantsReport() ? new Translations(analysis, project.model()) : null;
        if (writes && translations != null) {
            output.write(
                    new MetadataClassWriter(
                            analysis, translations, Fingerprint.of(analysis.type(), project.model(), project.rules())),
                    type);
        }
        if (options.wantsReport() && translations != null) {
            EntryWriter entries = new EntryWriter(
                    project.model(),
                    project.options(),
                    setup,
                    project.beans(),
                    analysis,
                    translations,
                    installed(project));
            report.put(Model.name(type), entries.list(), EntryWriter.matrixStack(setup));
        }
        if (secured && !hasRules) {
            releaseNote = setup.checkedStacks().stream()
                    .map(installed(project)::obstacleOn)
                    .filter(Objects::nonNull)
                    .findFirst()
                    .map(obstacle -> obstacle + ". It checks the rules, and Spring evaluates them.")
                    .orElse(null);
        }
        hasRules |= secured;
        if (due) {
            waiting.remove(reference);
        }
        if (levels.contains(Level.WARNING)) {
            suspect.add(reference);
        }
        return found;
    }

    private InstalledRelease installed(Project project) {
        if (installed == null) {
            installed = InstalledRelease.find(filer, project.model());
        }
        return installed;
    }

    private void print(Collection<Problem> problems) {
        Findings findings = new Findings(options.levels());
        findings.addAll(problems.stream()
                .map(problem -> new Finding(problem, null, Place.NOWHERE, List.of(), Finding.Origin.NONE))
                .toList());
        findings.print(messager);
    }

    private static Problem faultIn(String subject, Throwable fault) {
        String where = Arrays.stream(fault.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith(Rounds.class.getPackageName()))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return Message.FAULT
                .with(subject, fault + where)
                .hint(
                        "This is a fault in Prevet. @SuppressWarnings(\"prevet:InternalError\") leaves the type to Spring.");
    }
}
