package dev.prevet.processor.report;

import dev.prevet.processor.check.Formula;
import dev.prevet.processor.check.RootCalls;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Typed;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Works out what a method's rules answer an authenticated caller who has a single authority. */
final class Verdicts {
    private final Setup setup;
    private final Stack stack;
    private final String prefix;
    private final List<String> authorities = new ArrayList<>();
    private final List<Formula> conditions = new ArrayList<>();
    private boolean enforced = true;

    Verdicts(Setup setup, Stack stack) {
        this.setup = setup;
        this.stack = stack;
        this.prefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
    }

    /** The authorities that the rules added so far name. */
    List<String> authorities() {
        return authorities.stream().sorted().toList();
    }

    void add(Rule rule, @Nullable Typed typed) {
        List<String> names = rule.contentOn(stack).values();
        Node tree = typed == null ? null : typed.tree();
        Formula formula = switch (rule.kind()) {
            case PERMIT_ALL, DENY_ALL -> Formula.constant(rule.kind() == RuleKind.PERMIT_ALL);
            case SECURED -> Formula.anyOf(names.stream().map(this::secured).toList());
            case ROLES_ALLOWED ->
                Formula.anyOf(names.stream()
                        .map(role -> holds(stack == Stack.VOTER_CHAIN ? prefixedOnce(role) : prefix + role))
                        .toList());
            default -> tree == null ? Formula.constant(null) : Formula.of(tree, this::leaf);
        };
        if (typed != null) {
            typed.nodes().forEach(this::leaf);
        }
        // A filter changes what is passed, but never refuses the call.
        if (!rule.kind().isFilter()) {
            conditions.add(formula);
        }
    }

    void addUnknown() {
        conditions.add(Formula.constant(null));
    }

    /** From now on nobody is certain to be refused. */
    void mayNotBeEnforced() {
        enforced = false;
    }

    Entry.Access access() {
        Formula all =
                Formula.anyOf(List.of(Formula.allOf(conditions), Formula.constant(enforced ? Boolean.FALSE : null)));
        Map<String, String> byAuthority = new TreeMap<>();
        for (String authority : authorities) {
            byAuthority.put(
                    authority,
                    word(all.evaluate(condition -> authorities.get(condition).equals(authority))));
        }
        return new Entry.Access(byAuthority, word(all.evaluate(condition -> false)));
    }

    private Formula secured(String attribute) {
        if (stack == Stack.MANAGER_STACK || attribute.startsWith(prefix)) {
            return holds(attribute);
        }
        return attribute.startsWith("IS_AUTHENTICATED_")
                ? Formula.constant(true)
                : Formula.constant(setup.customization().hasVoters() ? null : Boolean.FALSE);
    }

    private Formula leaf(Node node) {
        String function = RootCalls.functionOf(node);
        if (!RootCalls.takesNames(node)) {
            return switch (function) {
                case "authenticated", "fullyAuthenticated" -> Formula.constant(true);
                case "anonymous", "rememberMe" -> Formula.constant(false);
                default -> Formula.constant(null);
            };
        }
        List<Formula> named = new ArrayList<>();
        for (Node argument : RootCalls.namesOf(node)) {
            String name = RootCalls.textOf(argument);
            named.add(
                    name == null
                            ? Formula.constant(null)
                            : holds(RootCalls.takesRoles(node) ? prefixedOnce(name) : name));
        }
        return function.startsWith("hasAll") ? Formula.allOf(named) : Formula.anyOf(named);
    }

    private String prefixedOnce(String role) {
        return role.startsWith(prefix) ? role : prefix + role;
    }

    private Formula holds(String authority) {
        if (!authorities.contains(authority)) {
            authorities.add(authority);
        }
        return Formula.condition(authorities.indexOf(authority));
    }

    private static String word(@Nullable Boolean verdict) {
        return verdict == null ? "depends" : verdict ? "granted" : "denied";
    }
}
