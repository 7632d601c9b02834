package dev.prevet.processor.report;

import dev.prevet.processor.logic.Connectives;
import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.logic.RuleMeaning;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import dev.prevet.report.Condition;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Works out the condition that a method's rules put on its caller. */
final class ConditionBuilder implements Connectives<Condition>, RuleMeaning.Atoms<Condition> {
    private final Setup setup;
    private final Stack stack;

    private final Set<String> authorities = new TreeSet<>();
    private final List<Condition> conditions = new ArrayList<>();
    private boolean enforced = true;

    ConditionBuilder(Setup setup, Stack stack) {
        this.setup = setup;
        this.stack = stack;
    }

    /** The authorities that the rules added so far name. */
    List<String> authorities() {
        return List.copyOf(authorities);
    }

    void add(Rule rule, @Nullable TypedExpression typed) {
        RuleMeaning<Condition> meaning = new RuleMeaning<>(setup, stack, this, this);
        Condition condition = meaning.of(rule, typed);
        if (typed != null) {
            typed.nodes().stream().filter(RootCalls::takesNames).forEach(meaning::of);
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

    @Override
    public Condition constant(boolean value) {
        return Condition.constant(value);
    }

    @Override
    public Condition allOf(List<Condition> operands) {
        return Condition.allOf(operands);
    }

    @Override
    public Condition anyOf(List<Condition> operands) {
        return Condition.anyOf(operands);
    }

    @Override
    public Condition not(Condition operand) {
        return operand.not();
    }

    /** Whoever meets both branches passes, whatever the test gives. */
    @Override
    public Condition choice(List<Condition> parts) {
        return anyOf(List.of(
                allOf(parts.subList(0, 2)),
                allOf(List.of(parts.get(0).not(), parts.get(2))),
                allOf(parts.subList(1, 3))));
    }

    @Override
    public Condition anonymous() {
        return Condition.ANONYMOUS;
    }

    @Override
    public Condition remembered() {
        return Condition.REMEMBERED;
    }

    @Override
    public Condition authority(String name) {
        authorities.add(name);
        return Condition.authority(name);
    }

    @Override
    public Condition computedName(Node call, Node argument) {
        return Condition.named(
                RootCalls.functionOf(call) + "(" + argument.source().text() + ")");
    }

    @Override
    public Condition condition(Node node) {
        return Condition.named(node.source().text());
    }

    @Override
    public Condition unknown(String text) {
        return Condition.unknown(text);
    }
}
