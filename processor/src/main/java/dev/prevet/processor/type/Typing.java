package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Assign;
import org.springframework.expression.spel.ast.BeanReference;
import org.springframework.expression.spel.ast.CompoundExpression;
import org.springframework.expression.spel.ast.ConstructorReference;
import org.springframework.expression.spel.ast.FunctionReference;
import org.springframework.expression.spel.ast.InlineList;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.OpDec;
import org.springframework.expression.spel.ast.OpInc;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.VariableReference;

/** The typing of one expression. It walks SpEL's tree, and hands each kind of node to the class that knows it. */
final class Typing {
    /** Deeper parts are left to SpEL unchecked, so that no walk of the typed tree can overflow the stack. */
    private static final int DEEPEST = 420;

    final Typer typer;
    final Project project;
    final Model model;
    final Scope scope;
    final Extents extents;
    final List<Problem> problems = new ArrayList<>();
    final Narrowing narrowing;
    final SpelNode tree;
    private final Names names = new Names(this);
    private final Steps steps = new Steps(this);
    private final Operators operators = new Operators(this);
    private final Containers containers = new Containers(this);
    private final Set<String> assigned = new HashSet<>();
    private boolean mutates;
    private int depth;

    /** What a bare name belongs to: the element inside a selection or projection, and otherwise the root. */
    private @Nullable Value element;

    Typing(Typer typer, String text, SpelNode tree, Scope scope) {
        this.typer = typer;
        this.project = typer.project;
        this.model = typer.model;
        this.tree = tree;
        this.scope = scope;
        SecuredMethod method = scope.method();
        this.narrowing =
                new Narrowing(method == null ? List.of() : method.names().visible());
        this.extents = new Extents(text, tree);
    }

    Node typeWhole() {
        findAssignments();
        return type(tree);
    }

    private void findAssignments() {
        Deque<SpelNode> pending = new ArrayDeque<>(List.of(tree));
        while (!pending.isEmpty()) {
            SpelNode node = pending.pop();
            mutates |= node instanceof Assign || node instanceof OpInc || node instanceof OpDec;
            if (node instanceof Assign && node.getChild(0) instanceof VariableReference variable) {
                assigned.add(variable.toStringAST().substring(1));
            }
            pending.addAll(childrenOf(node));
        }
    }

    boolean isMutating() {
        return mutates;
    }

    boolean isAssigned(String variable) {
        return assigned.contains(variable);
    }

    /** An array's constructor leaves a child out. */
    static List<SpelNode> childrenOf(SpelNode node) {
        return IntStream.range(0, node.getChildCount())
                .mapToObj(node::getChild)
                .filter(Objects::nonNull)
                .toList();
    }

    Node type(SpelNode node) {
        int levels = node instanceof CompoundExpression ? node.getChildCount() : 1;
        depth += levels;
        try {
            return depth > DEEPEST ? opaque(node, Value.UNKNOWN, "it is too long", List.of()) : dispatch(node);
        } finally {
            depth -= levels;
        }
    }

    List<Node> typeAll(List<SpelNode> nodes) {
        List<Node> typed = new ArrayList<>();
        for (SpelNode node : nodes) {
            typed.add(type(node));
        }
        return typed;
    }

    /** Types a node where bare names belong to an element, or to the root if that is null. */
    Node typeWithin(@Nullable Value each, SpelNode node) {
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
            return Containers.isStep(node)
                    ? opaque(node, typed.value(), Containers.reason(node), List.of(typed))
                    : typed;
        }
        if (node instanceof VariableReference) {
            String name = node.toStringAST().substring(1);
            return name.equals("root") ? root(node) : name.equals("this") ? active(node) : names.variable(node, name);
        }
        if (node instanceof BeanReference bean) {
            return names.bean(bean);
        }
        if (node instanceof org.springframework.expression.spel.ast.TypeReference) {
            return names.type(node);
        }
        if (node instanceof ConstructorReference) {
            return names.constructor(node);
        }
        if (node instanceof FunctionReference) {
            return names.function(node);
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
                reason = Containers.isStep(next) ? Containers.reason(next) : "it has an unusual step";
            }
        }
        return reason == null
                ? typed
                : new Node.Opaque(extents.source(compound, typed.span()), typed.value(), reason, List.of(typed));
    }

    private static boolean isStep(SpelNode node) {
        return node instanceof PropertyOrFieldReference || node instanceof MethodReference || Containers.isStep(node);
    }

    private Node step(Node target, SpelNode node) {
        if (node instanceof PropertyOrFieldReference property) {
            return steps.property(target, property);
        }
        Node typed =
                node instanceof MethodReference method ? steps.call(target, method) : containers.step(target, node);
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

    private Source point(SpelNode node) {
        return extents.source(node, extents.token(node));
    }

    Node literal(SpelNode node, @Nullable Object constant) {
        TypeMirror type = model.typeOfLiteral(constant);
        Value value = constant == null ? Value.of(type).visiblyNull() : Value.nonNull(type);
        return new Node.Literal(point(node), value, constant);
    }

    Node opaque(SpelNode node, Value value, String reason, List<Node> parts) {
        return new Node.Opaque(extents.source(node, parts), value, reason, parts);
    }

    Value primitive(TypeKind kind) {
        return Value.of(model.types().getPrimitiveType(kind));
    }

    Openness openness(Value value) {
        return Openness.of(value, project);
    }

    /** Reports an operand, under the description given, that SpEL cannot convert to what its operator takes. */
    void requireOperand(Node operand, TypeKind kind, String operator, String description) {
        TypeMirror wanted = model.types().getPrimitiveType(kind);
        Problem problem = typer.conversions.isLikelyToConvert(operand.value(), wanted)
                ? typer.conversions.checkLiteral(operand, wanted)
                : Check.INVALID_OPERAND
                        .with(operator, description)
                        .at(operand.span())
                        .probableIf(typer.conversions.mayConvert(operand.value(), wanted));
        if (problem != null) {
            problems.add(problem);
        }
    }

    /** Reports a problem at the node's own token. */
    void report(SpelNode node, Problem problem) {
        problems.add(problem.span() == null ? problem.at(extents.token(node)) : problem);
    }
}
