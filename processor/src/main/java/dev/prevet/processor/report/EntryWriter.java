package dev.prevet.processor.report;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.finding.Level;
import dev.prevet.processor.finding.Levels;
import dev.prevet.processor.generate.Contract;
import dev.prevet.processor.generate.Translations;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.InstalledRelease;
import dev.prevet.processor.read.Options;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Interception;
import dev.prevet.processor.resolve.OverrideGroup;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import dev.prevet.report.Entry;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Turns one type's analysis into entries of the report. */
public final class EntryWriter {
    private final Model model;
    private final Options options;
    private final Beans beans;
    private final Setup setup;
    private final Analysis analysis;
    private final Translations translations;
    private final InstalledRelease installed;

    public EntryWriter(
            Model model,
            Options options,
            Setup setup,
            Beans beans,
            Analysis analysis,
            Translations translations,
            InstalledRelease installed) {
        this.model = model;
        this.options = options;
        this.beans = beans;
        this.setup = setup;
        this.analysis = analysis;
        this.translations = translations;
        this.installed = installed;
    }

    /** The stack that the verdicts are worked out for. */
    public static Stack matrixStack(Setup setup) {
        return setup.usesOnly(Stack.VOTER_CHAIN) ? Stack.VOTER_CHAIN : Stack.MANAGER_STACK;
    }

    public static String nameOf(Stack stack) {
        return stack == Stack.VOTER_CHAIN ? "voter" : "manager";
    }

    public List<Entry> list() {
        Map<ExecutableElement, Entry> entries = new LinkedHashMap<>();
        analysis.type().methods().forEach(method -> entries.put(method.method(), entry(method.method(), method)));
        analysis.routes().keySet().forEach(handler -> entries.computeIfAbsent(handler, open -> entry(open, null)));
        shown().flatMap(this::methodsOf).forEach(method -> entries.computeIfAbsent(method, open -> entry(open, null)));
        return List.copyOf(entries.values());
    }

    private Stream<Finding> shown() {
        return analysis.findings().stream().filter(finding -> options.levels().of(finding) != Level.OFF);
    }

    /** A finding about a type shows on each of its rows. A type that has none gets rows for its public methods. */
    private Stream<ExecutableElement> methodsOf(Finding finding) {
        if (finding.concerns().get(0) instanceof ExecutableElement method) {
            return Stream.of(method).filter(each -> each.getKind() == ElementKind.METHOD);
        }
        boolean rowless =
                analysis.type().methods().isEmpty() && analysis.routes().isEmpty();
        return rowless
                        && finding.concerns().get(0).equals(analysis.element())
                        && finding.problem().check() != Check.MISSING_LOMBOK
                ? OverrideGroup.of(analysis.element(), model, name -> true).stream()
                        .map(OverrideGroup::method)
                        .filter(method ->
                                Model.has(method, Modifier.PUBLIC) && !Model.isPlatform(Model.ownerOf(method)))
                : Stream.empty();
    }

    private Entry entry(ExecutableElement method, @Nullable SecuredMethod secured) {
        Stack matrix = matrixStack(setup);
        ConditionBuilder conditions = new ConditionBuilder(setup, matrix);
        Map<Entry.RuleInForce, List<String>> rules = new LinkedHashMap<>();
        Interception interception =
                secured == null ? null : Interception.of(secured.member(), analysis.element(), model, setup);
        if (secured != null && interception != null && !interception.isCertainlyBlocked()) {
            if (interception.obstacle() != null) {
                conditions.mayNotBeEnforced();
            }
            for (Stack stack : setup.checkedStacks()) {
                for (Rule rule : secured.on(stack).inForce(stack, setup)) {
                    rules.computeIfAbsent(describe(secured, rule, stack), unused -> new ArrayList<>())
                            .add(nameOf(stack));
                    if (stack == matrix) {
                        conditions.add(rule, analysis.typed(secured, rule, stack));
                    }
                }
            }
            if (!secured.on(matrix).competing().isEmpty()) {
                conditions.addCompeting();
            }
        }
        List<Entry.RuleInForce> inForce = new ArrayList<>();
        rules.forEach((rule, stacks) -> inForce.add(new Entry.RuleInForce(
                rule.annotation(),
                rule.values(),
                stacks,
                rule.origin(),
                rule.authorities(),
                rule.beans(),
                rule.runsAs(),
                rule.reason())));
        return new Entry(
                Model.name(analysis.type().element()),
                model.signature(method),
                analysis.routes().getOrDefault(method, List.of()).stream()
                        .map(route -> new Entry.Route(route.method(), route.path()))
                        .toList(),
                inForce,
                Entry.Access.of(conditions.condition(), conditions.authorities()),
                notes(method),
                conditions.condition(),
                null,
                null,
                null);
    }

    private Entry.RuleInForce describe(SecuredMethod method, Rule rule, Stack stack) {
        TypedExpression typed = analysis.typed(method, rule, stack);
        ConditionBuilder named = new ConditionBuilder(setup, stack);
        named.add(rule, typed);
        List<String> beanNames = (typed == null ? List.<Node.Bean>of() : typed.nodes(Node.Bean.class))
                .stream().map(Node.Bean::name).distinct().sorted().toList();
        String reason = springReason(method, stack);
        String runsAs = "spring";
        if (reason == null) {
            reason = translations.spelReason(Analysis.Use.of(method, rule, stack));
            runsAs = reason == null ? "java" : "java-and-spel";
            String doubt = method.on(stack).doubt();
            reason = reason == null && doubt != null ? "Spring's lookup has to agree, because " + doubt : reason;
        }
        return new Entry.RuleInForce(
                rule.kind().annotation(),
                rule.contentOn(stack).values(),
                List.of(),
                origin(rule),
                named.authorities(),
                beanNames,
                runsAs,
                reason);
    }

    /** Why no generated code runs for the method, or null if some may. */
    private @Nullable String springReason(SecuredMethod method, Stack stack) {
        if (setup.isReactive()) {
            return "reactive method security is enforced by Spring";
        }
        if (!Contract.hasRuntime(analysis.element(), model)) {
            return "the Prevet runtime is not on the class path";
        }
        if (beans.isProxiedInterface(analysis.element())) {
            return "a proxy implements its interface";
        }
        if (translations.isBeyondTheLimit(method)) {
            return Translations.TOO_MANY_RULES;
        }
        String unserved = installed.obstacleOn(stack);
        return unserved == null ? analysis.springReason(method, method.on(stack), stack) : unserved;
    }

    private Entry.Origin origin(Rule rule) {
        String kind = !rule.owner().equals(analysis.type().element())
                ? "supertype"
                : rule.isClassLevel() ? "class" : "method";
        String member = rule.holder() instanceof ExecutableElement method ? "#" + model.signature(method) : "";
        return new Entry.Origin(
                kind,
                Model.name(rule.owner()) + member,
                rule.isMeta() ? Model.name(rule.use().root().type()) : null);
    }

    private List<Entry.Note> notes(ExecutableElement method) {
        Levels levels = options.levels();
        return shown().filter(finding -> finding.concerns().get(0).equals(method)
                        || finding.concerns().get(0).equals(analysis.type().element()))
                .map(finding -> new Entry.Note(
                        finding.problem().check().id(),
                        levels.of(finding).name().toLowerCase(Locale.ROOT),
                        finding.problem().text()))
                .distinct()
                .toList();
    }
}
