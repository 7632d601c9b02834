package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Level;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Options;
import dev.prevet.processor.read.RouteReader;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.CallPath;
import dev.prevet.processor.resolve.EntryPoints;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.Resolver;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import dev.prevet.processor.type.Scope;
import dev.prevet.processor.type.TypeChecker;
import dev.prevet.processor.type.TypedExpression;
import dev.prevet.processor.type.Value;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** Resolves, types and checks one type after another. */
public final class Analyzer {
    private final Model model;
    private final Options options;
    private final RuleReader ruleReader;
    private final Setup setup;
    private final Beans beans;
    private final RouteReader routeReader;
    private final Resolver resolver;
    private final FilterCheck filters;
    private final ExpressionChecks expressions;
    private final List<Inspection> inspections;

    public Analyzer(
            Model model,
            Options options,
            RuleReader ruleReader,
            Setup setup,
            Beans beans,
            RouteReader routeReader,
            Resolver resolver,
            FilterCheck filters,
            TypeChecker typeChecker,
            List<Inspection> inspections) {
        this.model = model;
        this.options = options;
        this.ruleReader = ruleReader;
        this.setup = setup;
        this.beans = beans;
        this.routeReader = routeReader;
        this.resolver = resolver;
        this.filters = filters;
        this.expressions = new ExpressionChecks(typeChecker, inspections);
        this.inspections = inspections;
    }

    /**
     * Analyses a type.
     *
     * @throws Unresolved if something that its rules depend on does not exist yet
     */
    public Analysis analyze(TypeElement element) {
        Reporter reporter = new Reporter(element);

        SecuredType type = element.getKind() == ElementKind.ANNOTATION_TYPE
                ? SecuredType.withoutRules(element)
                : resolver.resolve(element);
        Map<Analysis.Use, TypedExpression> typed = new HashMap<>();
        for (SecuredMethod method : type.methods()) {
            // The stacks in use come first, so that what both share is typed where it is reported.
            for (Stack stack : setup.checkedStacks()) {
                analyze(type, method, stack, typed, reporter);
            }
            for (Stack stack : EnumSet.complementOf(EnumSet.copyOf(setup.checkedStacks()))) {
                analyze(type, method, stack, typed, new Reporter(element));
            }
        }
        if (element.getKind() != ElementKind.ANNOTATION_TYPE) {
            analyzeUnused(type, reporter);
        }
        boolean needsRoutes = options.wantsReport() || options.levels().of(Check.MISSING_RULE) != Level.OFF;
        Map<ExecutableElement, List<RouteReader.Route>> routes =
                needsRoutes ? EntryPoints.of(type, model, beans, routeReader) : Map.of();
        Analysis unchecked = new Analysis(type, typed, Map.of(), routes, List.of());
        inspections.forEach(inspection -> inspection.checkType(unchecked, reporter));
        return new Analysis(type, typed, reporter.mistaken, routes, reporter.findings());
    }

    private void analyze(
            SecuredType type,
            SecuredMethod method,
            Stack stack,
            Map<Analysis.Use, TypedExpression> typed,
            Reporter reporter) {
        for (CallPath path : method.paths()) {
            Outcome outcome = path.on(stack);
            for (Rule rule : outcome.rules()) {
                List<Problem> problems = new ArrayList<>();
                List<Problem> ofStack =
                        setup.leavesToAnother(stack, rule.kind().family()) ? new ArrayList<>() : problems;
                String text = null;
                if (!rule.kind().hasExpression()) {
                    inspections.forEach(inspection -> inspection.checkRoleList(rule, stack, ofStack));
                } else if (isExpandable(rule, stack, ofStack)) {
                    Rule.Content content = rule.contentOn(stack);
                    text = content.expression();
                    Analysis.Use use = new Analysis.Use(method.method(), rule.kind(), content);
                    if (!typed.containsKey(use)) {
                        Value element = rule.kind().isFilter()
                                ? filters.check(method, rule.kind(), content.filterTarget(), problems)
                                : Value.UNKNOWN;
                        TypedExpression result = expressions.check(text, new Scope(type, method, rule, element));
                        problems.addAll(result.problems());
                        typed.put(use, result.with(problems));
                    }
                }
                for (Problem problem : problems) {
                    reporter.onRule(method, rule, setup.qualify(problem, stack), text);
                }
            }
        }
    }

    private static boolean isExpandable(Rule rule, Stack stack, List<Problem> problems) {
        Rule.Expansion expansion = rule.expansion();
        if (stack == Stack.VOTER_CHAIN) {
            boolean asWritten = expansion.known() && expansion.content().equals(rule.declared());
            if (!asWritten) {
                problems.add(
                        Message.VOTER_TEMPLATE.with(rule.use().root().type().getSimpleName()));
            }
            return asWritten;
        }
        if (expansion.failure() != null) {
            problems.add(expansion.failure());
        }
        return expansion.known();
    }

    /** A type's rule that covers no method here still covers those of its subtypes, and must make sense. */
    private void analyzeUnused(SecuredType type, Reporter reporter) {
        for (Rule rule : ruleReader.on(type.element())) {
            Stack stack = setup.checkedStacks().stream()
                    .min(Comparator.comparing(
                            each -> setup.leavesToAnother(each, rule.kind().family())))
                    .orElseThrow();
            if (type.methods().stream()
                    .anyMatch(method -> method.on(stack).rules().contains(rule))) {
                continue;
            }
            List<Problem> problems = new ArrayList<>();
            String text = null;
            if (!rule.kind().hasExpression()) {
                inspections.forEach(inspection -> inspection.checkRoleList(rule, stack, problems));
            } else if (isExpandable(rule, stack, problems)) {
                text = rule.contentOn(stack).expression();
                problems.addAll(expressions
                        .check(text, new Scope(type, null, rule, Value.UNKNOWN))
                        .problems());
            }
            for (Problem problem : problems) {
                reporter.onUnusedRule(rule, setup.qualify(problem, stack), text);
            }
        }
    }
}
