package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.SourceTypes;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.Indexer;
import org.springframework.expression.spel.ast.InlineMap;
import org.springframework.expression.spel.ast.Projection;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.expression.spel.ast.Selection;

/** Types indexes, selections, projections, and inline lists and maps. SpEL evaluates all of these. */
final class ContainerTyper {
    private final Model model;
    private final SpanFinder spans;
    private final Narrowing narrowing;
    private final ExpressionProblems problems;
    private final TreeWalker walker;
    private final SourceTypes sources;

    ContainerTyper(ExpressionContext context, TreeWalker walker, SourceTypes sources) {
        this.model = context.model();
        this.spans = context.spans();
        this.narrowing = context.narrowing();
        this.problems = context.problems();
        this.walker = walker;
        this.sources = sources;
    }

    static boolean isStep(SpelNode node) {
        return node instanceof Indexer || node instanceof Selection || node instanceof Projection;
    }

    static String reason(SpelNode step) {
        return step instanceof Indexer
                ? "it uses an index"
                : step instanceof Selection ? "it uses a selection" : "it uses a projection";
    }

    /** What {@code filterObject}, or {@code #this} in a selection, is for each element of a container. */
    static Value elementOf(TypeMirror container, Model model) {
        TypeMirror type = model.upperBound(container);
        if (type.getKind() == TypeKind.ARRAY) {
            return Value.of(((ArrayType) type).getComponentType());
        }
        if (model.isA(type, Map.class)) {
            TypeMirror key = model.typeArgument(type, "java.util.Map", 0);
            TypeMirror value = model.typeArgument(type, "java.util.Map", 1);
            TypeElement entry = Objects.requireNonNull(model.find("java.util.Map.Entry"));
            return Value.nonNull(
                    key == null || value == null
                            ? model.types().erasure(entry.asType())
                            : model.types().getDeclaredType(entry, key, value));
        }
        String generic = model.isA(type, Stream.class) ? "java.util.stream.Stream" : "java.lang.Iterable";
        return Value.of(model.typeArgument(type, generic, 0));
    }

    Node step(Node target, SpelNode node) {
        // The null-safe forms look inside an Optional.
        Value container = model.isA(target.value().type(), Optional.class) ? Value.UNKNOWN : target.value();
        return node instanceof Indexer indexer ? index(target, container, indexer) : iterate(target, container, node);
    }

    Node inline(SpelNode node) {
        boolean map = node instanceof InlineMap;
        List<Node> parts = new ArrayList<>();
        for (int i = 0; i < node.getChildCount(); i++) {
            // A bare name is a key, not a property.
            if (!(map && i % 2 == 0 && node.getChild(i) instanceof PropertyOrFieldReference)) {
                parts.add(walker.type(node.getChild(i)));
            }
        }
        Value value = Value.nonNull(model.typeOf(map ? Map.class : List.class));
        return walker.opaque(node, value, map ? "it builds a map" : "it builds a list", parts);
    }

    private Node index(Node target, Value container, Indexer node) {
        TypeMirror type = container.type() == null ? null : model.upperBound(container.type());
        boolean map = model.isA(type, Map.class);
        boolean sequence = type != null
                && (type.getKind() == TypeKind.ARRAY
                        || model.isA(type, Collection.class)
                        || model.isA(type, String.class));
        List<Node> parts = new ArrayList<>(List.of(target));
        if (sequence || !(node.getChild(0) instanceof PropertyOrFieldReference)) {
            parts.add(walker.typeWithin(null, node.getChild(0)));
        }
        Value value = Value.UNKNOWN;
        if (type != null && map) {
            value = Value.of(model.typeArgument(type, "java.util.Map", 1)).visiblyNull();
        } else if (type != null && sequence) {
            value = model.isA(type, String.class) ? Value.nonNull(type) : elementOf(type, model);
            checkPosition(parts.get(1));
        } else if (isFinal(container)
                && parts.size() > 1
                && model.isA(parts.get(1).value().type(), Number.class)) {
            problems.report(node, Check.INVALID_OPERAND.with("[..]", container.display()));
        }
        return walker.opaque(node, node.isNullSafe() ? value.visiblyNull() : value, reason(node), parts);
    }

    private void checkPosition(Node position) {
        problems.requireOperand(
                position,
                TypeKind.INT,
                "[..]",
                "an index of type " + position.value().display());
    }

    private Node iterate(Node target, Value container, SpelNode node) {
        TypeMirror type = container.type() == null ? null : model.upperBound(container.type());
        boolean map = model.isA(type, Map.class);
        boolean iterable = model.isA(type, Iterable.class);
        boolean array = type != null && type.getKind() == TypeKind.ARRAY;
        Value element = type != null && (map || iterable || array) ? elementOf(type, model) : Value.UNKNOWN;
        String symbol = spans.symbol(node);
        if (!map && !iterable && !array && isFinal(container)) {
            problems.report(node, Check.INVALID_OPERAND.with(symbol + "..]", container.display()));
        }
        Node body = walker.typeWithin(element, node.getChild(0));
        Value value;
        if (node instanceof Projection) {
            value = map || iterable ? listOf(body.value()) : Value.UNKNOWN;
        } else {
            // A criterion is not converted.
            if (isFinal(body.value()) && !model.isA(body.value().type(), Boolean.class)) {
                problems.add(Check.INVALID_OPERAND
                        .with(
                                symbol + "..]",
                                "a criterion of type " + body.value().display())
                        .at(body.span()));
            }
            boolean all = symbol.equals("?[");
            element = narrowing.testsElement(body) ? Value.UNKNOWN : element;
            value = map
                    ? Value.of(model.typeOf(Map.class))
                    : !all ? element.visiblyNull() : iterable ? listOf(element) : Value.UNKNOWN;
        }
        return walker.opaque(node, value, reason(node), List.of(target, body));
    }

    private Value listOf(Value element) {
        TypeMirror type = element.type();
        TypeElement list = Objects.requireNonNull(model.find("java.util.ArrayList"));
        return Value.of(
                type == null || element.is(TypeKind.NULL) || element.is(TypeKind.VOID)
                        ? model.types().erasure(list.asType())
                        : model.types().getDeclaredType(list, model.boxed(type)));
    }

    /** Whether the value's class is known exactly, or has no subclass in sight. */
    private boolean isFinal(Value value) {
        TypeMirror type = value.type();
        TypeElement element = type == null ? null : Model.elementOf(model.boxed(model.upperBound(type)));
        return element != null
                && element.getKind().isClass()
                && Openness.of(value, model, sources) == Openness.CLOSED
                && sources.subtypesOf(element).isEmpty();
    }
}
