package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Member;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.ArrayList;
import java.util.List;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;

/** Finds methods that lose, through inheritance, a rule that they seem to have. */
final class InheritanceCheck {
    private final Project project;
    private final Setup setup;
    private final Reporter reporter;

    InheritanceCheck(Project project, Reporter reporter) {
        this.project = project;
        this.setup = project.setup();
        this.reporter = reporter;
    }

    void check(SecuredType type) {
        checkInheritedMethods(type);
        if (setup.uses(Stack.VOTER_CHAIN) && !setup.disables(Stack.VOTER_CHAIN, Family.JSR250)) {
            type.methods().forEach(method -> checkLostRule(method, type.element()));
        }
    }

    /** Spring looks for a class-level rule on the class that declares the method, not on the bean's class. */
    private void checkInheritedMethods(SecuredType type) {
        TypeElement element = type.element();
        Rule own = project.rules().on(element).stream()
                .filter(rule -> rule.kind() != RuleKind.PERMIT_ALL)
                .findFirst()
                .orElse(null);
        if (own == null || !element.getKind().isClass() || project.isGuardedElsewhere(element)) {
            return;
        }
        List<String> open = new ArrayList<>();
        for (Member member : Member.of(element, project.model(), name -> true)) {
            ExecutableElement method = member.method();
            TypeElement owner = Model.ownerOf(method);
            SecuredMethod secured = type.find(method);
            // A public class repeats the methods of a superclass that is not public, and so covers them.
            boolean repeated = owner.getKind().isClass()
                    && !Model.has(owner, Modifier.PUBLIC)
                    && Model.has(element, Modifier.PUBLIC);
            if (!owner.equals(element)
                    && !Model.isPlatform(owner)
                    && !repeated
                    && Model.has(method, Modifier.PUBLIC)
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
                    Message.UNPROTECTED
                            .with(element.getSimpleName(), listed)
                            .hint("Override them here, or put a rule on their own class."));
        }
    }

    private void checkLostRule(SecuredMethod method, TypeElement type) {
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
