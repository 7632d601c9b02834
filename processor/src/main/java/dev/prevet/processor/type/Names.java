package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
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
final class Names {
    static final String SCOPE_HINT = "A scope is an authority: write hasAuthority('SCOPE_..').";

    private static final Set<String> PRIMITIVES =
            Set.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "object");

    private final Typing typing;

    Names(Typing typing) {
        this.typing = typing;
    }

    Node variable(SpelNode node, String name) {
        SecuredMethod method = typing.scope.method();
        Optional<TypeElement> added = added(name);
        if (added != null && (method == null || method.names().positionOf(name) < 0)) {
            Value value = Value.of(added.map(Element::asType).orElse(null));
            return typing.opaque(node, value, "the expression handler adds #" + name, List.of());
        }
        // A URL rule's variables are those of the path pattern.
        if (method == null) {
            return typing.opaque(node, Value.UNKNOWN, "", List.of());
        }
        int position = method.names().positionOf(name);
        if (position >= 0) {
            Value value = typing.isAssigned(name)
                    ? Value.UNKNOWN
                    : Value.of(
                            method.type().getParameterTypes().get(position),
                            method.method().getParameters().get(position));
            Source source = typing.extents.source(node, List.of());
            return new Node.Parameter(source, typing.narrowing.narrow(source, value), name, position);
        }
        Problem problem = typing.isAssigned(name) || !method.names().known()
                ? null
                : new UnknownVariables(typing, method, name).problem();
        if (problem != null) {
            typing.report(node, problem);
        }
        return typing.opaque(node, Value.UNKNOWN, "#" + name + " is no known parameter", List.of());
    }

    /** The type of a variable that the handler adds, empty if that is not given; null for any other name. */
    @SuppressWarnings("NullableOptional")
    private @Nullable Optional<TypeElement> added(String name) {
        Optional<TypeElement> declared = typing.project.variables().get(name);
        return declared == null && typing.project.setup().customization().addsVariable(name)
                ? Optional.empty()
                : declared;
    }

    Node bean(BeanReference node) {
        String name = node.getName();
        Source source = typing.extents.source(node, List.of());
        Beans beans = typing.project.beans();
        Beans.Declaration bean = beans.find(name.startsWith("&") ? name.substring(1) : name);
        if (bean == null) {
            String hint = Suggestions.didYouMean(name, beans.names(), "@", "");
            typing.report(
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
                typing.narrowing.narrow(source, bean == null || bean.exact() ? value : value.as(Openness.LOOSE)),
                name);
    }

    Node function(SpelNode node) {
        List<Node> arguments = typing.typeAll(Typing.childrenOf(node));
        Source token = typing.extents.source(node, List.of());
        String name = token.text()
                .substring(1, Math.max(1, token.text().indexOf('(')))
                .strip();
        SecuredMethod method = typing.scope.method();
        boolean known = added(name) != null
                || typing.isAssigned(name)
                || (method != null && method.names().positionOf(name) >= 0);
        if (!known) {
            typing.report(
                    node,
                    Check.UNKNOWN_FUNCTION
                            .with("#" + name)
                            .hint("The functions of the root take no #.")
                            .probableIf(method == null
                                    || typing.project.setup().customization().hasHandler()));
        }
        return typing.opaque(node, Value.UNKNOWN, "it calls a function that the handler adds", arguments);
    }

    Node type(SpelNode node) {
        TypeElement type = resolve(node.getChild(0));
        Value value = Value.nonNull(typing.model.typeOf(Class.class));
        return type == null || node.toStringAST().endsWith("[])")
                ? typing.opaque(node, value, "it names a primitive, array or unknown type", List.of())
                : new Node.TypeName(typing.extents.source(node, List.of()), value, type);
    }

    Node constructor(SpelNode node) {
        TypeElement type = resolve(node.getChild(0));
        List<SpelNode> children = Typing.childrenOf(node);
        List<Node> arguments = typing.typeAll(children.subList(1, children.size()));
        String written = typing.extents.source(node, List.of()).text();
        boolean array = written.matches("(?s)[^(]*\\[.*");
        if (array && arguments.isEmpty() && written.matches("(?s).*\\[\\s*].*")) {
            typing.report(
                    node, Message.NO_ARRAY_SIZE.with().hint("Write its elements in braces, or pass them one by one."));
        }
        if (type == null || array) {
            return typing.opaque(node, Value.UNKNOWN, "it creates an object", arguments);
        }
        List<ExecutableElement> constructors = ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> Model.has(constructor, Modifier.PUBLIC))
                .toList();
        TypeMirror created = typing.model.types().erasure(type.asType());
        // An inner class's constructor has a parameter that its element does not show.
        if (type.getNestingKind() == NestingKind.TOP_LEVEL || Model.has(type, Modifier.STATIC)) {
            Overloads.Choice choice = typing.typer.overloads.choose(created, constructors, arguments);
            if (choice.viable().isEmpty()) {
                typing.report(node.getChild(0), Steps.mismatch("new " + type.getSimpleName(), constructors, arguments));
            }
        }
        return typing.opaque(node, Value.nonNull(created), "it creates an object", arguments);
    }

    /** Follows {@code StandardTypeLocator}. Null for a primitive type, and for an unknown one, which is reported. */
    private @Nullable TypeElement resolve(SpelNode identifier) {
        String name = identifier.toStringAST();
        if (PRIMITIVES.contains(name.toLowerCase(Locale.ROOT)) && Character.isLowerCase(name.charAt(0))) {
            return null;
        }
        for (String qualified : List.of(name, "java.lang." + name)) {
            TypeElement type = typing.model.findBinary(qualified);
            int dot = qualified.lastIndexOf('.');
            // ClassUtils.forName also reads the last dot as the start of a nested class.
            String nested = dot < 0 ? qualified : qualified.substring(0, dot) + '$' + qualified.substring(dot + 1);
            if (type != null && List.of(qualified, nested).contains(typing.model.binaryName(type))) {
                return type;
            }
        }
        List<String> known =
                typing.project.types().stream().map(typing.model::binaryName).toList();
        typing.report(
                identifier,
                Check.UNKNOWN_TYPE
                        .with(name)
                        .hint(typeHint(name))
                        .slipIf(name.contains(".") && Suggestions.isSlip(name, known)));
        return null;
    }

    private @Nullable String typeHint(String name) {
        Model model = typing.model;
        Set<TypeElement> nearby = new LinkedHashSet<>(typing.project.types());
        SecuredMethod method = typing.scope.method();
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
