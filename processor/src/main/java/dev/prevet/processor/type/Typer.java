package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.resolve.SharedRules;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.springframework.expression.spel.SpelNode;

/** Types the expressions of one round. */
public final class Typer {
    final Project project;
    final Model model;
    final Members members;
    final Conversions conversions;
    final Overloads overloads;
    final SharedRules sharedRules;

    public Typer(Project project) {
        this.project = project;
        this.model = project.model();
        this.sharedRules = new SharedRules(project);
        this.members = new Members(model);
        this.conversions = new Conversions(project);
        this.overloads = new Overloads(model, conversions);
    }

    public Conversions conversions() {
        return conversions;
    }

    public Typed type(String text, Scope scope) {
        Syntax.Parsed parsed = Syntax.parse(text);
        SpelNode tree = parsed.tree();
        if (tree == null) {
            return new Typed(text, List.of(), false, List.of(Objects.requireNonNull(parsed.problem())));
        }
        Typing typing = new Typing(this, text, tree, scope);
        Node typed = typing.typeWhole();
        return new Typed(text, typed.all(), typing.isMutating(), typing.problems);
    }

    /** What {@code filterObject}, or {@code #this} in a selection, is for each element of a container. */
    public Value elementOf(TypeMirror container) {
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
}
