package dev.prevet.processor.generate;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.Binding;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Source;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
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
    final List<String> spelReasons = new ArrayList<>();

    /** The nodes that SpEL evaluates as a whole, by the number that the code gives them. */
    final List<Source.Address> spelParts = new ArrayList<>();

    final Java result;

    private final JavaTypes types;
    private final Accessors accessors;
    private final SecuredMethod method;
    private final Identifiers names;
    private boolean showsRoot;

    Translation(JavaTypes types, Accessors accessors, SecuredMethod method, Node tree) {
        this.types = types;
        this.names = new Identifiers(types, "caller", Contract.ELEMENT);
        this.accessors = accessors;
        this.method = method;
        if (tree.all().size() > MOST_NODES || depthOf(tree) > DEEPEST) {
            spelReasons.add("the whole expression: it is too large to translate");
            showsRoot = true;
            this.result = part(tree.source().addressOfAll());
        } else {
            this.result = translate(tree);
        }
    }

    /** Whether code other than Spring's own, or a member that {@code Caller} lacks, gets to see the root. */
    boolean showsRoot() {
        return showsRoot;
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
            // The erasure of the declaration is all that the JVM vouches for, whatever a subclass binds.
            return parameters.computeIfAbsent(
                    parameter.position(),
                    position -> Java.atom(
                            types.nameable(method.method()
                                    .getParameters()
                                    .get(position)
                                    .asType()),
                            "$N",
                            names.take(parameter.name())));
        }
        if (node instanceof Node.Root) {
            showsRoot = true;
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
            if (call.target() instanceof Node.Root && root.hasFunction(call)) {
                List<Java> arguments = translateAll(call.arguments());
                Java function = root.function(call, arguments);
                return function != null
                        ? function
                        : bySpel(
                                node,
                                translate(call.target()),
                                new Step(
                                        call.name(), false, call.nullSafe(), null, "an argument may need a conversion"),
                                arguments);
            }
            return step(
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
        int keptReasons = spelReasons.size();
        int keptParts = spelParts.size();
        Set<Integer> keptParameters = Set.copyOf(parameters.keySet());
        Java java = new Operations(types).write(node, translateAll(node.children()));
        if (java != null) {
            return java;
        }
        accessors.truncate(keptAccessors);
        spelReasons.subList(keptReasons, spelReasons.size()).clear();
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
            String reason = binding == null ? step.reason() : "this package cannot name a type that it needs";
            return bySpel(
                    node,
                    translate(target),
                    new Step(step.name(), step.property(), step.nullSafe(), null, reason),
                    translateAll(arguments));
        }
        boolean onClass = target instanceof Node.TypeName;
        if (onClass && binding.member().getKind() == ElementKind.ENUM_CONSTANT) {
            return accessors.enumConstant(new Accessors.Use(binding, step.name(), true, false, true, List.of()));
        }
        Java on = onClass ? null : translate(target);
        List<Java> values = translateAll(arguments);
        return accessors.call(
                new Accessors.Use(binding, step.name(), step.property(), step.nullSafe(), onClass, values),
                receiver,
                on);
    }

    private Java bySpel(Node node, Java target, Step step, List<Java> arguments) {
        List<CodeBlock> values = arguments.stream()
                .map(value -> value.is(TypeKind.ARRAY) || value.is(TypeKind.NULL)
                        ? CodeBlock.of("($T) $L", Object.class, value.within(Java.Binds.ATOM))
                        : value.code())
                .toList();
        note(node, step.reason());
        return Java.atom(
                types.object,
                "$L",
                Accessors.bySpel(target.code(), step.name(), step.property(), step.nullSafe(), values));
    }

    private Java literal(@Nullable Object constant, Node node) {
        if (constant == null) {
            return Java.atom(types.model.types().getNullType(), "null");
        }
        if (constant instanceof String text) {
            return Java.atom(types.text, "$S", text);
        }
        if (constant instanceof Number number && Double.isInfinite(number.doubleValue())) {
            return fragment(node, "Java has no literal for it");
        }
        String suffix = constant instanceof Long ? "L" : constant instanceof Float ? "f" : "";
        return Java.atom(types.model.typeOfLiteral(constant), "$L", constant + suffix);
    }

    private Java fragment(Node node, String reason) {
        note(node, reason);
        showsRoot |= showsRootIn(node);
        return part(node.source().address());
    }

    private Java part(Source.Address address) {
        spelParts.add(address);
        return Java.atom(types.object, "caller.spelPart($L)", spelParts.size() - 1);
    }

    /** The root is not shown where it is only asked one of the questions that {@code Caller} has. */
    private boolean showsRootIn(Node node) {
        RootMembers root = new RootMembers(types);
        Binding binding = node instanceof Node.Property property
                ? property.binding()
                : node instanceof Node.Call call ? call.binding() : null;
        boolean asks = (node instanceof Node.Call call && root.hasFunction(call))
                || (binding != null && binding.isStock() && root.plain(binding, node instanceof Node.Property) != null);
        List<Node> children = node.children();
        return node instanceof Node.Root
                || children.stream()
                        .skip(asks && children.get(0) instanceof Node.Root ? 1 : 0)
                        .anyMatch(this::showsRootIn);
    }

    private void note(Node node, String reason) {
        spelReasons.add(StringUtils.truncate(node.source().text(), 80) + ": " + reason);
    }
}
