package dev.prevet.audit.internal.logic;

import dev.prevet.report.Condition;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.logicng.formulas.FType;
import org.logicng.formulas.Formula;
import org.logicng.formulas.Literal;
import org.logicng.formulas.Not;
import org.logicng.formulas.Variable;

/** Writes conditions as the lock has them. The order of operands depends on nothing but their text. */
public final class ConditionText {
    static final Set<String> WORDS =
            Set.of("anyone", "nobody", "anonymous", "authenticated", "remember-me", "and", "or", "not");
    static final Pattern BARE = Pattern.compile("[\\w:./-]+");

    private ConditionText() {}

    public static String of(Formula formula, Logic logic) {
        return of(treeOf(formula.nnf(), logic), false);
    }

    /** The same condition as the report has it. */
    public static Condition treeOf(Formula formula, Logic logic) {
        if (formula.isConstantFormula()) {
            return Condition.constant(formula.type() == FType.TRUE);
        }
        if (formula instanceof Literal literal) {
            Condition positive = leafOf(literal.variable(), logic);
            return literal.phase() ? positive : positive.not();
        }
        if (formula instanceof Not) {
            return treeOf(formula.nnf(), logic);
        }
        List<Condition> operands = formula.stream()
                .map(operand -> treeOf(operand, logic))
                .sorted(Comparator.comparing(ConditionText::rankOf).thenComparing(operand -> of(operand, true)))
                .toList();
        return formula.type() == FType.AND ? Condition.allOf(operands) : Condition.anyOf(operands);
    }

    private static Condition leafOf(Variable variable, Logic logic) {
        if (variable.equals(logic.anonymous) || variable.equals(logic.remembered)) {
            return variable.equals(logic.anonymous) ? Condition.ANONYMOUS : Condition.REMEMBERED;
        }
        String name = Logic.nameOf(variable);
        return Logic.isAuthority(variable)
                ? Condition.authority(name)
                : variable.name().startsWith(Logic.NAMED) ? Condition.named(name) : Condition.unknown(name);
    }

    /** Login states come first, then authorities, and what has only a name last. */
    private static Condition.Kind rankOf(Condition condition) {
        return (condition.kind() == Condition.Kind.NOT ? condition.operands().get(0) : condition).kind();
    }

    private static String of(Condition condition, boolean nested) {
        String name = Objects.requireNonNullElse(condition.name(), "");
        return switch (condition.kind()) {
            case ANYONE -> "anyone";
            case NOBODY -> "nobody";
            case ANONYMOUS -> "anonymous";
            case REMEMBERED -> "remember-me";
            case AUTHORITY ->
                BARE.matcher(name).matches() && !WORDS.contains(name) ? name : "'" + Escapes.escape(name, "'") + "'";
            case NAMED -> "{" + Escapes.escape(name, "}") + "}";
            case UNKNOWN -> "?{" + Escapes.escape(name, "}") + "}";
            case NOT ->
                condition.operands().get(0).equals(Condition.ANONYMOUS)
                        ? "authenticated"
                        : "not " + of(condition.operands().get(0), true);
            case AND, OR ->
                condition.operands().stream()
                        .map(operand -> of(operand, true))
                        .collect(Collectors.joining(
                                condition.kind() == Condition.Kind.AND ? " and " : " or ",
                                nested ? "(" : "",
                                nested ? ")" : ""));
        };
    }
}
