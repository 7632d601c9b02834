package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.MethodReference;
import org.springframework.expression.spel.ast.PropertyOrFieldReference;
import org.springframework.util.StringUtils;

/** Types a property or a method call on a target. */
final class MemberAccessTyper {
    private final Model model;
    private final Scope scope;
    private final SpanFinder spans;
    private final Narrowing narrowing;
    private final ExpressionProblems problems;
    private final TreeWalker walker;
    private final PublicMembers members;
    private final OverloadChooser overloads;
    private final SourceTypes sources;
    private final Setup setup;
    private final RootValueTyper rootValues;
    private final UnknownMembers unknownMembers;

    /**
     * Where a member is looked up.
     *
     * @param statics whether the target is a class, by {@code T(..)}
     * @param narrowed whether only an {@code instanceof} tells the type
     */
    record Receiver(TypeMirror type, TypeElement element, Openness openness, boolean statics, boolean narrowed) {
        Receiver(TypeMirror type, TypeElement element, Openness openness, boolean statics) {
            this(type, element, openness, statics, false);
        }
    }

    MemberAccessTyper(
            ExpressionContext context,
            TreeWalker walker,
            PublicMembers members,
            OverloadChooser overloads,
            SourceTypes sources,
            Setup setup,
            RootValueTyper rootValues,
            UnknownMembers unknownMembers) {
        this.model = context.model();
        this.scope = context.scope();
        this.spans = context.spans();
        this.narrowing = context.narrowing();
        this.problems = context.problems();
        this.walker = walker;
        this.members = members;
        this.overloads = overloads;
        this.sources = sources;
        this.setup = setup;
        this.rootValues = rootValues;
        this.unknownMembers = unknownMembers;
    }

    Node property(Node target, PropertyOrFieldReference node) {
        String name = node.getName();
        Receiver receiver = receiver(target, name, node.isNullSafe(), true);
        Value value = Value.UNKNOWN;
        ChosenMember binding = null;
        String reason = unknownTarget(target);
        if (receiver != null) {
            Element member = members.property(receiver.element(), name, receiver.statics());
            // On a class, SpEL tries the getters of Class before the static fields.
            if (member == null
                    || (receiver.statics()
                            && member.getKind().isField()
                            && members.property(classElement(), name, false) != null)) {
                reason = undeclared(receiver, target, name);
                unknownMembers.about(target, receiver, node, name, true).report();
            } else {
                value = valueOf(member, receiver, target, node);
                reason = obstacle(member, receiver, target);
                binding = reason.isEmpty() ? new ChosenMember(member, receiver.element(), List.of()) : null;
            }
        } else if (target.value().is(TypeKind.ARRAY) && name.equals("length")) {
            value = Value.primitive(TypeKind.INT, model);
            reason = "it reads the length of an array";
        } else if (target.value().is(TypeKind.ARRAY)
                && !List.of("class", "Class", "hashCode", "toString", "getClass")
                        .contains(name)) {
            problems.report(
                    node,
                    Message.NO_PROPERTY.with(target.value().display(), name).hint("An array has a length."));
        }
        NodeOrigin source = spans.source(node, List.of(target));
        return new Node.Property(
                source,
                narrowing.narrow(source, result(value, target, node.isNullSafe())),
                target,
                name,
                node.isNullSafe(),
                binding,
                reason);
    }

