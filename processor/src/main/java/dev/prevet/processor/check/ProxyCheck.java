package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Family;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** A rule is enforced by a proxy, which cannot intercept every method. */
final class ProxyCheck {
    private final Project project;
    private final Reporter reporter;

    ProxyCheck(Project project, Reporter reporter) {
        this.project = project;
        this.reporter = reporter;
    }

    void check(SecuredType type) {
        if (project.setup().isAspectJ()) {
            return;
        }
        TypeElement element = type.element();
        boolean finalClass = Model.has(element, Modifier.FINAL);
        for (SecuredMethod secured : type.methods()) {
            ExecutableElement method = secured.method();
            String obstacle = obstacle(secured, finalClass);
            if (obstacle != null && Model.ownerOf(method).equals(element)) {
                report(method, Model.display(method), obstacle);
            }
        }
        if (finalClass
                && type.methods().stream().noneMatch(ProxyCheck::isOnInterface)
                && !type.methods().isEmpty()) {
            report(element, Model.display(element), "a final class whose methods no interface declares");
        }
    }

    private void report(Element holder, String display, String obstacle) {
        for (Rule rule : project.rules().on(holder)) {
            boolean harmless = rule.kind() == RuleKind.PERMIT_ALL
                    || (rule.kind().family() == Family.JSR250 && project.isGuardedElsewhere(rule.owner()));
            if (!harmless) {
                reporter.onAnnotation(
                        holder,
                        rule.use().root().mirror(),
                        Message.UNPROXYABLE
                                .with(display, obstacle)
                                .hint("Under AspectJ mode, say so with -Aprevet.mode=aspectj."));
            }
        }
    }

    private static @Nullable String obstacle(SecuredMethod secured, boolean finalClass) {
        ExecutableElement method = secured.method();
        if (Model.has(method, Modifier.PRIVATE)) {
            return "private";
        }
        if (Model.has(method, Modifier.STATIC)) {
            return "static";
        }
        if (isOnInterface(secured)) {
            return null;
        }
        return Model.has(method, Modifier.FINAL)
                ? "final and on no interface"
                : finalClass ? "in a final class and on no interface" : null;
    }

    private static boolean isOnInterface(SecuredMethod secured) {
        return secured.member().declarations().stream()
                .anyMatch(method -> Model.ownerOf(method).getKind().isInterface());
    }
}
