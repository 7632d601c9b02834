package dev.prevet.processor.logic;

import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Turns a rule into a formula over authorities and login states, as Spring reads it on one stack. */
public final class RuleMeaning<T> {
    private final Setup setup;
    private final Stack stack;
    private final String prefix;
    private final Connectives<T> logic;
    private final Atoms<T> atoms;

    /** What a formula is made of. */
    public interface Atoms<T> {
        T anonymous();

        T remembered();

        T authority(String name);

        /** The text that an argument is known to have, or null. */
        default @Nullable String nameIn(Node argument) {
            return RootCalls.textOf(argument);
        }

        /** A role or authority whose name the argument of the call works out. */
        T computedName(Node call, Node argument);

        /** Any other part of an expression. */
        T condition(Node node);

        /** An expression that has no tree, or an attribute for a voter of the application's. */
        T unknown(String text);
    }

    public RuleMeaning(Setup setup, Stack stack, Connectives<T> logic, Atoms<T> atoms) {
        this.setup = setup;
        this.stack = stack;
        this.prefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
        this.logic = logic;
        this.atoms = atoms;
    }

    public T of(Rule rule, @Nullable TypedExpression typed) {
        List<String> names = rule.contentOn(stack).values();
        Node tree = typed == null ? null : typed.tree();
        return switch (rule.kind()) {
            case PERMIT_ALL, DENY_ALL -> logic.constant(rule.kind() == RuleKind.PERMIT_ALL);
            case SECURED -> logic.anyOf(names.stream().map(this::secured).toList());
            case ROLES_ALLOWED ->
                logic.anyOf(names.stream().map(this::allowedRole).toList());
            default -> tree == null ? atoms.unknown(names.get(0)) : of(tree);
        };
    }

    public T of(Node expression) {
        return logic.structureOf(expression, this::leafOf);
    }

    /** Jsr250AuthorizationManager adds the prefix even to a role that has it. The voter chain's source does not. */
    private T allowedRole(String role) {
        return atoms.authority(stack == Stack.VOTER_CHAIN ? prefixedOnce(role) : prefix + role);
    }

    /** RoleVoter abstains from an attribute without the prefix. */
    private T secured(String attribute) {
        if (stack != Stack.VOTER_CHAIN || attribute.startsWith(prefix)) {
            return atoms.authority(attribute);
        }
        return switch (attribute) {
            case "IS_AUTHENTICATED_ANONYMOUSLY" -> logic.constant(true);
            case "IS_AUTHENTICATED_REMEMBERED" -> logic.not(atoms.anonymous());
            case "IS_AUTHENTICATED_FULLY" -> fullyAuthenticated();
            default -> setup.customization().hasVoters() ? atoms.unknown(attribute) : logic.constant(false);
        };
    }

    private T leafOf(Node node) {
        String function = RootCalls.functionOf(node);
        if (RootCalls.takesNames(node)) {
            List<T> named = RootCalls.namesOf(node).stream()
                    .map(argument -> named(node, argument))
                    .toList();
            return function.startsWith("hasAll") ? logic.allOf(named) : logic.anyOf(named);
        }
        return switch (function) {
            case "anonymous" -> atoms.anonymous();
            case "rememberMe" -> atoms.remembered();
            case "authenticated" -> logic.not(atoms.anonymous());
            case "fullyAuthenticated" -> fullyAuthenticated();
            default -> atoms.condition(node);
        };
    }

    private T named(Node call, Node argument) {
        String name = atoms.nameIn(argument);
        return name == null
                ? atoms.computedName(call, argument)
                : atoms.authority(RootCalls.takesRoles(call) ? prefixedOnce(name) : name);
    }

    private T fullyAuthenticated() {
        return logic.allOf(List.of(logic.not(atoms.anonymous()), logic.not(atoms.remembered())));
    }

    private String prefixedOnce(String role) {
        return role.startsWith(prefix) ? role : prefix + role;
    }
}