    Node call(Node target, MethodReference node) {
        String name = node.getName();
        List<Node> arguments = walker.typeAll(SyntaxChecker.childrenOf(node));
        Receiver receiver = receiver(target, name, node.isNullSafe(), false);
        Value value = Value.UNKNOWN;
        ChosenMember binding = null;
        String reason = unknownTarget(target);
        if (receiver != null) {
            List<ExecutableElement> methods = members.methods(receiver.element(), name).stream()
                    .filter(method -> !receiver.statics() || Model.has(method, Modifier.STATIC))
                    .toList();
            OverloadChooser.Choice choice = overloads.choose(receiver.type(), methods, arguments);
            UnknownMembers.Use unknown = unknownMembers.about(target, receiver, node, name, false);
            reason = methods.isEmpty() ? undeclared(receiver, target, name) : choice.reason();
            if (methods.isEmpty()) {
                unknown.report();
            } else if (choice.viable().isEmpty() || choice.problem() != null) {
                unknown.reportMismatch(
                        Objects.requireNonNullElseGet(choice.problem(), () -> mismatch(name, methods, arguments)),
                        methods);
            } else if (choice.viable().stream().noneMatch(method -> overloads.isLikelyToAccept(method, arguments))) {
                unknown.reportMismatch(mismatch(name, methods, arguments).probableIf(true), methods);
            } else if (choice.binding() != null || !unknown.hasRivals(methods)) {
                value = common(choice.viable(), receiver, target, node);
            }
            if (choice.binding() != null) {
                reason = obstacle(choice.binding().member(), receiver, target);
                binding = reason.isEmpty() ? choice.binding() : null;
            }
        }
        List<Node> parts = new ArrayList<>(arguments);
        parts.add(target);
        NodeOrigin source = spans.source(node, parts);
        return new Node.Call(
                source,
                narrowing.narrow(source, result(value, target, node.isNullSafe())),
                target,
                name,
                arguments,
                node.isNullSafe(),
                binding,
                reason);
    }

    static Problem mismatch(String name, List<ExecutableElement> candidates, List<Node> arguments) {
        String given =
                arguments.stream().map(argument -> argument.value().display()).collect(Collectors.joining(", "));
        String offered = candidates.stream().map(Model::display).sorted().collect(Collectors.joining(", "));
        return Check.ARGUMENT_MISMATCH
                .with(name, given)
                .hint(offered.isEmpty() ? null : "There is " + offered + ".")
                .probableIf(Value.anyVisiblyNull(arguments));
    }

    private static String undeclared(Receiver receiver, Node target, String name) {
        return Model.isExactly(receiver.type(), Object.class)
                ? unknownTarget(target)
                : receiver.element().getSimpleName() + " does not declare '" + name + "'";
    }

    private static String unknownTarget(Node target) {
        return "the type of " + StringUtils.truncate(target.source().text(), 40) + " is not known";
    }

    private static Value result(Value value, Node target, boolean nullSafe) {
        return nullSafe && target.value().nullness() != Value.Nullness.NEVER && !value.is(TypeKind.VOID)
                ? value.visiblyNull()
                : value;
    }

    /** The declared type, unless a type that the target was tested for has more of the name. */
    private @Nullable Receiver receiver(Node target, String name, boolean nullSafe, boolean property) {
        Receiver declared = declaredReceiver(target, name, nullSafe, property);
        List<Narrowing.Fact> facts = narrowing.about(target);
        int known = declared == null ? 0 : count(declared.element(), name, property);
        Narrowing.Fact best = facts.stream()
                .max(Comparator.comparingInt((Narrowing.Fact fact) -> count(fact.type(), name, property))
                        .thenComparing(Narrowing.Fact::certain))
                .orElse(null);
        if (best == null || (known > 0 && known >= count(best.type(), name, property))) {
            return declared;
        }
        TypeMirror type = model.types().erasure(best.type().asType());
        return best.certain() && !Model.isExactly(type, Class.class) && !model.isA(type, Optional.class)
                ? new Receiver(type, best.type(), Openness.of(Value.of(type), model, sources), false, true)
                : null;
    }

    private int count(TypeElement type, String name, boolean property) {
        return property
                ? (members.property(type, name, false) == null ? 0 : 1)
                : members.methods(type, name).size();
    }

