package dev.prevet.processor.check;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Routes;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.resolve.Member;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** Finds a controller's handler methods, and those among them that nothing authorizes. */
final class RouteCheck {
    private final Project project;
    private final Reporter reporter;

    RouteCheck(Project project, Reporter reporter) {
        this.project = project;
        this.reporter = reporter;
    }

    Map<ExecutableElement, List<Routes.Route>> check(SecuredType type) {
        Map<ExecutableElement, List<Routes.Route>> handlers = new LinkedHashMap<>();
        if (!project.routes().isController(type.element())) {
            return handlers;
        }
        for (Member member : Member.of(type.element(), project.model(), name -> true)) {
            List<Routes.Route> routes = project.routes().of(type.element(), member.declarations());
            if (routes.isEmpty()) {
                continue;
            }
            handlers.put(member.method(), routes);
            if (!hasRuleInForce(type.find(member.method()))) {
                String paths = routes.stream().map(Object::toString).collect(Collectors.joining(", "));
                reporter.onMethod(
                        member.method(),
                        Message.NO_RULE
                                .with(Model.qualified(member.method()), paths)
                                .hint("Add a rule, or mark it public with @PermitAll or permitAll."));
            }
        }
        return handlers;
    }

    /** {@code @PermitAll} says that a handler is public even where JSR-250 is not enabled. */
    private boolean hasRuleInForce(@Nullable SecuredMethod method) {
        Setup setup = project.setup();
        return method != null
                && setup.checkedStacks().stream()
                        .map(stack -> Stream.concat(
                                method.on(stack).inForce(stack, setup).stream(),
                                method.on(stack).rules().stream().filter(rule -> rule.kind() == RuleKind.PERMIT_ALL)))
                        .allMatch(rules -> rules.findAny().isPresent());
    }
}
