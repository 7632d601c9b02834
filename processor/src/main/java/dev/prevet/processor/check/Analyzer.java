package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Level;
import dev.prevet.processor.finding.Levels;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.AnnotationUse;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Routes;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.CallPath;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.Resolver;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import dev.prevet.processor.type.Scope;
import dev.prevet.processor.type.Typed;
import dev.prevet.processor.type.Typer;
import dev.prevet.processor.type.Value;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Resolves, types and checks one type after another. */
public final class Analyzer {
    private final Project project;
    private final Resolver resolver;
    private final Typer typer;
    private final FilterCheck filters;
    private final ExpressionChecks expressions;
    private final RoleCheck roles;
    private final Levels levels;

    public Analyzer(Project project) {
        this.project = project;
        this.resolver = new Resolver(project);
        this.typer = new Typer(project);
        this.filters = new FilterCheck(project, typer);
        this.roles = new RoleCheck(project);
        this.expressions = new ExpressionChecks(project, typer, roles);
        this.levels = project.options().levels();
    }

    /**
     * Analyses a type.
     *
     * @throws Unresolved if something that its rules depend on does not exist yet
     */
    public Analysis analyze(TypeElement element) {
        Reporter reporter = new Reporter(element);
        new DeclarationCheck(project, reporter).check(element);
        SecuredType type = element.getKind() == ElementKind.ANNOTATION_TYPE
                ? new SecuredType(element, List.of(), Set.of())
                : resolver.resolve(element);
        Map<Analysis.Use, Typed> typed = new HashMap<>();
        for (SecuredMethod method : type.methods()) {
            // The stacks in use come first, so that what both share is typed where it is reported.
            for (Stack stack : project.setup().checkedStacks()) {
                analyze(type, method, stack, typed, reporter);
            }
            for (Stack stack :
                    EnumSet.complementOf(EnumSet.copyOf(project.setup().checkedStacks()))) {
                analyze(type, method, stack, typed, new Reporter(element));
            }
        }
        new ProxyCheck(project, reporter).check(type);
        new DroppedRuleCheck(project, reporter).check(type);
        new InheritanceCheck(project, reporter).check(type);
        boolean needsRoutes = project.options().wantsReport() || levels.of(Check.MISSING_RULE) != Level.OFF;
        Map<ExecutableElement, List<Routes.Route>> routes =
                needsRoutes ? new RouteCheck(project, reporter).check(type) : Map.of();
        return new Analysis(type, typed, reporter.mistaken, routes, reporter.findings());
    }

    /** The problems of an expression that guards URLs. */
    public List<Problem> checkUrlRule(String expression) {
        return expressions.check(typer.type(expression, Scope.URL_RULE), null);
    }

    private void analyze(
            SecuredType type, SecuredMethod method, Stack stack, Map<Analysis.Use, Typed> typed, Reporter reporter) {
        for (CallPath path : method.paths()) {
            Outcome outcome = path.on(stack);
            for (Rule rule : outcome.rules()) {
                List<Problem> problems = new ArrayList<>();
                String text = null;
                if (!rule.kind().hasExpression()) {
                    problems.addAll(roles.check(rule, stack));
                } else if (isExpandable(rule, stack, problems)) {
                    Rule.Content content = rule.contentOn(stack);
                    text = content.expression();
                    Analysis.Use use = new Analysis.Use(method.method(), rule.kind(), content);
                    if (!typed.containsKey(use)) {
                        Value element = rule.kind().isFilter()
                                ? filters.check(method, rule.kind(), content.filterTarget(), problems)
                                : Value.UNKNOWN;
                        Typed result = typer.type(text, new Scope(type, method, rule.kind(), element));
                        problems.addAll(expressions.check(result, rule.kind()));
                        typed.put(use, new Typed(text, result.tree(), result.assigns(), problems));
                    }
                }
                for (Problem problem : problems) {
                    if (isHelper(method, rule) && dependsOnMethod(problem)) {
                        reporter.note(method.method(), problem);
                    } else {
                        reporter.onRule(method, rule, problem, text);
                    }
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

    /** A class's rule also falls on methods that nobody calls through the proxy, and need not make sense for them. */
    private static boolean isHelper(SecuredMethod secured, Rule rule) {
        ExecutableElement method = secured.method();
        return rule.isClassLevel()
                && (!Model.has(method, Modifier.PUBLIC) || Model.has(method, Modifier.FINAL) || isPlumbing(method));
    }

    private static boolean isPlumbing(ExecutableElement method) {
        return Model.name(method).matches("equals|hashCode|toString|afterPropertiesSet|destroy")
                || method.getAnnotationMirrors().stream()
                        .map(mirror ->
                                AnnotationUse.typeOf(mirror).getSimpleName().toString())
                        .anyMatch(name -> name.matches("Autowired|Inject|Resource|Value|PostConstruct|PreDestroy"));
    }

    private static boolean dependsOnMethod(Problem problem) {
        return switch (problem.check()) {
            case INVALID_SYNTAX, EXPRESSION_TOO_LARGE, UNKNOWN_FUNCTION, UNKNOWN_TYPE, UNKNOWN_BEAN -> false;
            default -> true;
        };
    }
}
