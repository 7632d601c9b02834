package dev.prevet.audit.internal.logic;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.logicng.datastructures.Assignment;
import org.logicng.formulas.Formula;
import org.logicng.formulas.FormulaFactory;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Variable;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;

/**
 * One concrete caller who meets a condition, with as few authorities as will do.
 *
 * @param circumstances what has to hold of the call besides
 * @param certain false if one of those could not be read
 */
public record Witness(State state, List<String> authorities, List<String> circumstances, boolean certain) {
    /** From the one that is easiest to be. */
    public enum State {
        ANONYMOUS,
        LOGGED_IN,
        REMEMBERED
    }

    /** Logged in, and no more. */
    public static final Witness PLAIN = new Witness(State.LOGGED_IN, List.of(), List.of(), true);

    /** Prefers a caller who meets it whatever the call is. Null if nobody does. */
    public static @Nullable Witness of(Formula condition, Logic logic) {
        FormulaFactory factory = logic.factory;
        for (Formula wanted : List.of(logic.bound(condition, false), condition)) {
            for (State state : State.values()) {
                Formula inState = logic.amongRealCallers(factory.and(
                        wanted,
                        factory.literal(logic.anonymous.name(), state == State.ANONYMOUS),
                        factory.literal(logic.remembered.name(), state == State.REMEMBERED)));
                if (logic.isSatisfiable(inState)) {
                    return smallest(state, inState, logic);
                }
            }
        }
        return null;
    }

    private static Witness smallest(State state, Formula condition, Logic logic) {
        List<String> authorities = new ArrayList<>();
        List<String> circumstances = new ArrayList<>();
        Formula rest = condition;
        boolean certain = true;
        for (Variable variable :
                condition.variables().stream().filter(Logic::isAuthority).toList()) {
            boolean needed = !logic.isSatisfiable(rest.restrict(new Assignment(variable.negate())));
            rest = rest.restrict(new Assignment(needed ? variable : variable.negate()));
            if (needed) {
                authorities.add(Logic.nameOf(variable));
            }
        }
        for (Variable variable : rest.variables()) {
            if (rest.containsVariable(variable)
                    && !variable.equals(logic.anonymous)
                    && !variable.equals(logic.remembered)) {
                Literal chosen =
                        logic.isSatisfiable(rest.restrict(new Assignment(variable))) ? variable : variable.negate();
                rest = rest.restrict(new Assignment(chosen));
                circumstances.add(ConditionText.of(chosen, logic));
                certain &= !Logic.isUnknown(variable);
            }
        }
        return new Witness(state, authorities, circumstances, certain);
    }

    public Authentication toAuthentication() {
        List<GrantedAuthority> held = AuthorityUtils.createAuthorityList(authorities.toArray(String[]::new));
        return switch (state) {
            case ANONYMOUS -> Objects.requireNonNull(Login.USUAL.anonymous());
            case LOGGED_IN -> new UsernamePasswordAuthenticationToken("prevet", "", held);
            case REMEMBERED -> new RememberMeAuthenticationToken("prevet", "prevet", held);
        };
    }

    @Override
    public String toString() {
        String held = authorities.isEmpty() ? "no authorities" : Escapes.escape(String.join(", ", authorities), "");
        String who = switch (state) {
            case ANONYMOUS -> "an anonymous caller";
            case LOGGED_IN -> "a logged-in caller with " + held;
            case REMEMBERED -> "a remember-me caller with " + held;
        };
        return circumstances.isEmpty() ? who : who + ", when " + String.join(" and ", circumstances);
    }
}
