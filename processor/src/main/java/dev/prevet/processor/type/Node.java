package dev.prevet.processor.type;

import dev.prevet.processor.finding.Span;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** A typed expression. */
public sealed interface Node {
    NodeOrigin source();

    Value value();

    <R> R accept(Visitor<R> visitor);

    default List<Node> children() {
        return List.of();
    }

    default Span span() {
        return source().span();
    }

    /** This node and all below it, parents first. */
    default List<Node> all() {
        List<Node> all = new ArrayList<>();
        Deque<Node> pending = new ArrayDeque<>(List.of(this));
        while (!pending.isEmpty()) {
            Node node = pending.pop();
            all.add(node);
            List<Node> children = node.children();
            for (int i = children.size() - 1; i >= 0; i--) {
                pending.push(children.get(i));
            }
        }
        return all;
    }

    /** Has a method for each kind of node, so that a new kind does not compile until every visitor handles it. */
    interface Visitor<R> {
        R literal(Literal node);

        R parameter(Parameter node);

        R root(Root node);

        R bean(Bean node);

        R typeName(TypeName node);

        R property(Property node);

        R call(Call node);

        R operation(Operation node);

        R opaque(Opaque node);
    }

    /** A node that the expression spells by a name. */
    sealed interface Named extends Node {
        String name();
    }

    /** A use of a property or method. */
    sealed interface Access extends Named {
        Node target();

        List<Node> arguments();

        boolean nullSafe();

        @Nullable
        ChosenMember binding();

        String reason();

        default boolean isProperty() {
            return this instanceof Property;
        }

        default boolean isOnRoot() {
            return target() instanceof Root;
        }

        @Override
        default List<Node> children() {
            List<Node> children = new ArrayList<>(1 + arguments().size());
            children.add(target());
            children.addAll(arguments());
            return children;
        }
    }

    /** A text, number, boolean or null. */
    record Literal(NodeOrigin source, Value value, @Nullable Object constant) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.literal(this);
        }
    }

    /** {@code #name}, {@code #p0} or {@code #a0}. */
    record Parameter(NodeOrigin source, Value value, String name, int position) implements Named {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.parameter(this);
        }
    }

    /** {@code #root}, written or implied. */
    record Root(NodeOrigin source, Value value) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.root(this);
        }
    }

    /** {@code @name}. */
    record Bean(NodeOrigin source, Value value, String name) implements Named {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.bean(this);
        }
    }

    /** {@code T(..)} of a class. */
    record TypeName(NodeOrigin source, Value value, TypeElement type) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.typeName(this);
        }
    }

    /**
     * {@code target.name}.
     *
     * @param binding the getter or field; null where SpEL has to find it, for the reason given
     */
    record Property(
            NodeOrigin source,
            Value value,
            Node target,
            String name,
            boolean nullSafe,
            @Nullable ChosenMember binding,
            String reason)
            implements Access {
        @Override
        public List<Node> arguments() {
            return List.of();
        }

        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.property(this);
        }
    }

    /**
     * {@code target.name(arguments)}.
     *
     * @param binding the method; null where SpEL has to choose it or convert for it, for the reason given
     */
    record Call(
            NodeOrigin source,
            Value value,
            Node target,
            String name,
            List<Node> arguments,
            boolean nullSafe,
            @Nullable ChosenMember binding,
            String reason)
            implements Access {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.call(this);
        }
    }

    /** An operator with its operands. A run of {@code and}, or of {@code or}, is one node. */
    record Operation(NodeOrigin source, Value value, Operator operator, List<Node> children) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.operation(this);
        }
    }

    /** What only SpEL evaluates, with the parts inside it that were typed all the same. */
    record Opaque(NodeOrigin source, Value value, String reason, List<Node> children) implements Node {
        @Override
        public <R> R accept(Visitor<R> visitor) {
            return visitor.opaque(this);
        }
    }

    /** The operators that generated code can have. */
    enum Operator {
        AND("&&"),
        OR("||"),
        NOT("!"),
        EQUAL("=="),
        NOT_EQUAL("!="),
        LESS("<"),
        LESS_OR_EQUAL("<="),
        GREATER(">"),
        GREATER_OR_EQUAL(">="),
        PLUS("+"),
        MINUS("-"),
        TIMES("*"),
        DIVIDE("/"),
        REMAINDER("%"),
        CONDITIONAL("?"),
        ELVIS("?:");

        private final String symbol;

        Operator(String symbol) {
            this.symbol = symbol;
        }

        public String symbol() {
            return symbol;
        }
    }
}
