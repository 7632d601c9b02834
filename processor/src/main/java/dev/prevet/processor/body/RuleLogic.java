package dev.prevet.processor.body;

import dev.prevet.processor.check.RootCalls;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.tree.Traces;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.springframework.util.StringUtils;

/**
 * Rules as propositions, so that they can be compared by meaning. Authorities and login states are variables that know
 * their relations. Any other condition is a variable of its own, named by a canonical text of it.
 */
final class RuleLogic {
    private static final String ANONYMOUS_ROLE = "ROLE_ANONYMOUS";

    private final FormulaFactory logic = new FormulaFactory();
    private final Traces traces;
    private final Setup setup;
    private final Stack stack;
    private final String prefix;
    private final Set<String> authorities = new TreeSet<>();

    RuleLogic(Traces traces, Setup setup, Stack stack) {
        this.traces = traces;
        this.setup = setup;
        this.stack = stack;
        this.prefix = Objects.requireNonNullElse(setup.rolePrefix(), "ROLE_");
    }

    /** The arguments give the canonical text of each parameter. */
    Formula of(Rule rule, @Nullable TypedExpression typed, IntFunction<String> arguments) {
        List<String> names = rule.contentOn(stack).values();
        Node tree = typed == null ? null : typed.tree();
        return switch (rule.kind()) {
            case PERMIT_ALL, DENY_ALL -> logic.constant(rule.kind() == RuleKind.PERMIT_ALL);
            case SECURED -> logic.or(names.stream().map(this::secured).toList());
            case ROLES_ALLOWED -> logic.or(names.stream().map(this::role).toList());
            default -> tree == null ? condition(names.get(0)) : of(tree, arguments);
        };
    }

    /** Whether everyone who meets all the premises meets the conclusion too. */
    boolean implies(List<Formula> premises, Formula conclusion) {
        List<Formula> known = new ArrayList<>(premises);
        known.add(logic.implication(state("rememberMe"), state("anonymous").negate()));
        boolean ranked = setup.customization().hasRoleHierarchy();
        Map<String, Set<String>> included = ranked ? traces.includedAuthorities : Map.of();
        included.forEach((higher, lower) ->
                lower.forEach(each -> known.add(logic.implication(authority(higher), authority(each)))));
        // In a hierarchy that cannot be read, any authority may include any other.
        boolean unread = ranked && included.isEmpty();
        Formula any = logic.or(authorities.stream().map(this::authority).toList());
        for (String name : List.copyOf(authorities)) {
            known.add(logic.implication(authority(name), state("anonymous").negate()));
            known.add(unread ? logic.implication(any, authority(name)) : logic.verum());
        }
        return logic.and(known).implies(conclusion);
    }

    private Formula of(Node node, IntFunction<String> arguments) {
        if (node instanceof Node.Literal literal && literal.constant() instanceof Boolean value) {
            return logic.constant(value);
        }
        if (node instanceof Node.Operation operation) {
            return of(operation, arguments);
        }
        String function = RootCalls.functionOf(node);
        if (RootCalls.takesNames(node)) {
            List<Formula> named = RootCalls.namesOf(node).stream()
                    .map(argument -> named(textOf(argument, arguments), RootCalls.takesRoles(node)))
                    .toList();
            return function.startsWith("hasAll") ? logic.and(named) : logic.or(named);
        }
        return switch (function) {
            case "permitAll", "denyAll" -> logic.constant(function.equals("permitAll"));
            case "anonymous", "rememberMe" -> state(function);
            case "authenticated" -> state("anonymous").negate();
            case "fullyAuthenticated" ->
                logic.or(state("anonymous"), state("rememberMe")).negate();
            default -> condition(textOf(node, arguments));
        };
    }

    private Formula of(Node.Operation operation, IntFunction<String> arguments) {
        Supplier<List<Formula>> operands = () ->
                operation.children().stream().map(child -> of(child, arguments)).toList();
        return switch (operation.operator()) {
            case AND -> logic.and(operands.get());
            case OR -> logic.or(operands.get());
            case NOT -> operands.get().get(0).negate();
            case CONDITIONAL -> {
                List<Formula> parts = operands.get();
                yield logic.or(
                        logic.and(parts.get(0), parts.get(1)),
                        logic.and(parts.get(0).negate(), parts.get(2)));
            }
            case EQUAL, NOT_EQUAL -> {
                List<String> sides = operation.children().stream()
                        .map(side -> textOf(side, arguments))
                        .sorted()
                        .toList();
                Formula equal = sides.get(0).equals(sides.get(1)) ? logic.verum() : condition(String.join("==", sides));
                yield operation.operator() == Node.Operator.EQUAL ? equal : equal.negate();
            }
            default -> condition(textOf(operation, arguments));
        };
    }

    private static String textOf(Node node, IntFunction<String> arguments) {
        return new ConditionText(arguments).of(node);
    }

    /** {@code a.getId()}, {@code a.id()} and {@code a.id} read alike. */
    static String member(String target, String name, List<String> arguments) {
        return arguments.isEmpty()
                ? target + "." + StringUtils.uncapitalize(name.replaceFirst("^(get|is)(?=\\p{Lu})", ""))
                : target + "." + name + arguments;
    }

    static String literal(@Nullable Object constant) {
        return constant instanceof String ? "'" + constant : String.valueOf(constant);
    }

    private Formula named(String text, boolean role) {
        if (!text.startsWith("'")) {
            return condition((role ? "role " : "authority ") + text);
        }
        return role ? role(text.substring(1)) : authority(text.substring(1));
    }

    private Formula secured(String attribute) {
        return switch (stack == Stack.VOTER_CHAIN ? attribute : "") {
            case "IS_AUTHENTICATED_ANONYMOUSLY" -> logic.verum();
            case "IS_AUTHENTICATED_REMEMBERED" -> state("anonymous").negate();
            case "IS_AUTHENTICATED_FULLY" ->
                logic.or(state("anonymous"), state("rememberMe")).negate();
            default -> authority(attribute);
        };
    }

    private Formula role(String name) {
        return authority(name.startsWith(prefix) ? name : prefix + name);
    }

    private Formula authority(String name) {
        if (name.equals(ANONYMOUS_ROLE)) {
            return state("anonymous");
        }
        authorities.add(name);
        return logic.variable("authority " + name);
    }

    private Formula state(String name) {
        return logic.variable("state " + name);
    }

    private Formula condition(String text) {
        return logic.variable("condition " + text);
    }
}
