package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.Binding;
import dev.prevet.processor.type.Node;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** One expression as Java. A part that Java cannot be proved to answer alike is handed to SpEL, with the reason. */
final class Translation {
    /** The JVM limits a method's size. */
    private static final int MOST_NODES = 300;

    /** javac recurses on nested expressions, with large frames. */
    private static final int DEEPEST = 40;

    /** The Java names of the parameters that the code uses, by position. */
    final SortedMap<Integer, Java> parameters = new TreeMap<>();

    /** What SpEL evaluates, and why. */
    final List<String> spelParts = new ArrayList<>();

    final Java result;

    private final JavaTypes types;
    private final Accessors accessors;
    private final SecuredMethod method;
    private final Identifiers names = new Identifiers("caller", Contract.FILTER_OBJECT);

    /** Thrown where a part's text cannot be told apart from the rest. */
    private static final class Inseparable extends RuntimeException {
        Inseparable() {
            super(null, null, false, false);
        }
    }

    Translation(JavaTypes types, Accessors accessors, SecuredMethod method, String text, Node tree) {
        this.types = types;
        this.accessors = accessors;
        this.method = method;
        int kept = accessors.count();
        Java java;
        try {
            java = tree.all().size() > MOST_NODES || depthOf(tree) > DEEPEST ? null : translate(tree);
        } catch (Inseparable whole) {
            java = null;
        }
        if (java == null) {
            accessors.truncate(kept);
            parameters.clear();
            spelParts.clear();
            spelParts.add("the whole expression: it is too large or irregular to translate");
            java = Java.atom(types.object, "caller.spel($S)", text);
        }
        this.result = java;
    }

    private static int depthOf(Node node) {
        int below = 0;
        for (Node child : node.children()) {
            below = Math.max(below, depthOf(child));
        }
        return below + 1;
    }

    private Java translate(Node node) {
        if (node instanceof Node.Literal literal) {
            return literal(literal.constant(), node);
        }
        if (node instanceof Node.Parameter parameter) {
            return parameters.computeIfAbsent(
                    parameter.position(),
                    position -> Java.atom(
                            types.nameable(method.type().getParameterTypes().get(position)),
                            "$N",
                            names.take(parameter.name())));
        }
        if (node instanceof Node.Root) {
            return Java.atom(types.object, "caller.root()");
        }
        if (node instanceof Node.Bean bean) {
            return Java.atom(types.object, "caller.bean($S)", bean.name());
        }
        if (node instanceof Node.TypeName named) {
            return types.canName(named.type().asType())
                    ? Java.atom(types.model.typeOf(Class.class), "$T.class", ClassName.get(named.type()))
                    : fragment(node, "this package cannot name the type");
        }
        if (node instanceof Node.Property property) {
            Java name = new RootMembers(types).callerName(property);
            return name != null
                    ? name
                    : step(
                            node,
                            property.target(),
                            new Step(property.name(), true, property.nullSafe(), property.binding(), property.reason()),
                            List.of());
        }
        if (node instanceof Node.Call call) {
            RootMembers root = new RootMembers(types);
            return call.target() instanceof Node.Root && root.hasFunction(call)
                    ? root.function(call, translateAll(call.arguments()))
                    : step(
                            node,
                            call.target(),
                            new Step(call.name(), false, call.nullSafe(), call.binding(), call.reason()),
                            call.arguments());
        }
        return node instanceof Node.Operation operation
                ? operation(operation)
                : fragment(node, ((Node.Opaque) node).reason());
    }

    private List<Java> translateAll(List<Node> nodes) {
        List<Java> translated = new ArrayList<>();
        for (Node node : nodes) {
            translated.add(translate(node));
        }
        return translated;
    }

    private Java operation(Node.Operation node) {
        int keptAccessors = accessors.count();
        int keptParts = spelParts.size();
        Set<Integer> keptParameters = Set.copyOf(parameters.keySet());
        Java java = new Operations(types).write(node, translateAll(node.children()));
        if (java != null) {
            return java;
        }
        accessors.truncate(keptAccessors);
        spelParts.subList(keptParts, spelParts.size()).clear();
        parameters.keySet().retainAll(keptParameters);
        return fragment(node, "what " + node.operator().symbol() + " does depends on the run-time types");
    }

    private record Step(
            String name,
            boolean property,
            boolean nullSafe,
            @Nullable Binding binding,
            String reason) {}

    private Java step(Node node, Node target, Step step, List<Node> arguments) {
        Binding binding = step.binding();
        if (binding != null && binding.isStock() && target instanceof Node.Root && arguments.isEmpty()) {
            Java plain = new RootMembers(types).plain(binding, step.property());
            if (plain != null) {
                return plain;
            }
        }
        TypeElement receiver = binding == null ? null : accessors.receiverOf(binding);
        if (binding == null || receiver == null) {
            CodeBlock on = translate(target).code();
            List<CodeBlock> values = translateAll(arguments).stream()
                    .map(value -> value.is(TypeKind.ARRAY) || value.is(TypeKind.NULL)
                            ? CodeBlock.of("($T) $L", Object.class, value.within(Java.Binds.ATOM))
                            : value.code())
                    .toList();
            note(node, binding == null ? step.reason() : "this package cannot name a type that it needs");
            return Java.atom(
                    types.object, "$L", Accessors.bySpel(on, step.name(), step.property(), step.nullSafe(), values));
        }
        boolean onClass = target instanceof Node.TypeName;
        if (onClass && binding.member().getKind() == ElementKind.ENUM_CONSTANT) {
            return literal(binding.member(), node);
        }
        Java on = onClass ? null : translate(target);
        List<Java> values = new ArrayList<>();
        for (int i = 0; i < arguments.size(); i++) {
            Object converted = binding.arguments().get(i).converted();
            values.add(converted == null ? translate(arguments.get(i)) : literal(converted, arguments.get(i)));
        }
        return accessors.call(
                new Accessors.Use(binding, step.name(), step.property(), step.nullSafe(), onClass, values),
                receiver,
                on);
    }

    private Java literal(@Nullable Object constant, Node node) {
        if (constant == null) {
            return Java.atom(types.model.types().getNullType(), "null");
        }
        if (constant instanceof String text) {
            return Java.atom(types.text, "$S", text);
        }
        if (constant instanceof VariableElement field) {
            TypeElement type = Model.ownerOf(field);
            return Java.atom(type.asType(), "$T.$N", ClassName.get(type), Model.name(field));
        }
        if (constant instanceof Number number && Double.isInfinite(number.doubleValue())) {
            return fragment(node, "Java has no literal for it");
        }
        String suffix = constant instanceof Long ? "L" : constant instanceof Float ? "f" : "";
        return Java.atom(types.model.typeOfLiteral(constant), "$L", constant + suffix);
    }

    private Java fragment(Node node, String reason) {
        String text = node.source().fragment();
        if (text == null) {
            throw new Inseparable();
        }
        note(node, reason);
        return Java.atom(types.object, "caller.spel($S)", text);
    }

    private void note(Node node, String reason) {
        spelParts.add(StringUtils.truncate(node.source().text(), 80) + ": " + reason);
    }
}
