package dev.prevet.processor.tree;

import com.sun.source.tree.AnnotationTree;
import com.sun.source.tree.BlockTree;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.PrimitiveTypeTree;
import com.sun.source.tree.ThrowTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.TreeScanner;
import dev.prevet.processor.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import org.jspecify.annotations.Nullable;

/** Collects the {@link Traces} of one top-level type. */
final class TraceScanner extends TreeScanner<@Nullable Void, @Nullable Void> {
    private static final Pattern HIERARCHY_LINE = Pattern.compile("\\s*[\\w:.-]+(\\s+>\\s+[\\w:.-]+)+\\s*");

    private final Traces traces;
    private final NameResolver names;
    private final boolean configuresSecurity;
    private String owner;
    private int bodyDepth;
    private boolean acts;

    TraceScanner(Traces traces, NameResolver names, String packageName, boolean configuresSecurity) {
        this.traces = traces;
        this.names = names;
        this.owner = packageName;
        this.configuresSecurity = configuresSecurity;
    }

    @Override
    public @Nullable Void visitClass(ClassTree node, @Nullable Void unused) {
        if (bodyDepth > 0) {
            Stream.concat(Stream.ofNullable(node.getExtendsClause()), node.getImplementsClause().stream())
                    .forEach(supertype -> noteSubclass(supertype, node));
        }
        String outer = owner;
        owner = (outer.isEmpty() ? "" : outer + ".") + node.getSimpleName();
        super.visitClass(node, null);
        owner = outer;
        return null;
    }

    @Override
    public @Nullable Void visitBlock(BlockTree node, @Nullable Void unused) {
        bodyDepth++;
        super.visitBlock(node, null);
        bodyDepth--;
        return null;
    }

    @Override
    public @Nullable Void visitMethod(MethodTree node, @Nullable Void unused) {
        acts = false;
        scan(node.getBody(), null);
        if (!acts
                && node.getBody() != null
                && node.getReturnType() instanceof PrimitiveTypeTree returned
                && returned.getPrimitiveTypeKind() == TypeKind.VOID) {
            traces.inertMethods.add(owner + "#" + node.getName());
        }
        return null;
    }

    /** The text of a rule is no trace. */
    @Override
    public @Nullable Void visitAnnotation(AnnotationTree node, @Nullable Void unused) {
        return null;
    }

    @Override
    public @Nullable Void visitThrow(ThrowTree node, @Nullable Void unused) {
        acts = true;
        return super.visitThrow(node, null);
    }

    @Override
    public @Nullable Void visitNewClass(NewClassTree node, @Nullable Void unused) {
        super.visitNewClass(node, null);
        acts = true;
        String made = bodyDepth == 0 ? node.getIdentifier().toString() : "";
        List<String> texts = ("." + owner).endsWith("." + made) || made.endsWith("Authority")
                ? textsOf(node.getArguments())
                : List.of();
        if (!texts.isEmpty()) {
            traces.constantTexts
                    .computeIfAbsent(owner, type -> new ArrayList<>())
                    .add(texts);
        }
        if (node.getClassBody() != null) {
            noteSubclass(node.getIdentifier(), node.getClassBody());
        } else if (configuresSecurity) {
            TypeElement created = names.type(node.getIdentifier().toString());
            if (created != null) {
                traces.created.add(Model.name(created));
            }
        }
        return null;
    }

    private void noteSubclass(Tree supertype, ClassTree body) {
        TypeElement extended = names.type(supertype.toString());
        if (extended == null) {
            return;
        }
        Set<String> members = traces.subclassed.computeIfAbsent(Model.name(extended), unused -> new TreeSet<>());
        for (Tree member : body.getMembers()) {
            if (member instanceof MethodTree method) {
                members.add(method.getName().toString());
            } else if (member instanceof VariableTree field) {
                members.add(field.getName().toString());
            }
        }
    }

    @Override
    public @Nullable Void visitMethodInvocation(MethodInvocationTree node, @Nullable Void unused) {
        super.visitMethodInvocation(node, null);
        acts = true;
        if (configuresSecurity) {
            String name = NameResolver.methodOf(node);
            traces.used.add(name);
            if (node.getMethodSelect() instanceof MemberSelectTree select
                    && name.matches("(pre|post)Authorize|secured|jsr250")
                    && select.getExpression().toString().endsWith("MethodInterceptor")) {
                traces.interceptors.add(name);
            }
            if (name.equals("setVariable") || name.equals("registerFunction")) {
                textsOf(node).stream().limit(1).forEach(traces.variables::add);
            }
            if (name.equals("implies")
                    && node.getMethodSelect() instanceof MemberSelectTree chain
                    && chain.getExpression() instanceof MethodInvocationTree role) {
                textsOf(role)
                        .forEach(higher -> textsOf(node).forEach(lower -> include("ROLE_" + higher, "ROLE_" + lower)));
            }
        }
        return null;
    }

    /** Text of the form {@code A > B} in code that configures security is a role hierarchy, wherever it is kept. */
    @Override
    public @Nullable Void visitLiteral(LiteralTree node, @Nullable Void unused) {
        if (configuresSecurity && node.getValue() instanceof String text && text.contains(">")) {
            text.lines().forEach(this::readHierarchy);
        }
        return null;
    }

    @Override
    public @Nullable Void visitMemberSelect(MemberSelectTree node, @Nullable Void unused) {
        if (configuresSecurity) {
            traces.used.add(node.getIdentifier().toString());
        }
        return super.visitMemberSelect(node, null);
    }

    private List<String> textsOf(MethodInvocationTree call) {
        return textsOf(call.getArguments());
    }

    private List<String> textsOf(List<? extends ExpressionTree> arguments) {
        return arguments.stream()
                .map(argument -> names.constant(argument, Map.of()))
                .filter(Objects::nonNull)
                .toList();
    }

    private void readHierarchy(String line) {
        String[] roles = HIERARCHY_LINE.matcher(line).matches() ? line.strip().split("\\s+>\\s+", -1) : new String[0];
        for (int i = 1; i < roles.length; i++) {
            include(roles[i - 1], roles[i]);
        }
    }

    private void include(String higher, String lower) {
        traces.includedAuthorities
                .computeIfAbsent(higher, unused -> new TreeSet<>())
                .add(lower);
    }
}
