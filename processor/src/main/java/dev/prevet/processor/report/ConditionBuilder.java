package dev.prevet.processor.report;

import dev.prevet.processor.check.RootCalls;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import dev.prevet.report.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Works out the condition that a method's rules put on its caller. */
final class ConditionBuilder {
    private final Setup setup;
    private final Stack stack;
    private final String prefix;
    private final Set<String> authorities = new TreeSet<>();
    private final List<Condition> conditions = new ArrayList<>();
    private boolean enforced = true;

    ConditionBuilder(Setup setup, Stack stack) {
        this.setup = setup;
        this.stack = stack;
        this.prefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
    }

    /** The authorities that the rules added so far name. */
    List<String> authorities() {
        return List.copyOf(authorities);
    }

    void add(Rule rule, @Nullable TypedExpression typed) {
        List<String> names = rule.contentOn(stack).values();
        Node tree = typed == null ? null : typed.tree();
        Condition condition = switch (rule.kind()) {
            case PERMIT_ALL, DENY_ALL -> Condition.constant(rule.kind() == RuleKind.PERMIT_ALL);
            case SECURED -> Condition.anyOf(names.stream().map(this::secured).toList());
            case ROLES_ALLOWED ->
                Condition.anyOf(names.stream()
                        .map(role -> holds(stack == Stack.VOTER_CHAIN ? prefixedOnce(role) : prefix + role))
                        .toList());
            default -> tree == null ? Condition.unknown(names.get(0)) : conditionOf(tree);
        };
        if (typed != null) {
            typed.nodes().stream().filter(RootCalls::takesNames).forEach(this::conditionOf);
        }
        // A filter changes what is passed, but never refuses the call.
        if (!rule.kind().isFilter()) {
            conditions.add(condition);
        }
    }

    void addCompeting() {
        conditions.add(Condition.unknown("its competing rules"));
    }

    /** From now on nobody is certain to be refused. */
    void mayNotBeEnforced() {
        enforced = false;
    }

    Condition condition() {
        Condition all = Condition.allOf(conditions);
        return enforced ? all : Condition.anyOf(List.of(all, Condition.unknown("no proxy intercepts it")));
    }

    private Condition secured(String attribute) {
        if (stack == Stack.MANAGER_STACK || attribute.startsWith(prefix)) {
            return holds(attribute);
        }
        return switch (attribute) {
            case "IS_AUTHENTICATED_ANONYMOUSLY" -> Condition.constant(true);
            case "IS_AUTHENTICATED_REMEMBERED" -> stateOf("authenticated", attribute);
            case "IS_AUTHENTICATED_FULLY" -> stateOf("fullyAuthenticated", attribute);
            default -> setup.customization().hasVoters() ? Condition.unknown(attribute) : Condition.constant(false);
        };
    }

    private Condition conditionOf(Node node) {
        if (node instanceof Node.Literal literal && literal.constant() instanceof Boolean value) {
            return Condition.constant(value);
        }
        if (node instanceof Node.Operation logic) {
            Supplier<List<Condition>> operands =
                    () -> logic.children().stream().map(this::conditionOf).toList();
            return switch (logic.operator()) {
                case AND -> Condition.allOf(operands.get());
                case OR -> Condition.anyOf(operands.get());
                case NOT -> operands.get().get(0).not();
                case CONDITIONAL -> choice(operands.get());
                default -> Condition.named(node.source().text());
            };
        }
        String function = RootCalls.functionOf(node);
        if (!RootCalls.takesNames(node)) {
            return stateOf(function, node.source().text());
        }
        List<Condition> named = new ArrayList<>();
        for (Node argument : RootCalls.namesOf(node)) {
            String name = RootCalls.textOf(argument);
            named.add(
                    name == null
                            ? Condition.named(function + "(" + argument.source().text() + ")")
                            : holds(RootCalls.takesRoles(node) ? prefixedOnce(name) : name));
        }
        return function.startsWith("hasAll") ? Condition.allOf(named) : Condition.anyOf(named);
    }

    /** Whoever meets both branches passes, whatever the test gives. */
    private static Condition choice(List<Condition> parts) {
        return Condition.anyOf(List.of(
                Condition.allOf(List.of(parts.get(0), parts.get(1))),
                Condition.allOf(List.of(parts.get(0).not(), parts.get(2))),
                Condition.allOf(parts.subList(1, 3))));
    }

    private static Condition stateOf(String function, String text) {
        return switch (function) {
            case "permitAll", "denyAll" -> Condition.constant(function.equals("permitAll"));
            case "anonymous" -> Condition.ANONYMOUS;
            case "rememberMe" -> Condition.REMEMBERED;
            case "authenticated" -> Condition.ANONYMOUS.not();
            case "fullyAuthenticated" ->
                Condition.allOf(List.of(Condition.ANONYMOUS.not(), Condition.REMEMBERED.not()));
            default -> Condition.named(text);
        };
    }

    private String prefixedOnce(String role) {
        return role.startsWith(prefix) ? role : prefix + role;
    }

    private Condition holds(String authority) {
        authorities.add(authority);
        return Condition.authority(authority);
    }
}
