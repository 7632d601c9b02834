package dev.prevet.processor.body;

import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.tree.NameResolver;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the constant expressions that guard URLs in one type. */
final class UrlRuleFinder extends TreePathScanner<@Nullable Void, @Nullable Void> {
    private static final String MANAGER = Spring.security("web.access.expression.WebExpressionAuthorizationManager");
    private static final Set<String> MATCHERS = Set.of(
            "antMatchers",
            "mvcMatchers",
            "regexMatchers",
            "requestMatchers",
            "dispatcherTypeMatchers",
            "anyRequest",
            "servletPath");

    /** An expression, where it is written, and the declaration whose {@code @SuppressWarnings} counts. */
    record Found(String expression, Place place, Element scope) {}

    private final ClassBody body;
    private final TreePath start;
    private final NameResolver names;
    private final Map<String, Optional<ExpressionTree>> locals = new HashMap<>();
    private final Set<String> builders = new HashSet<>();
    private final List<Found> found = new ArrayList<>();

    UrlRuleFinder(ClassBody body) {
        this.body = body;
        this.start = body.path();
        this.names = body.names();
    }

    List<Found> find() {
        for (Tree member : ((ClassTree) start.getLeaf()).getMembers()) {
            // A nested type gets its own turn.
            if (!(member instanceof ClassTree)) {
                TreePath path = new TreePath(start, member);
                locals.clear();
                scan(path, null);
            }
        }
        return found;
    }

    @Override
    public @Nullable Void visitVariable(VariableTree node, @Nullable Void unused) {
        super.visitVariable(node, null);
        String name = node.getName().toString();
        if (getCurrentPath().getParentPath().getLeaf() != start.getLeaf()) {
            boolean fixed = node.getModifiers().getFlags().contains(Modifier.FINAL) && !locals.containsKey(name);
            locals.put(name, fixed ? Optional.ofNullable(node.getInitializer()) : Optional.empty());
        }
        if (String.valueOf(node.getType()).endsWith("WebExpressionAuthorizationManager.Builder")) {
            builders.add(name);
        }
        return null;
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree node, @Nullable Void unused) {
        if (isManager(node.getIdentifier())) {
            check(node.getArguments());
        }
        return super.visitNewClass(node, null);
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree node, @Nullable Void unused) {
        if (node.getMethodSelect() instanceof MemberSelectTree select && takesRule(select)) {
            check(node.getArguments());
        }
        return super.visitMethodInvocation(node, null);
    }

    private boolean takesRule(MemberSelectTree select) {
        boolean access = select.getIdentifier().contentEquals("access");
        if (!access && !select.getIdentifier().contentEquals("expression")) {
            return false;
        }
        if (!(select.getExpression() instanceof MethodInvocationTree call)
                || !(call.getMethodSelect() instanceof MemberSelectTree before)) {
            return !access && builders.contains(select.getExpression().toString());
        }
        return access
                ? MATCHERS.contains(before.getIdentifier().toString())
                        && body.imports(Spring.security("config.annotation.web."))
                : isManager(before.getExpression());
    }

    private boolean isManager(Tree name) {
        TypeElement named =
                name.toString().endsWith("WebExpressionAuthorizationManager") ? names.type(name.toString()) : null;
        return named != null && Model.name(named).equals(MANAGER);
    }

    private void check(List<? extends ExpressionTree> arguments) {
        String expression = arguments.size() == 1 ? names.constant(arguments.get(0), locals) : null;
        if (expression == null) {
            return;
        }
        TreePath member = getCurrentPath();
        while (member.getParentPath().getLeaf() != start.getLeaf()) {
            member = member.getParentPath();
        }
        Element scope =
                member.getLeaf() instanceof BlockTree ? null : body.trees().getElement(member);
        found.add(new Found(expression, body.placeOf(arguments.get(0)), scope == null ? body.type() : scope));
    }
}
