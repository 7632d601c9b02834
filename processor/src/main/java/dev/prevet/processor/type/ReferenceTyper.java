package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.OptionTypes;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.resolve.SecuredMethod;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;
import org.springframework.expression.spel.ast.BeanReference;

/** Types what an expression refers to by name: variables, beans, types, constructors and functions. */
final class ReferenceTyper {
    static final String SCOPE_HINT = "A scope is an authority: write hasAuthority('SCOPE_..').";

    private static final Set<String> PRIMITIVES =
            Set.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "object");

    private final Model model;
    private final Scope scope;
    private final SpanFinder spans;
    private final Narrowing narrowing;
    private final Assignments assignments;
    private final ExpressionProblems problems;
    private final TreeWalker walker;
    private final OverloadChooser overloads;
    private final SourceTypes sources;
    private final Setup setup;
    private final Beans beans;
    private final OptionTypes optionTypes;
    private final UnknownVariables unknownVariables;

    ReferenceTyper(
            ExpressionContext context,
            TreeWalker walker,
            OverloadChooser overloads,
            SourceTypes sources,
            Setup setup,
            Beans beans,
            OptionTypes optionTypes,
            UnknownVariables unknownVariables) {
        this.model = context.model();
        this.scope = context.scope();
        this.spans = context.spans();
        this.narrowing = context.narrowing();
        this.assignments = context.assignments();
        this.problems = context.problems();
        this.walker = walker;
        this.overloads = overloads;
        this.sources = sources;
        this.setup = setup;
        this.beans = beans;
        this.optionTypes = optionTypes;
        this.unknownVariables = unknownVariables;
    }

    Node variable(SpelNode node, String name) {
        SecuredMethod method = scope.method();
        Optional<TypeElement> added = added(name);
        if (added != null && (method == null || method.names().positionOf(name) < 0)) {
            Value value = Value.of(added.map(Element::asType).orElse(null));
            return walker.opaque(node, value, "the expression handler adds #" + name, List.of());
        }
        // A URL rule's variables are those of the path pattern.
        if (method == null) {
            return walker.opaque(node, Value.UNKNOWN, "", List.of());
        }
        int position = method.names().positionOf(name);
        if (position >= 0) {
            Value value = assignments.assigns(name)
                    ? Value.UNKNOWN
                    : Value.of(
                            method.type().getParameterTypes().get(position),
                            method.method().getParameters().get(position));
            NodeOrigin source = spans.source(node, List.of());
            return new Node.Parameter(source, narrowing.narrow(source, value), name, position);
        }
        Problem problem = assignments.assigns(name) || !method.names().known()
                ? null
                : unknownVariables.problemWith(method, name);
        if (problem != null) {
            problems.report(node, problem);
        }
        return walker.opaque(node, Value.UNKNOWN, "#" + name + " is no known parameter", List.of());
    }

    /** The type of a variable that the handler adds, empty if that is not given; null for any other name. */
    @SuppressWarnings("NullableOptional")
    private @Nullable Optional<TypeElement> added(String name) {
        Optional<TypeElement> declared = optionTypes.variables().get(name);
        return declared == null && setup.customization().addsVariable(name) ? Optional.empty() : declared;
    }

    Node bean(BeanReference node) {
        String name = node.getName();
        NodeOrigin source = spans.source(node, List.of());
        Beans.Declaration bean = beans.find(name.startsWith("&") ? name.substring(1) : name);
        if (bean == null) {
            String hint = Suggestions.didYouMean(name, beans.names(), "@", "");
            problems.report(
                    node,
                    Check.UNKNOWN_BEAN
                            .with(name)
                            .hint(
                                    hint != null
                                            ? hint
                                            : "Compile its module with Prevet, or add -Aprevet.beans=" + name
                                                    + "=TYPE."));
        }
        Value value = bean == null || name.startsWith("&") ? Value.UNKNOWN : Value.of(bean.type());
        return new Node.Bean(
                source,
                narrowing.narrow(source, bean == null || bean.exact() ? value : value.as(Openness.LOOSE)),
                name);
    }

    Node function(SpelNode node) {
        List<Node> arguments = walker.typeAll(SyntaxChecker.childrenOf(node));
        NodeOrigin token = spans.source(node, List.of());
        String name = token.text()
                .substring(1, Math.max(1, token.text().indexOf('(')))
                .strip();
        SecuredMethod method = scope.method();
        boolean known = added(name) != null
                || assignments.assigns(name)
                || (method != null && method.names().positionOf(name) >= 0);
        if (!known) {
            problems.report(
                    node,
                    Check.UNKNOWN_FUNCTION
                            .with("#" + name)
                            .hint("The functions of the root take no #.")
                            .probableIf(method == null || setup.customization().hasHandler()));
        }
        return walker.opaque(node, Value.UNKNOWN, "it calls a function that the handler adds", arguments);
    }

    Node type(SpelNode node) {
        TypeElement type = resolve(node.getChild(0));
        Value value = Value.nonNull(model.typeOf(Class.class));
        return type == null || node.toStringAST().endsWith("[])")
                ? walker.opaque(node, value, "it names a primitive, array or unknown type", List.of())
                : new Node.TypeName(spans.source(node, List.of()), value, type);
    }

    Node constructor(SpelNode node) {
        TypeElement type = resolve(node.getChild(0));
        List<SpelNode> children = SyntaxChecker.childrenOf(node);
        List<Node> arguments = walker.typeAll(children.subList(1, children.size()));
        String written = spans.source(node, List.of()).text();
        boolean array = written.matches("(?s)[^(]*\\[.*");
        if (array && arguments.isEmpty() && written.matches("(?s).*\\[\\s*].*")) {
            problems.report(
                    node, Message.NO_ARRAY_SIZE.with().hint("Write its elements in braces, or pass them one by one."));
        }
        if (type == null || array) {
            return walker.opaque(node, Value.UNKNOWN, "it creates an object", arguments);
        }
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> Model.has(constructor, Modifier.PUBLIC))
                .toList();
        TypeMirror created = model.types().erasure(type.asType());
        // An inner class's constructor has a parameter that its element does not show.
        if (type.getNestingKind() == NestingKind.TOP_LEVEL || Model.has(type, Modifier.STATIC)) {
            OverloadChooser.Choice choice = overloads.choose(created, constructors, arguments);
            if (choice.viable().isEmpty()) {
                problems.report(
                        node.getChild(0),
                        MemberAccessTyper.mismatch("new " + type.getSimpleName(), constructors, arguments));
            }
        }
        return walker.opaque(node, Value.nonNull(created), "it creates an object", arguments);
    }

    /** Follows {@code StandardTypeLocator} (Framework 5.3 to 7.1). Null for a primitive type, and for an unknown one, which is reported. */
    private @Nullable TypeElement resolve(SpelNode identifier) {
        String name = identifier.toStringAST();
        if (PRIMITIVES.contains(name.toLowerCase(Locale.ROOT)) && Character.isLowerCase(name.charAt(0))) {
            return null;
        }
        for (String qualified : List.of(name, "java.lang." + name)) {
            TypeElement type = model.findBinary(qualified);
            int dot = qualified.lastIndexOf('.');
            // ClassUtils.forName also reads the last dot as the start of a nested class.
            String nested = dot < 0 ? qualified : qualified.substring(0, dot) + '$' + qualified.substring(dot + 1);
            if (type != null && List.of(qualified, nested).contains(model.binaryName(type))) {
                return type;
            }
        }
        List<String> known = sources.all().stream().map(model::binaryName).toList();
        problems.report(
                identifier,
                Check.UNKNOWN_TYPE
                        .with(name)
                        .hint(typeHint(name))
                        .slipIf(name.contains(".") && Suggestions.isSlip(name, known)));
        return null;
    }

    private @Nullable String typeHint(String name) {
        Set<TypeElement> nearby = new LinkedHashSet<>(sources.all());
        SecuredMethod method = scope.method();
        if (method != null) {
            method.type().getParameterTypes().stream()
                    .map(Model::elementOf)
                    .filter(Objects::nonNull)
                    .forEach(nearby::add);
        }
        Stream.of("", "java.util.", "java.time.", "java.math.")
                .map(prefix -> model.find(prefix + name))
                .filter(Objects::nonNull)
                .forEach(nearby::add);
        for (TypeElement type : nearby) {
            if (("." + Model.name(type)).endsWith("." + name)) {
                return "SpEL knows no imports; write " + model.binaryName(type) + ".";
            }
        }
        String hint = Suggestions.didYouMean(
                name, nearby.stream().map(model::binaryName).toList(), "", "");
        return hint == null && !name.contains(".") ? "SpEL knows no imports; write the qualified name." : hint;
    }
}
