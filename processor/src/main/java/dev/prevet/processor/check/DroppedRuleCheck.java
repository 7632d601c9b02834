package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.List;
import java.util.stream.Collectors;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Finds rules that compete with each other, and rules that Spring would pass over in silence. */
public final class DroppedRuleCheck implements Inspection {
    private static final int MOST_LISTED = 4;

    private final Model model;
    private final SourceTypes sources;
    private final RuleReader ruleReader;
    private final Setup setup;

    public DroppedRuleCheck(Model model, SourceTypes sources, RuleReader ruleReader, Setup setup) {
        this.model = model;
        this.sources = sources;
        this.ruleReader = ruleReader;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        SecuredType type = analysis.type();
        for (SecuredMethod method : type.methods()) {
            checkCompeting(method, type.element(), reporter);
            if (setup.uses(Stack.VOTER_CHAIN)) {
                checkShadowed(method, reporter);
            }
        }
        if (setup.isStackKnown() && type.element().getKind() != ElementKind.ANNOTATION_TYPE) {
            checkEnabled(type.element(), reporter);
            model.methodsOf(type.element()).forEach(method -> checkEnabled(method, reporter));
        }
    }

    private void checkCompeting(SecuredMethod method, TypeElement type, Reporter reporter) {
        List<Rule> rules = method.paths().stream()
                .map(path -> path.managerStack().competing())
                .filter(competing -> !competing.isEmpty())
                .findFirst()
                .orElse(List.of());
        // A subtype of an abstract type can still settle the matter with a rule of its own.
        boolean settledLater = Model.has(method.method(), Modifier.ABSTRACT)
                && rules.stream().anyMatch(rule -> !rule.holder().equals(method.method()));
        if (rules.isEmpty()
                || (settledLater && !sources.subtypesOf(type).isEmpty())
                || isInheritedAsIs(method, rules, type)) {
            return;
        }
        boolean voterOnly = setup.usesOnly(Stack.VOTER_CHAIN);
        Rule winner = method.on(Stack.VOTER_CHAIN).rules().stream()
                .filter(rules::contains)
                .findFirst()
                .orElse(null);
        if (voterOnly && winner != null && overridesAll(winner, rules)) {
            return;
        }
        String listed = rules.stream()
                .limit(MOST_LISTED)
                .map(rule -> rule.describe(Stack.MANAGER_STACK) + " on " + Model.qualified(rule.holder()))
                .collect(Collectors.joining(" and "));
        String chosen = "the voter chain uses "
                + (winner == null
                        ? "none of them"
                        : "only " + winner.describe(Stack.MANAGER_STACK) + " on " + Model.qualified(winner.holder()));
        String failure = "the manager stack would fail every call";
        String consequence =
                voterOnly ? chosen : setup.usesOnly(Stack.MANAGER_STACK) ? failure : failure + ", and " + chosen;
        boolean unread = setup.checkedStacks().stream()
                .allMatch(stack -> setup.disables(stack, rules.get(0).kind().family()));
        reporter.onMethod(
                method.method(),
                Check.COMPETING_RULES
                        .with(Model.display(method.method()), listed, consequence)
                        .hint("Keep one, or give the method one rule of its own.")
                        .probableIf(mayRunOnVoterChainAlone(rules)
                                || unread
                                || settledLater
                                || !method.on(Stack.MANAGER_STACK).competing().equals(rules)));
    }

    /** Whether the rule stands on a subtype of those that the others stand on, and so replaces their default. */
    private boolean overridesAll(Rule winner, List<Rule> rules) {
        List<TypeElement> above = model.hierarchy(winner.owner());
        return rules.stream()
                .allMatch(rule ->
                        rule.equals(winner) || (!rule.owner().equals(winner.owner()) && above.contains(rule.owner())));
    }

    /** Where no stack is enabled in the compilation, either may be in use, but rules that contradict each other in one place are wrong on both. */
    private boolean mayRunOnVoterChainAlone(List<Rule> rules) {
        if (setup.isStackKnown()) {
            return !setup.uses(Stack.MANAGER_STACK) || setup.isConditional(Stack.MANAGER_STACK);
        }
        boolean contradiction = rules.stream().map(Rule::holder).distinct().count() == 1
                && rules.stream()
                                .map(rule -> rule.describe(Stack.MANAGER_STACK))
                                .distinct()
                                .count()
                        > 1;
        return !contradiction;
    }

    /** Such a conflict is reported where the method is declared. */
    private boolean isInheritedAsIs(SecuredMethod method, List<Rule> rules, TypeElement type) {
        TypeElement owner = Model.ownerOf(method.method());
        return !owner.equals(type)
                && sources.contains(owner)
                && !Model.has(method.method(), Modifier.ABSTRACT)
                && rules.stream().allMatch(rule -> model.hierarchy(owner).contains(rule.owner()));
    }

    private void checkShadowed(SecuredMethod method, Reporter reporter) {
        Outcome outcome = method.on(Stack.VOTER_CHAIN);
        List<Rule> inForce = outcome.inForce(Stack.VOTER_CHAIN, setup);
        for (Rule rule : outcome.rules()) {
            if (inForce.isEmpty()
                    || inForce.contains(rule)
                    || rule.kind() == RuleKind.PERMIT_ALL
                    || Outcome.isEmptyList(rule, Stack.VOTER_CHAIN)
                    || setup.disables(Stack.VOTER_CHAIN, rule.kind().family())) {
                continue;
            }
            Rule winner = inForce.get(0);
            // A method's own authorizing rule may be meant to replace its class's.
            boolean replaced = rule.isClassLevel()
                    && inForce.stream()
                            .anyMatch(own -> !own.isClassLevel()
                                    && (own.kind() == RuleKind.PRE_AUTHORIZE || own.kind() == RuleKind.SECURED));
            Problem problem = Check.SHADOWED_RULE
                    .with(rule.label(), Model.display(method.method()), winner.label())
                    .hint("Put both conditions into one @PreAuthorize.")
                    .probableIf(replaced || setup.uses(Stack.MANAGER_STACK) || setup.isConditional(Stack.VOTER_CHAIN));
            reporter.onRule(method, rule, problem, null);
        }
    }

    private void checkEnabled(Element holder, Reporter reporter) {
        for (Rule rule : ruleReader.on(holder)) {
            Family family = rule.kind().family();
            boolean off = setup.checkedStacks().stream().allMatch(stack -> setup.disables(stack, family))
                    && !setup.isEnabledElsewhere(family)
                    && !setup.customization().buildsInterceptorFor(rule.kind());
            if (off && !rule.permitsAll() && !(family == Family.JSR250 && OtherFrameworks.guard(rule.owner(), model))) {
                boolean advised = setup.customization().hasInterceptors();
                Problem problem = advised
                        ? Message.LEFT_TO_OWN_INTERCEPTOR.with(rule.label(), family.flag())
                        : Check.DISABLED_ANNOTATION.with(rule.label(), family.flag());
                reporter.onAnnotation(
                        holder,
                        rule.use().root().mirror(),
                        problem.hint(
                                        setup.isReactive()
                                                ? "Reactive method security reads only expressions."
                                                : "Set " + family.flag() + " = true.")
                                .probableIf(advised || setup.mayEnableMore()));
            }
        }
    }
}
