package dev.prevet.processor.resolve;

import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one stack's lookup finds for a call.
 *
 * @param rules at most one for each slot; the voter chain uses only those of the first family that is enabled
 * @param competing rules of one slot among which the manager stack refuses to choose
 * @param doubt why Spring has to be asked at run time, or null if the rules are certain
 */
public record Outcome(
        List<Rule> rules, List<Rule> competing, @Nullable String doubt) {
    /** The rules that the stack would enforce in this set-up. */
    public List<Rule> inForce(Stack stack, Setup setup) {
        List<Rule> enabled = rules.stream()
                .filter(rule -> setup.customization().hasInterceptors()
                        || !setup.disables(stack, rule.kind().family()))
                .toList();
        if (stack == Stack.MANAGER_STACK) {
            return enabled.stream()
                    .filter(rule -> rule.kind() != RuleKind.SECURED || !isEmptyList(rule, stack))
                    .toList();
        }
        List<Rule> counted =
                enabled.stream().filter(rule -> !isEmptyList(rule, stack)).toList();
        return counted.stream()
                .filter(rule -> rule.kind().family() == counted.get(0).kind().family())
                .toList();
    }

    public static boolean isEmptyList(Rule rule, Stack stack) {
        return (rule.kind() == RuleKind.SECURED || rule.kind() == RuleKind.ROLES_ALLOWED)
                && rule.contentOn(stack).values().isEmpty();
    }
}
