package dev.prevet.processor.tree;

import com.sun.source.tree.BinaryTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Resolves type names and text constants as they are written in one file. */
public final class NameResolver {
    private static final int DEEPEST_CONSTANT = 200;

    private final Model model;
    private final CompilationUnitTree unit;
    private final TypeElement enclosing;

    NameResolver(Model model, CompilationUnitTree unit, TypeElement enclosing) {
        this.model = model;
        this.unit = unit;
        this.enclosing = enclosing;
    }

    @Nullable
    public TypeElement type(String written) {
        String name = written.replaceFirst("(?s)<.*", "");
        String first = name.replaceFirst("\\..*", "");
        List<String> candidates = new ArrayList<>();
        for (Element outer = enclosing; outer instanceof TypeElement; outer = outer.getEnclosingElement()) {
            candidates.add(Model.name(outer) + "." + name);
        }
        for (String imported : importsOf(first, false)) {
            candidates.add(imported + name.substring(first.length()));
        }
        candidates.add(unit.getPackageName() == null ? name : unit.getPackageName() + "." + name);
        importsOf("*", false).forEach(imported -> candidates.add(imported.replace("*", name)));
        candidates.add(name);
        return candidates.stream()
                .map(model::find)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /**
     * The value of a constant expression of text, or null.
     *
     * @param locals the variables in scope, with the initializer of each that is final
     */
    @Nullable
    public String constant(ExpressionTree tree, Map<String, Optional<ExpressionTree>> locals) {
        return constant(tree, locals, 0);
    }

    private @Nullable String constant(ExpressionTree tree, Map<String, Optional<ExpressionTree>> locals, int depth) {
        if (depth > DEEPEST_CONSTANT) {
            return null;
        }
        if (tree instanceof LiteralTree literal) {
            return literal.getValue() instanceof String text ? text : null;
        }
        if (tree instanceof ParenthesizedTree inner) {
            return constant(inner.getExpression(), locals, depth + 1);
        }
        if (tree instanceof BinaryTree sum && tree.getKind() == Tree.Kind.PLUS) {
            String left = constant(sum.getLeftOperand(), locals, depth + 1);
            String right = left == null ? null : constant(sum.getRightOperand(), locals, depth + 1);
            return right == null ? null : left + right;
        }
        if (tree instanceof MemberSelectTree select) {
            TypeElement owner = type(select.getExpression().toString());
            VariableElement field =
                    owner == null ? null : field(owner, select.getIdentifier().toString());
            return field != null && field.getConstantValue() instanceof String text ? text : null;
        }
        if (!(tree instanceof IdentifierTree identifier)) {
            return null;
        }
        String name = identifier.getName().toString();
        Optional<ExpressionTree> local = locals.get(name);
        if (local != null) {
            return local.map(value -> constant(value, locals, depth + DEEPEST_CONSTANT / 10))
                    .orElse(null);
        }
        VariableElement field = field(name);
        return field != null && field.getConstantValue() instanceof String text ? text : null;
    }

    private @Nullable VariableElement field(String name) {
        List<TypeElement> owners = new ArrayList<>();
        for (Element outer = enclosing; outer instanceof TypeElement type; outer = outer.getEnclosingElement()) {
            owners.add(type);
        }
        Stream.concat(importsOf(name, true).stream(), importsOf("*", true).stream())
                .map(imported -> model.find(imported.substring(0, imported.lastIndexOf('.'))))
                .filter(Objects::nonNull)
                .forEach(owners::add);
        return owners.stream()
                .map(owner -> field(owner, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    private @Nullable VariableElement field(TypeElement type, String name) {
        return model.hierarchy(type).stream()
                .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
                .filter(field -> Model.name(field).equals(name))
                .findFirst()
                .orElse(null);
    }

    private List<String> importsOf(String simpleName, boolean isStatic) {
        return unit.getImports().stream()
                .filter(each -> each.isStatic() == isStatic)
                .map(each -> each.getQualifiedIdentifier().toString())
                .filter(imported -> imported.endsWith("." + simpleName))
                .toList();
    }

    /** The name of the method that a call spells. */
    public static String methodOf(MethodInvocationTree call) {
        return call.getMethodSelect() instanceof MemberSelectTree select
                ? select.getIdentifier().toString()
                : call.getMethodSelect().toString();
    }
}
