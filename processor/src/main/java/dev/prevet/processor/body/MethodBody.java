package dev.prevet.processor.body;

import com.sun.source.tree.AssignmentTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompoundAssignmentTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.UnaryTree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.tree.NameResolver;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** What one method or constructor calls and assigns. Lambdas count as part of it, and so do inner classes, but for their own methods. */
final class MethodBody extends TreeScanner<@Nullable Void, @Nullable Void> {
    final ExecutableElement method;
    final List<Invocation> calls = new ArrayList<>();

    /** All values that a variable is given. The key of a field is {@code this.name}. */
    final Map<String, List<ExpressionTree>> assigned = new HashMap<>();

    private final Deque<Set<String>> innerMethods = new ArrayDeque<>();
    private final Set<String> locals = new HashSet<>();

    MethodBody(ExecutableElement method, MethodTree tree) {
        this.method = method;
        scan(tree.getBody(), null);
    }

    int positionOf(String parameter) {
        return method.getParameters().stream().map(Model::name).toList().indexOf(parameter);
    }

    /** The variable that an expression is, as a key of {@link #assigned}, or null if it is none. */
    @Nullable
    String variableOf(@Nullable Tree tree) {
        if (tree instanceof IdentifierTree identifier) {
            String name = identifier.getName().toString();
            return locals.contains(name) || positionOf(name) >= 0 ? name : "this." + name;
        }
        return tree instanceof MemberSelectTree select && isThis(select.getExpression())
                ? "this." + select.getIdentifier()
                : null;
    }

    private boolean isThis(Tree tree) {
        return tree instanceof IdentifierTree name
                ? name.getName().contentEquals("this") && innerMethods.isEmpty()
                : tree instanceof MemberSelectTree outer
                        && outer.getIdentifier().contentEquals("this")
                        && Model.ownerOf(method)
                                .getSimpleName()
                                .contentEquals(outer.getExpression().toString());
    }

    @Override
    public @Nullable Void visitClass(ClassTree inner, @Nullable Void unused) {
        innerMethods.push(inner.getMembers().stream()
                .flatMap(member -> member instanceof MethodTree own
                        ? Stream.of(own.getName().toString())
                        : Stream.empty())
                .collect(Collectors.toSet()));
        super.visitClass(inner, null);
        innerMethods.pop();
        return null;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree node, @Nullable Void unused) {
        locals.add(node.getName().toString());
        if (node.getInitializer() != null) {
            assign(node.getName().toString(), node.getInitializer());
        }
        return super.visitVariable(node, null);
    }

    @Override
    public @Nullable Void visitAssignment(AssignmentTree node, @Nullable Void unused) {
        assign(variableOf(node.getVariable()), node.getExpression());
        return super.visitAssignment(node, null);
    }

    @Override
    public @Nullable Void visitCompoundAssignment(CompoundAssignmentTree node, @Nullable Void unused) {
        assign(variableOf(node.getVariable()), node);
        return super.visitCompoundAssignment(node, null);
    }

    @Override
    public @Nullable Void visitUnary(UnaryTree node, @Nullable Void unused) {
        if (node.getKind().name().endsWith("CREMENT")) {
            assign(variableOf(node.getExpression()), node);
        }
        return super.visitUnary(node, null);
    }

    private void assign(@Nullable String variable, ExpressionTree value) {
        if (variable != null) {
            assigned.computeIfAbsent(variable, unused -> new ArrayList<>()).add(value);
        }
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree node, @Nullable Void unused) {
        ExpressionTree receiver =
                node.getMethodSelect() instanceof MemberSelectTree select ? select.getExpression() : null;
        note(receiver, NameResolver.methodOf(node), node.getArguments(), node);
        return super.visitMethodInvocation(node, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree node, @Nullable Void unused) {
        note(node.getQualifierExpression(), node.getName().toString(), null, node);
        return super.visitMemberReference(node, null);
    }

    private void note(
            @Nullable ExpressionTree receiver,
            String name,
            @Nullable List<? extends ExpressionTree> arguments,
            Tree tree) {
        if (receiver != null || innerMethods.stream().noneMatch(own -> own.contains(name))) {
            calls.add(new Invocation(
                    this, receiver == null || isThis(receiver) ? null : receiver, name, arguments, tree));
        }
    }

    /** The methods and constructors of a class, in the order of the source. */
    static Map<ExecutableElement, MethodBody> allIn(ClassBody body) {
        Map<ExecutableElement, MethodBody> methods = new LinkedHashMap<>();
        for (Tree member : body.tree().getMembers()) {
            if (member instanceof MethodTree method
                    && body.trees().getElement(new TreePath(body.path(), member))
                            instanceof ExecutableElement element) {
                methods.put(element, new MethodBody(element, method));
            }
        }
        return methods;
    }
}
