package dev.prevet.processor.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.IdentifierTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Member;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.Name;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** Finds calls on {@code this}, which reach a secured method without passing its proxy. */
final class SelfInvocations {
    private record Call(ExecutableElement caller, ExecutableElement callee, Tree tree) {}

    private final Trees trees;
    private final TreePath start;
    private final SecuredType type;
    private final Project project;
    private final Model model;
    private final Stack stack;
    private final List<Call> calls = new ArrayList<>();
    private final Map<String, List<ExecutableElement>> members = new HashMap<>();

    SelfInvocations(Trees trees, TreePath start, SecuredType type, Project project) {
        this.trees = trees;
        this.start = start;
        this.type = type;
        this.project = project;
        this.model = project.model();
        this.stack = project.setup().checkedStacks().iterator().next();
    }

    List<Finding> check() {
        for (Tree member : ((ClassTree) start.getLeaf()).getMembers()) {
            if (member instanceof MethodTree method
                    && trees.getElement(new TreePath(start, member)) instanceof ExecutableElement caller
                    && caller.getKind() == ElementKind.METHOD) {
                collect(method, caller);
            }
        }
        List<Finding> findings = new ArrayList<>();
        for (Call call : calls) {
            for (Rule rule : rulesOf(call.callee())) {
                boolean helper = rule.isClassLevel() && !Model.has(call.callee(), Modifier.PUBLIC);
                boolean open = rule.kind() == RuleKind.PERMIT_ALL
                        || rule.contentOn(stack).values().stream()
                                .anyMatch(text -> text.matches("\\s*permitAll(\\(\\))?\\s*"));
                if (!helper && !open && !isCovered(call.caller(), rule, new HashSet<>())) {
                    Problem problem = Message.SELF_CALL
                            .with(rule.describe(stack), Model.display(call.callee()))
                            .hint("Give " + Model.display(call.caller())
                                    + " the same rule, or move the callee to another bean.");
                    Place place = new TreePlace(trees, call.tree(), start.getCompilationUnit());
                    findings.add(new Finding(problem, null, place, List.of(call.caller()), Finding.Origin.NONE));
                }
            }
        }
        return findings;
    }

    private List<Rule> rulesOf(ExecutableElement method) {
        SecuredMethod secured = type.find(method);
        return secured == null || Model.has(method, Modifier.PRIVATE) || Model.has(method, Modifier.STATIC)
                ? List.of()
                : secured.on(stack).inForce(stack, project.setup());
    }

    /** A private method is covered if everything that calls it is. */
    private boolean isCovered(ExecutableElement caller, Rule rule, Set<ExecutableElement> seen) {
        if (!Model.has(caller, Modifier.PRIVATE)) {
            return rulesOf(caller).stream().anyMatch(own -> own.describe(stack).equals(rule.describe(stack)));
        }
        return !seen.add(caller)
                || calls.stream()
                        .filter(call -> call.callee().equals(caller))
                        .allMatch(call -> isCovered(call.caller(), rule, seen));
    }

    private void collect(MethodTree method, ExecutableElement caller) {
        new TreeScanner<@Nullable Void, @Nullable Void>() {
            @Override
            public @Nullable Void visitClass(ClassTree inner, @Nullable Void unused) {
                return null;
            }

            @Override
            public @Nullable Void visitMethodInvocation(MethodInvocationTree node, @Nullable Void unused) {
                ExpressionTree select = node.getMethodSelect();
                if (select instanceof IdentifierTree name) {
                    note(caller, name.getName(), node.getArguments(), node);
                } else if (select instanceof MemberSelectTree member && isThis(member.getExpression())) {
                    note(caller, member.getIdentifier(), node.getArguments(), node);
                }
                return super.visitMethodInvocation(node, null);
            }

            @Override
            public @Nullable Void visitMemberReference(MemberReferenceTree node, @Nullable Void unused) {
                if (isThis(node.getQualifierExpression())) {
                    note(caller, node.getName(), null, node);
                }
                return super.visitMemberReference(node, null);
            }
        }.scan(method.getBody(), null);
    }

    private static boolean isThis(Tree tree) {
        return tree instanceof IdentifierTree name && name.getName().contentEquals("this");
    }

    private void note(
            ExecutableElement caller, Name name, @Nullable List<? extends ExpressionTree> arguments, Tree tree) {
        List<ExecutableElement> candidates = members
                .computeIfAbsent(
                        name.toString(),
                        key -> Member.of(type.element(), model, key::equals).stream()
                                .map(Member::method)
                                .toList())
                .stream()
                .filter(method -> arguments == null || mayTake(method, arguments, caller))
                .toList();
        if (candidates.size() == 1) {
            calls.add(new Call(caller, candidates.get(0), tree));
        }
    }

    /** Only literals and the caller's own parameters have a type that shows without attribution. */
    private boolean mayTake(
            ExecutableElement method, List<? extends ExpressionTree> arguments, ExecutableElement caller) {
        List<? extends VariableElement> parameters = method.getParameters();
        if (method.isVarArgs() || parameters.size() != arguments.size()) {
            return method.isVarArgs() && arguments.size() >= parameters.size() - 1;
        }
        Types types = model.types();
        for (int i = 0; i < arguments.size(); i++) {
            TypeMirror given = typeOf(arguments.get(i), caller);
            if (given != null
                    && !types.isAssignable(
                            types.erasure(given),
                            types.erasure(parameters.get(i).asType()))) {
                return false;
            }
        }
        return true;
    }

    private @Nullable TypeMirror typeOf(ExpressionTree argument, ExecutableElement caller) {
        if (argument instanceof LiteralTree literal && literal.getValue() != null) {
            return model.typeOfLiteral(literal.getValue());
        }
        return caller.getParameters().stream()
                .filter(parameter -> argument instanceof IdentifierTree name
                        && name.getName().contentEquals(parameter.getSimpleName()))
                .map(Element::asType)
                .findFirst()
                .orElse(null);
    }
}
