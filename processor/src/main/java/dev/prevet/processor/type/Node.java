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
    Source source();

    Value value();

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

    /** A text, number, boolean or null. */
    record Literal(Source source, Value value, @Nullable Object constant) implements Node {}

    /** {@code #name}, {@code #p0} or {@code #a0}. */
    record Parameter(Source source, Value value, String name, int position) implements Node {}

    /** {@code #root}, written or implied. */
    record Root(Source source, Value value) implements Node {}

    /** {@code @name}. */
    record Bean(Source source, Value value, String name) implements Node {}

    /** {@code T(..)} of a class. */
    record TypeName(Source source, Value value, TypeElement type) implements Node {}

    /**
     * {@code target.name}.
     *
     * @param binding the getter or field; null where SpEL has to find it, for the reason given
     */
    record Property(
            Source source,
            Value value,
            Node target,
            String name,
            boolean nullSafe,
            @Nullable Binding binding,
            String reason)
            implements Node {
        @Override
        public List<Node> children() {
            return List.of(target);
        }
    }

    /**
     * {@code target.name(arguments)}.
     *
     * @param binding the method; null where SpEL has to choose it or convert for it, for the reason given
     */
    record Call(
            Source source,
            Value value,
            Node target,
            String name,
            List<Node> arguments,
            boolean nullSafe,
            @Nullable Binding binding,
            String reason)
            implements Node {
        @Override
        public List<Node> children() {
            List<Node> children = new ArrayList<>(List.of(target));
            children.addAll(arguments);
            return children;
        }
    }

    /** An operator with its operands. A run of {@code and}, or of {@code or}, is one node. */
    record Operation(Source source, Value value, Operator operator, List<Node> children) implements Node {}

    /** What only SpEL evaluates, with the parts inside it that were typed all the same. */
    record Opaque(Source source, Value value, String reason, List<Node> children) implements Node {}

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
