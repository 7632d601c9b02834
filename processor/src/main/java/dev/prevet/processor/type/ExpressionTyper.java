package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.ConstructorReference;
import org.springframework.expression.spel.ast.FunctionReference;
import org.springframework.expression.spel.ast.InlineList;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.VariableReference;

/** The typing of one expression. It walks SpEL's tree, and hands each kind of node to the class that knows it. */
final class ExpressionTyper implements TreeWalker {
    /** Deeper parts are left to SpEL unchecked, so that no walk of the typed tree can overflow the stack. */
    private static final int DEEPEST = 420;

    private final Model model;
    private final Scope scope;
    private final SpanFinder spans;
    private final Narrowing narrowing;
    private final ReferenceTyper references;
    private final MemberAccessTyper accesses;
    private final OperatorTyper operators;
    private final ContainerTyper containers;
    private int depth;

    /** What a bare name belongs to: the element inside a selection or projection, and otherwise the root. */
    private @Nullable Value element;

    /** The typers of the kinds of node. They come back to the walker for the parts of a node. */
    record Typers(
            ReferenceTyper references,
            MemberAccessTyper accesses,
            OperatorTyper operators,
            ContainerTyper containers) {}

    ExpressionTyper(ExpressionContext context, Function<TreeWalker, Typers> typersFor) {
        this.model = context.model();
        this.scope = context.scope();
        this.spans = context.spans();
        this.narrowing = context.narrowing();
        Typers typers = typersFor.apply(this);
        this.references = typers.references;
        this.accesses = typers.accesses;
        this.operators = typers.operators;
        this.containers = typers.containers;
    }

    @Override
    public Node type(SpelNode node) {
        int levels = node instanceof CompoundExpression ? node.getChildCount() : 1;
        depth += levels;
        try {
            return depth > DEEPEST ? opaque(node, Value.UNKNOWN, "it is too long", List.of()) : dispatch(node);
        } finally {
            depth -= levels;
        }
    }

    @Override
    public List<Node> typeAll(List<SpelNode> nodes) {
        List<Node> typed = new ArrayList<>();
        for (SpelNode node : nodes) {
            typed.add(type(node));
        }
        return typed;
    }

    @Override
    public Node typeWithin(@Nullable Value each, SpelNode node) {
        Value outer = element;
        element = each;
        try {
            return type(node);
        } finally {
            element = outer;
        }
    }

    private Node dispatch(SpelNode node) {
        if (node instanceof org.springframework.expression.spel.ast.Literal literal) {
            return literal(node, literal.getLiteralValue().getValue());
        }
        if (node instanceof CompoundExpression) {
            return chain(node);
        }
        if (isStep(node)) {
            Node typed = step(active(node), node);
            return ContainerTyper.isStep(node)
                    ? opaque(node, typed.value(), ContainerTyper.reason(node), List.of(typed))
                    : typed;
        }
        if (node instanceof VariableReference) {
            String name = node.toStringAST().substring(1);
            return name.equals("root")
                    ? root(node)
                    : name.equals("this") ? active(node) : references.variable(node, name);
        }
        if (node instanceof BeanReference bean) {
            return references.bean(bean);
        }
        if (node instanceof org.springframework.expression.spel.ast.TypeReference) {
            return references.type(node);
        }
        if (node instanceof ConstructorReference) {
            return references.constructor(node);
        }
        if (node instanceof FunctionReference) {
            return references.function(node);
        }
        if (node instanceof InlineList || node instanceof InlineMap) {
            return containers.inline(node);
        }
        return operators.type(node);
    }

    private Node chain(SpelNode compound) {
        Node typed = type(compound.getChild(0));
        // SpEL converts a key by the declared type of the map, which only its own walk of the chain knows.
        String reason = null;
        for (int i = 1; i < compound.getChildCount(); i++) {
            SpelNode next = compound.getChild(i);
            typed = isStep(next) ? step(typed, next) : opaque(next, Value.UNKNOWN, "", List.of(typed));
            if (typed instanceof Node.Opaque && reason == null) {
                reason = ContainerTyper.isStep(next) ? ContainerTyper.reason(next) : "it has an unusual step";
            } else if (reason == null && mayCallInsideOptional(typed)) {
                reason = "?. may call a method inside an Optional";
            }
        }
        return reason == null
                ? typed
                : new Node.Opaque(spans.source(compound, typed.span()), typed.value(), reason, List.of(typed));
    }

    /**
     * {@code MethodReference} (Framework 7) keeps the method that it found for one Optional's content, and uses it for the
     * next. Only the rule's own node has that history.
     */
    private boolean mayCallInsideOptional(Node step) {
        if (!(step instanceof Node.Call call) || !call.nullSafe()) {
            return false;
        }
        TypeMirror target = call.target().value().type();
        return target == null || model.isErasedSubtype(model.typeOf(Optional.class), model.upperBound(target));
    }

    private static boolean isStep(SpelNode node) {
        return node instanceof PropertyOrFieldReference
                || node instanceof MethodReference
                || ContainerTyper.isStep(node);
    }

    private Node step(Node target, SpelNode node) {
        if (node instanceof PropertyOrFieldReference property) {
            return accesses.property(target, property);
        }
        Node typed =
                node instanceof MethodReference method ? accesses.call(target, method) : containers.step(target, node);
        if (typed instanceof Node.Call call
                && call.name().equals("isInstance")
                && call.arguments().size() == 1
                && target instanceof Node.TypeName tested) {
            narrowing.noteTest(call, call.arguments().get(0), tested.type());
        }
        return typed;
    }

    private Node active(SpelNode node) {
        Value each = element;
        return each == null
                ? root(node)
                : new Node.Opaque(point(node), narrowing.narrow(point(node), each), "", List.of());
    }

    private Node root(SpelNode node) {
        TypeElement stock = model.find(scope.isUrlRule() ? Spring.WEB_ROOT : Spring.METHOD_ROOT);
        return new Node.Root(point(node), stock == null ? Value.UNKNOWN : Value.nonNull(stock.asType()));
    }

    private NodeOrigin point(SpelNode node) {
        return spans.source(node, spans.token(node));
    }

    private Node literal(SpelNode node, @Nullable Object constant) {
        TypeMirror type = model.typeOfLiteral(constant);
        Value value = constant == null ? Value.of(type).visiblyNull() : Value.nonNull(type);
        return new Node.Literal(point(node), value, constant);
    }

    @Override
    public Node opaque(SpelNode node, Value value, String reason, List<Node> parts) {
        return new Node.Opaque(spans.source(node, parts), value, reason, parts);
    }
}
