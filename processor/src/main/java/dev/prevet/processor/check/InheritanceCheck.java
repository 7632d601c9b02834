package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.RouteReader;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.OverrideGroup;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Finds methods that lose, through inheritance, a rule that they seem to have. */
public final class InheritanceCheck implements Inspection {
    private final Model model;
    private final RuleReader ruleReader;
    private final RouteReader routeReader;
    private final Setup setup;

    public InheritanceCheck(Model model, RuleReader ruleReader, Setup setup, RouteReader routeReader) {
        this.model = model;
        this.ruleReader = ruleReader;
        this.routeReader = routeReader;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        SecuredType type = analysis.type();
        checkInheritedMethods(type, reporter);
        type.methods().forEach(method -> checkBorrowedImplementation(method, type.element(), reporter));
        if (setup.uses(Stack.VOTER_CHAIN) && !setup.disables(Stack.VOTER_CHAIN, Family.JSR250)) {
            type.methods().forEach(method -> checkLostRule(method, type.element(), reporter));
        }
    }

    /** Spring looks for a class-level rule on the class that declares the method, not on the bean's class. */
    private void checkInheritedMethods(SecuredType type, Reporter reporter) {
        TypeElement element = type.element();
        Rule own = ruleReader.on(element).stream()
                .filter(rule -> !rule.permitsAll())
                .findFirst()
                .orElse(null);
        if (own == null || !element.getKind().isClass() || OtherFrameworks.guard(element, model)) {
            return;
        }
        List<String> open = new ArrayList<>();
        boolean controller = routeReader.hasStereotype(element);
        for (OverrideGroup member : OverrideGroup.of(element, model, name -> true)) {
            ExecutableElement method = member.method();
            TypeElement owner = Model.ownerOf(method);
            SecuredMethod secured = type.find(method);
            // A public class repeats the methods of a superclass that is not public, and so covers them.
            boolean repeated = owner.getKind().isClass()
                    && !Model.has(owner, Modifier.PUBLIC)
                    && Model.has(element, Modifier.PUBLIC)
                    && Model.has(method, Modifier.PUBLIC);
            // A protected method is meant for the subclass, unless it is a handler.
            boolean wayIn = controller
                    ? !routeReader.of(element, member.declarations()).isEmpty()
                    : Model.has(method, Modifier.PUBLIC) || isOpenToPackage(method, element);
            if (!owner.equals(element)
                    && !Model.isPlatform(owner)
                    && !repeated
                    && wayIn
                    && !Model.has(method, Modifier.ABSTRACT)
                    && (secured == null
                            || setup.checkedStacks().stream()
                                    .anyMatch(stack -> secured.on(stack).rules().isEmpty()))) {
                open.add(Model.qualified(method));
            }
        }
        if (!open.isEmpty()) {
            String listed = String.join(", ", open.subList(0, Math.min(5, open.size())))
                    + (open.size() > 5 ? " and " + (open.size() - 5) + " more" : "");
            reporter.onAnnotation(
                    element,
                    own.use().root().mirror(),
                    Check.UNPROTECTED_INHERITED_METHOD
                            .with(element.getSimpleName(), listed)
                            .hint("Override them here, or put a rule on their own class."));
        }
    }

    private boolean isOpenToPackage(ExecutableElement method, TypeElement type) {
        return !Model.has(method, Modifier.PROTECTED)
                && !ClassRuleHelpers.isPlumbing(method)
                && model.elements().getPackageOf(method).equals(model.elements().getPackageOf(type));
    }

    /** A class proxy reports the method of the superclass, which knows nothing of the interface that has the rule. */
    private void checkBorrowedImplementation(SecuredMethod method, TypeElement type, Reporter reporter) {
        Stack stack = setup.checkedStacks().iterator().next();
        TypeElement owner = Model.ownerOf(method.method());
        if (owner.equals(type)
                || !type.getKind().isClass()
                || Model.has(method.method(), Modifier.ABSTRACT)
                || !method.on(stack).rules().isEmpty()) {
            return;
        }
        method.paths().stream()
                .flatMap(path -> path.on(stack).inForce(stack, setup).stream())
                .filter(rule -> !rule.permitsAll()
                        && Model.interfacesOf(type).stream()
                                .anyMatch(each -> model.hierarchy(each).contains(rule.owner())))
                .findFirst()
                .ifPresent(rule -> reporter.onMethod(
                        method.method(),
                        Message.BORROWED
                                .with(Model.qualified(method.method()), rule.label(), Model.qualified(rule.holder()))
                                .hint("Override it in " + type.getSimpleName() + ".")));
    }

    private void checkLostRule(SecuredMethod method, TypeElement type, Reporter reporter) {
        if (!Model.ownerOf(method.method()).equals(type)
                || !Model.has(method.method(), Modifier.PUBLIC)
                || Model.has(method.method(), Modifier.ABSTRACT)
                || !method.on(Stack.VOTER_CHAIN)
                        .inForce(Stack.VOTER_CHAIN, setup)
                        .isEmpty()) {
            return;
        }
        for (Rule rule : method.on(Stack.MANAGER_STACK).rules()) {
            if (rule.kind().family() == Family.JSR250
                    && rule.kind() != RuleKind.PERMIT_ALL
                    && !Outcome.isEmptyList(rule, Stack.VOTER_CHAIN)) {
                String from =
                        rule.isMeta() ? "@" + rule.use().root().type().getSimpleName() : Model.qualified(rule.holder());
                reporter.onMethod(
                        method.method(),
                        Message.LOST
                                .with(Model.display(method.method()), rule.label(), from)
                                .hint("Repeat the annotation on this method."));
            }
        }
    }
}
