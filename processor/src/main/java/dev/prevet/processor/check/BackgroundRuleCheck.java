package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Interception;
import dev.prevet.processor.resolve.SecuredMethod;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;

/** Finds rules on methods that run on a thread with no security context. */
public final class BackgroundRuleCheck implements Inspection {

    private final Model model;
    private final BackgroundMethods background;
    private final Setup setup;

    public BackgroundRuleCheck(Model model, BackgroundMethods background, Setup setup) {
        this.model = model;
        this.background = background;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        Stack stack = setup.checkedStacks().iterator().next();
        for (SecuredMethod secured : analysis.type().methods()) {
            ExecutableElement method = secured.method();
            String trigger = triggerOf(secured);
            if (trigger == null
                    || Model.has(method, Modifier.ABSTRACT)
                    || Interception.of(secured.member(), analysis.element(), model, setup)
                            .isCertainlyBlocked()) {
                continue;
            }
            secured.on(stack).inForce(stack, setup).stream()
                    .filter(rule -> BackgroundMethods.needsCaller(rule, analysis.typed(secured, rule, stack), stack))
                    .findFirst()
                    .ifPresent(
                            rule -> reporter.onMethod(
                                    method,
                                    Check.NO_CALLER
                                            .with(Model.display(method) + " " + trigger, rule.describe(stack))
                                            .hint(
                                                    trigger.contains("@Async")
                                                            ? "Check in the method that calls it, or use a DelegatingSecurityContextAsyncTaskExecutor."
                                                            : "Move it to a bean without rules, or give its thread a security context.")));
        }
    }

    /** The container calls {@code @PostConstruct} and its like on the bean itself, before there is a proxy. */
    private @Nullable String triggerOf(SecuredMethod secured) {
        String trigger = background.triggerOf(secured.method());
        if (trigger != null && trigger.startsWith("is @Schedule")) {
            return setup.customization().propagatesContext() ? null : trigger + ", and runs on a thread";
        }
        if (trigger != null) {
            return trigger.startsWith("runs") && !Model.name(secured.method()).equals("afterPropertiesSet")
                    ? trigger
                    : null;
        }
        return background.isAsync(secured.member().declarations())
                        && !setup.customization().propagatesContext()
                ? "is @Async, and is checked on another thread"
                : null;
    }
}
