package dev.prevet.processor.body;

import dev.prevet.processor.logic.Formulas;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.logic.RuleMeaning;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.tree.Traces;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.IntFunction;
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

    private final Set<String> authorities = new TreeSet<>();

    RuleLogic(Traces traces, Setup setup, Stack stack) {
        this.traces = traces;
        this.setup = setup;
        this.stack = stack;
    }

    /** The arguments give the canonical text of each parameter. */
    Formula of(Rule rule, @Nullable TypedExpression typed, IntFunction<String> arguments) {
        return new RuleMeaning<>(setup, stack, new Formulas(logic), new Variables(new ConditionText(arguments)))
                .of(rule, typed);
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

    private final class Variables implements RuleMeaning.Atoms<Formula> {
        private final ConditionText texts;

        Variables(ConditionText texts) {
            this.texts = texts;
        }

        @Override
        public Formula anonymous() {
            return state("anonymous");
        }

        @Override
        public Formula remembered() {
            return state("rememberMe");
        }

        @Override
        public Formula authority(String name) {
            return RuleLogic.this.authority(name);
        }

        /** A parameter is known too where the call passes a constant. */
        @Override
        public @Nullable String nameIn(Node argument) {
            String text = texts.of(argument);
            return text.startsWith("'") ? text.substring(1) : null;
        }

        @Override
        public Formula computedName(Node call, Node argument) {
            return unknown((RootCalls.takesRoles(call) ? "role " : "authority ") + texts.of(argument));
        }

        @Override
        public Formula condition(Node node) {
            if (!(node instanceof Node.Operation comparison)
                    || (comparison.operator() != Node.Operator.EQUAL
                            && comparison.operator() != Node.Operator.NOT_EQUAL)) {
                return unknown(texts.of(node));
            }
            List<String> sides =
                    comparison.children().stream().map(texts::of).sorted().toList();
            Formula equal = sides.get(0).equals(sides.get(1)) ? logic.verum() : unknown(String.join("==", sides));
            return comparison.operator() == Node.Operator.EQUAL ? equal : equal.negate();
        }

        @Override
        public Formula unknown(String text) {
            return logic.variable("condition " + text);
        }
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
}
