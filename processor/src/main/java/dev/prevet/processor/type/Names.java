package dev.prevet.processor.type;

import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.resolve.Member;
import dev.prevet.processor.resolve.ParameterNames;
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
    private static final Set<String> PRIMITIVES =
            Set.of("boolean", "byte", "char", "short", "int", "long", "float", "double", "object");

    private final Typing typing;

    Names(Typing typing) {
        this.typing = typing;
    }

    Node variable(SpelNode node, String name) {
        Project project = typing.project;
        SecuredMethod method = typing.scope.method();
        Optional<TypeElement> added = project.variables().get(name);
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
            return new Node.Parameter(typing.extents.source(node, List.of()), value, name, position);
        }
        if (!typing.isAssigned(name) && method.names().known() && !isNamedByImplementation(method, name)) {
            typing.report(node, unknownVariable(method, name));
        }
        return typing.opaque(node, Value.UNKNOWN, "#" + name + " is no known parameter", List.of());
    }

    /** The implementation's names count, so an abstract method may use those. Each implementation is checked itself. */
    private boolean isNamedByImplementation(SecuredMethod secured, String name) {
        ExecutableElement method = secured.method();
        if (!Model.has(method, Modifier.ABSTRACT)) {
            return false;
        }
        return typing.project.subtypesOf(Model.ownerOf(method)).stream()
                .flatMap(subtype -> Member.of(subtype, typing.model, Model.name(method)::equals).stream())
                .filter(member -> member.declarations().contains(method))
                .anyMatch(member ->
                        ParameterNames.of(member.method(), typing.project).positionOf(name) >= 0);
    }

    private Problem unknownVariable(SecuredMethod method, String name) {
        String display = Model.display(method.method());
        if (method.method().getParameters().stream()
                .anyMatch(parameter -> Model.name(parameter).equals(name))) {
            return Message.HIDDEN.with(display, name).hint("Name every parameter that a rule uses with @P.");
        }
        for (ExecutableElement overridden : method.member().declarations()) {
            int position = ParameterNames.of(overridden, typing.project).positionOf(name);
            if (position >= 0) {
                return Message.RENAMED
                        .with(display, name)
                        .hint("Name the parameter '" + name + "' again, or write #p" + position + " in the rule.");
            }
        }
        String hint = Suggestions.didYouMean(name, method.names().visible(), "#", "");
        if (Set.of("authentication", "principal", "returnObject", "filterObject")
                .contains(name)) {
            hint = "Did you mean " + name + ", without the #?";
        } else if (hint == null && typing.project.beans().find(name) != null) {
            hint = "Did you mean the bean @" + name + "?";
        } else if (hint == null) {
            hint = "If the expression handler adds it, say so with -Aprevet.variables=" + name + ".";
        }
        return Message.NO_PARAMETER
                .with(display, name)
                .hint(hint)
                .probableIf(typing.project.setup().hasCustomHandler());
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
                    Message.NO_BEAN
                            .with(name)
                            .hint(
                                    hint != null
                                            ? hint
                                            : "Compile its module with Prevet, or add -Aprevet.beans=" + name
                                                    + "=TYPE."));
        }
        return new Node.Bean(
                source, bean == null || name.startsWith("&") ? Value.UNKNOWN : Value.of(bean.type()), name);
    }

    Node function(SpelNode node) {
        List<Node> arguments = typing.typeAll(Typing.childrenOf(node));
        Source token = typing.extents.source(node, List.of());
        String name = token.text()
                .substring(1, Math.max(1, token.text().indexOf('(')))
                .strip();
        SecuredMethod method = typing.scope.method();
        boolean known = typing.project.variables().containsKey(name)
                || typing.isAssigned(name)
                || (method != null && method.names().positionOf(name) >= 0);
        if (!known) {
            typing.report(
                    node,
                    Message.NO_FUNCTION
                            .with("#" + name)
                            .hint("The functions of the root take no #.")
                            .probableIf(method == null || typing.project.setup().hasCustomHandler()));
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
        boolean array = typing.extents.source(node, List.of()).text().matches("(?s)[^(]*\\[.*");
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
        typing.report(identifier, Message.NO_TYPE.with(name).hint(typeHint(name)));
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
