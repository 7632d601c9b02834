package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.resolve.Interception;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.stream.Collectors;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the entry points that nothing authorizes. */
public final class RouteCheck implements Inspection {
    private final Model model;
    private final Setup setup;

    public RouteCheck(Model model, Setup setup) {
        this.model = model;
        this.setup = setup;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        analysis.routes().forEach((method, routes) -> {
            if (!hasRuleInForce(analysis.type().find(method), analysis.element())) {
                String paths = routes.stream().map(Object::toString).collect(Collectors.joining(", "));
                reporter.onMethod(
                        method,
                        routes.isEmpty()
                                ? Message.OPEN_OVERLOAD
                                        .with(Model.qualified(method))
                                        .hint("Redeclare it here with a rule, or put a rule on the repository.")
                                : Message.NO_RULE
                                        .with(Model.qualified(method), paths)
                                        .hint("Add a rule, or mark it public with @PermitAll or permitAll."));
            }
        });
    }

    /** {@code @PermitAll} says that a handler is public even where JSR-250 is not enabled. */
    private boolean hasRuleInForce(@Nullable SecuredMethod method, TypeElement type) {
        if (method == null) {
            return false;
        }
        boolean intercepted =
                !Interception.of(method.member(), type, model, setup).isCertainlyBlocked();
        return setup.checkedStacks().stream()
                .allMatch(stack ->
                        (intercepted && !method.on(stack).inForce(stack, setup).isEmpty())
                                || method.on(stack).rules().stream().anyMatch(Rule::permitsAll));
    }
}
