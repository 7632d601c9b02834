package dev.prevet.processor.generate;

import dev.prevet.processor.logic.RootCalls;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.ChosenMember;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.NodeOrigin;
import dev.prevet.processor.type.TypedExpression;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Turns a typed tree into Java. A part that Java cannot be proved to answer alike is handed to SpEL, with the reason. */
final class Translator implements Node.Visitor<JavaExpression> {
    /** The JVM limits a method's size. */
    private static final int MOST_NODES = 300;

    /** javac recurses on nested expressions, with large frames. */
    private static final int DEEPEST = 40;

    private final JavaTypes types;
    private final Names names;
    private final ExecutableElement method;
    private final RuleKind kind;
    private final List<Reference> references = new ArrayList<>();
    private final RootMemberWriter rootMembers;
    private final MemberCalls calls;

    Translator(JavaTypes types, Names names, ExecutableElement method, RuleKind kind) {
        this.kind = kind;
        this.types = types;
        this.names = names;
        this.method = method;
        this.rootMembers = new RootMemberWriter(types, kind);
        this.calls = new MemberCalls(types, names, references);
    }

    Translation translate(TypedExpression typed) {
        Node tree = Objects.requireNonNull(typed.tree());
        JavaExpression java = typed.nodes().size() > MOST_NODES || depthOf(tree) > DEEPEST
                ? part(
                        tree.source().addressOfAll(),
                        new Reference.SpelReason("the whole expression: it is too large to translate"),
                        true)
                : tree.accept(this);
        return new Translation(kind, typed.text(), java.code(), java.is(TypeKind.BOOLEAN), List.copyOf(references));
    }

    private static int depthOf(Node node) {
        int below = 0;
        for (Node child : node.children()) {
            below = Math.max(below, depthOf(child));
        }
        return below + 1;
    }

    @Override
    public JavaExpression literal(Node.Literal node) {
        Object constant = node.constant();
        if (constant == null) {
            return JavaExpression.atom(types.model.types().getNullType(), "null");
        }
        if (constant instanceof String text) {
            return JavaExpression.atom(types.text, "$L", Literals.of(text));
        }
        if (constant instanceof Number number && Double.isInfinite(number.doubleValue())) {
            return wholeBySpel(node, "Java has no literal for it");
        }
        String suffix = constant instanceof Long ? "L" : constant instanceof Float ? "f" : "";
        return JavaExpression.atom(types.model.typeOfLiteral(constant), "$L", constant + suffix);
    }

    /** The erasure of the declaration is all that the JVM vouches for, whatever a subclass binds. */
    @Override
    public JavaExpression parameter(Node.Parameter node) {
        TypeMirror type =
                types.nameable(method.getParameters().get(node.position()).asType());
        String name = references.stream()
                .filter(each -> each instanceof Reference.Parameter known && known.position() == node.position())
                .map(each -> ((Reference.Parameter) each).name())
                .findFirst()
                .orElseGet(() -> names.of(node.name(), node.name()));
        references.add(new Reference.Parameter(node.position(), name, types.nameOf(type)));
        return JavaExpression.atom(type, "$N", name);
    }

    @Override
    public JavaExpression root(Node.Root node) {
        references.add(new Reference.RootShown());
        return JavaExpression.atom(types.object, "caller.root()");
    }

    @Override
    public JavaExpression bean(Node.Bean node) {
        return JavaExpression.atom(types.object, "caller.bean($L)", Literals.of(node.name()));
    }

    @Override
    public JavaExpression typeName(Node.TypeName node) {
        return types.canName(node.type().asType())
                ? JavaExpression.atom(types.model.typeOf(Class.class), "$T.class", types.nameOf(node.type()))
                : wholeBySpel(node, "this package cannot name the type");
    }

    @Override
    public JavaExpression property(Node.Property node) {
        JavaExpression name = rootMembers.callerName(node);
        return name == null ? access(node) : name;
    }

    @Override
    public JavaExpression call(Node.Call node) {
        if (!node.isOnRoot() || !rootMembers.hasFunction(node)) {
            return access(node);
        }
        JavaExpression function = attempt(() -> rootMembers.function(node, translateAll(node.arguments())));
        return function == null ? memberBySpel(node, "an argument may need a conversion") : function;
    }

    @Override
    public JavaExpression operation(Node.Operation node) {
        JavaExpression java = attempt(() -> new OperatorWriter(types).write(node, translateAll(node.children())));
        return java == null
                ? wholeBySpel(node, "what " + node.operator().symbol() + " does depends on the run-time types")
                : java;
    }

    /** A translation that gives up leaves no reference behind. */
    private @Nullable JavaExpression attempt(Supplier<@Nullable JavaExpression> translation) {
        int mark = references.size();
        JavaExpression java = translation.get();
        if (java == null) {
            references.subList(mark, references.size()).clear();
        }
        return java;
    }

    @Override
    public JavaExpression opaque(Node.Opaque node) {
        return wholeBySpel(node, node.reason());
    }

    private List<JavaExpression> translateAll(List<Node> nodes) {
        List<JavaExpression> translated = new ArrayList<>();
        for (Node node : nodes) {
            translated.add(node.accept(this));
        }
        return translated;
    }

    private JavaExpression access(Node.Access node) {
        JavaExpression plain = node.isOnRoot() && node.arguments().isEmpty() ? rootMembers.plain(node) : null;
        if (plain != null) {
            return plain;
        }
        ChosenMember binding = node.binding();
        boolean onClass = node.target() instanceof Node.TypeName;
        Receivers.Choice choice = binding == null
                ? new Receivers.Choice(null, node.reason())
                : new Receivers(types).choose(binding, onClass);
        TypeElement receiver = choice.receiver();
        if (binding == null || receiver == null) {
            return memberBySpel(node, choice.obstacle());
        }
        JavaExpression target = onClass ? null : node.target().accept(this);
        return calls.bound(node, binding, receiver, target, translateAll(node.arguments()));
    }

    private JavaExpression memberBySpel(Node.Access node, String reason) {
        JavaExpression call = calls.dynamic(node, node.target().accept(this), translateAll(node.arguments()));
        references.add(reasonFor(node, reason));
        return call;
    }

    private JavaExpression wholeBySpel(Node node, String reason) {
        return part(node.source().address(), reasonFor(node, reason), showsRootIn(node));
    }

    private JavaExpression part(NodeOrigin.Address address, Reference.SpelReason reason, boolean showsRoot) {
        long number =
                references.stream().filter(Reference.SpelPart.class::isInstance).count();
        references.add(new Reference.SpelPart(address));
        references.add(reason);
        if (showsRoot) {
            references.add(new Reference.RootShown());
        }
        return JavaExpression.atom(types.object, "caller.spelPart($L)", number);
    }

    /**
     * The root is not shown where it is only asked one of the questions that {@code Caller} has. Authorities are the
     * exception: before Security 7 a root keeps those that it first read, so Java and SpEL have to ask the same root.
     */
    private boolean showsRootIn(Node node) {
        boolean asks = node instanceof Node.Access access
                && access.isOnRoot()
                && !RootCalls.takesNames(access)
                && (rootMembers.hasFunction(access) || rootMembers.plain(access) != null);
        return node instanceof Node.Root
                || node.children().stream().skip(asks ? 1 : 0).anyMatch(this::showsRootIn);
    }

    private static Reference.SpelReason reasonFor(Node node, String reason) {
        return new Reference.SpelReason(StringUtils.truncate(node.source().text(), 80) + ": " + reason);
    }
}
