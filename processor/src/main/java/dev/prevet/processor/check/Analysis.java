package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.RouteReader;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Outcome;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import dev.prevet.processor.type.TypedExpression;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/**
 * What one type's analysis gives.
 *
 * @param expressions every expression of every method, typed
 * @param mistaken the methods with a certain mistake, which are left to Spring if the build goes on
 * @param routes the routes of each handler method
 */
public record Analysis(
        SecuredType type,
        Map<Use, TypedExpression> expressions,
        Map<ExecutableElement, Check> mistaken,
        Map<ExecutableElement, List<RouteReader.Route>> routes,
        List<Finding> findings) {

    /** An expression as one method has it. */
    public record Use(ExecutableElement method, RuleKind kind, Rule.Content content) {
        public static Use of(SecuredMethod method, Rule rule, Stack stack) {
            return new Use(method.method(), rule.kind(), rule.contentOn(stack));
        }
    }

    public TypeElement element() {
        return type.element();
    }

    public @Nullable TypedExpression typed(SecuredMethod method, Rule rule, Stack stack) {
        return expressions.get(Use.of(method, rule, stack));
    }

    /** Why a stack has to ask Spring for the rules of a call, or null if generated metadata serves it. */
    public @Nullable String springReason(SecuredMethod method, Outcome outcome, Stack stack) {
        Check mistake = mistaken.get(method.method());
        if (mistake != null) {
            return "it has a finding, " + mistake.id();
        }
        if (!outcome.competing().isEmpty()) {
            return "it has competing rules";
        }
        for (Rule rule : outcome.rules()) {
            List<String> values = rule.contentOn(stack).values();
            TypedExpression typed = typed(method, rule, stack);
            if (rule.kind().hasExpression()
                    && (typed == null
                            || typed.tree() == null
                            || typed.problems().stream().anyMatch(Problem::isCertainMistake))) {
                return stack == Stack.VOTER_CHAIN && rule.isMeta()
                        ? "the voter chain reads the meta-annotation as it is written"
                        : "its expression cannot be typed here";
            }
            if (typed != null && typed.assigns()) {
                return "its expression assigns a value";
            }
            // SecuredAuthorizationManager passes on an empty list, and fails on one with a name twice.
            if (stack == Stack.MANAGER_STACK
                    && rule.kind() == RuleKind.SECURED
                    && (values.isEmpty() || Set.copyOf(values).size() < values.size())) {
                return "its list of roles is empty or repeats one";
            }
            if (!rule.kind().hasExpression() && values.stream().anyMatch(String::isBlank)) {
                return "its list of roles has a blank one";
            }
        }
        // Any other doubt is settled at the first call, by asking Spring's lookup.
        boolean runs = !Model.has(method.method(), Modifier.STATIC) && !Model.has(method.method(), Modifier.ABSTRACT);
        return runs ? null : outcome.doubt();
    }
}
