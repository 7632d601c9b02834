package dev.prevet.processor.body;

import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.type.Node;
import java.util.List;
import java.util.function.IntFunction;

/**
 * Words a part of a rule so that two parts with the same words have the same value.
 *
 * @param arguments the words for each parameter, by position
 */
record ConditionText(IntFunction<String> arguments) implements Node.Visitor<String> {
    String of(Node node) {
        String constant = RootCalls.textOf(node);
        return constant == null ? node.accept(this) : RuleLogic.literal(constant);
    }

    private List<String> ofAll(List<Node> nodes) {
        return nodes.stream().map(this::of).toList();
    }

    @Override
    public String literal(Node.Literal node) {
        return RuleLogic.literal(node.constant());
    }

    @Override
    public String parameter(Node.Parameter node) {
        return arguments.apply(node.position());
    }

    @Override
    public String root(Node.Root node) {
        return "#root";
    }

    @Override
    public String bean(Node.Bean node) {
        return asWritten(node);
    }

    @Override
    public String typeName(Node.TypeName node) {
        return node.type().getSimpleName().toString();
    }

    @Override
    public String property(Node.Property node) {
        return RuleLogic.member(of(node.target()), node.name(), List.of());
    }

    @Override
    public String call(Node.Call node) {
        return RuleLogic.member(of(node.target()), node.name(), ofAll(node.arguments()));
    }

    @Override
    public String operation(Node.Operation node) {
        return node.operator().symbol() + ofAll(node.children());
    }

    @Override
    public String opaque(Node.Opaque node) {
        return asWritten(node);
    }

    /** The variables are left out of the text, because the parts name them by their arguments. */
    private String asWritten(Node node) {
        return node.source().text().replaceAll("#\\w+|\\s", "") + ofAll(node.children());
    }
}