    private @Nullable Receiver declaredReceiver(Node target, String name, boolean nullSafe, boolean property) {
        if (target instanceof Node.TypeName named) {
            return new Receiver(model.types().erasure(named.type().asType()), named.type(), Openness.CLOSED, true);
        }
        TypeMirror declared = target.value().type();
        // From Spring Framework 7 on, ?. looks inside an Optional first.
        if (declared == null || (nullSafe && model.isA(declared, Optional.class))) {
            return null;
        }
        TypeMirror type = model.boxed(model.upperBound(declared));
        TypeElement element = Model.elementOf(type);
        if (element == null || Model.isExactly(type, Class.class)) {
            return null;
        }
        if (!(target instanceof Node.Root)) {
            return new Receiver(model.captured(type), element, Openness.of(target.value(), model, sources), false);
        }
        List<TypeElement> adding = setup.customization().roots(scope.isUrlRule()).stream()
                .filter(root -> adds(root, name, property))
                .toList();
        if (adding.size() > 1) {
            return null;
        }
        TypeElement root = adding.isEmpty() ? element : adding.get(0);
        return new Receiver(root.asType(), root, Openness.CLOSED, false);
    }

    /** Whether one of the application's roots has a member of the name that Spring's has not. */
    private boolean adds(TypeElement root, String name, boolean property) {
        Stream<? extends Element> found = property
                ? Stream.ofNullable(members.property(root, name, false))
                : members.methods(root, name).stream();
        boolean builtIn = List.of("returnObject", "filterObject", "this").contains(name);
        return !builtIn
                && found.map(Model::ownerOf)
                        .anyMatch(owner ->
                                !Model.isPlatform(owner) && !Model.name(owner).startsWith(Spring.security("")));
    }

    /** Why Java cannot use the member in SpEL's place, or empty text. */
    private String obstacle(Element member, Receiver receiver, Node target) {
        if (receiver.narrowed()) {
            return "only instanceof tells the type";
        }
        if (member instanceof ExecutableElement method) {
            if (method.getReturnType().getKind() == TypeKind.VOID) {
                return "the method returns nothing";
            }
            if (Model.has(method, Modifier.STATIC) && !receiver.statics()) {
                return "a static method is called on an object";
            }
            if (receiver.statics()
                    && !members.methods(classElement(), Model.name(method)).isEmpty()) {
                return "java.lang.Class has a method of the same name";
            }
        }
        // SpEL treats a Class as its own target, and looks inside an Optional.
        return Model.isExactly(receiver.type(), Object.class) ? unknownTarget(target) : "";
    }

    private TypeElement classElement() {
        return Objects.requireNonNull(model.find("java.lang.Class"));
    }

    private Value common(List<ExecutableElement> methods, Receiver receiver, Node target, SpelNode node) {
        Value first = valueOf(methods.get(0), receiver, target, node);
        String returned = model.erasedName(methods.get(0).getReturnType());
        boolean simple = methods.size() == 1
                || methods.get(0).getReturnType().getKind().isPrimitive()
                || Model.isExactly(first.type(), String.class);
        return simple
                        && methods.stream()
                                .allMatch(method ->
                                        model.erasedName(method.getReturnType()).equals(returned))
                ? first
                : Value.UNKNOWN;
    }

    private Value valueOf(Element member, Receiver receiver, Node target, SpelNode node) {
        Value special = rootValues.of(member, target, node);
        if (special != null) {
            return special;
        }
        TypeMirror type = model.typeIn(receiver.type(), member);
        if (member instanceof ExecutableElement method) {
            type = ((ExecutableType) type).getReturnType();
            // The method's own type variables are inferred from arguments, which SpEL never does.
            type = method.getTypeParameters().isEmpty() ? type : model.types().erasure(type);
        }
        Value value = member.getKind() == ElementKind.ENUM_CONSTANT ? Value.nonNull(type) : Value.of(type, member);
        return Model.name(member).equals("get") && model.isA(receiver.type(), Map.class) ? value.visiblyNull() : value;
    }
}
