package dev.prevet.processor.source;

import com.sun.source.tree.NewClassTree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreeScanner;
import com.sun.source.util.Trees;
import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.Analyzer;
import dev.prevet.processor.finding.Finding;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Project;
import java.lang.reflect.Field;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** The way to javac's trees. Other compilers have none, and the checks of this package are then skipped. */
public final class Bodies {
    private static final int MOST_WRAPPERS = 4;

    private final Trees trees;

    private Bodies(Trees trees) {
        this.trees = trees;
    }

    /** Gradle and IntelliJ wrap the environment, and keep javac's own in a field of the wrapper or of its handler. */
    public static @Nullable Bodies of(ProcessingEnvironment environment) {
        Object candidate = environment;
        for (int i = 0; i <= MOST_WRAPPERS && candidate != null; i++) {
            try {
                return new Bodies(Trees.instance((ProcessingEnvironment) candidate));
            } catch (IllegalArgumentException wrapped) {
                candidate = unwrap(
                        Proxy.isProxyClass(candidate.getClass()) ? Proxy.getInvocationHandler(candidate) : candidate);
            } catch (LinkageError noJavac) {
                return null;
            }
        }
        return null;
    }

    private static @Nullable Object unwrap(Object wrapper) {
        for (Class<?> type = wrapper.getClass(); type != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                try {
                    if (field.trySetAccessible() && field.get(wrapper) instanceof ProcessingEnvironment inner) {
                        return inner;
                    }
                } catch (IllegalAccessException closed) {
                    return null;
                }
            }
        }
        return null;
    }

    /** The types that anonymous and local classes in a top-level type extend, where its file uses Spring Security. */
    public List<TypeElement> extendedIn(TypeElement type, Model model) {
        TreePath path = pathIfSecurity(type);
        List<TypeElement> extended = new ArrayList<>();
        if (path != null) {
            SourceNames names = new SourceNames(model, path.getCompilationUnit(), type);
            new TreeScanner<@Nullable Void, @Nullable Void>() {
                @Override
                public @Nullable Void visitNewClass(NewClassTree node, @Nullable Void unused) {
                    TypeElement created = names.type(node.getIdentifier().toString());
                    // A library's handler is as much out of sight as an anonymous one.
                    if (created != null && (node.getClassBody() != null || !SourceNames.isStockHandler(created))) {
                        extended.add(created);
                    }
                    return super.visitNewClass(node, null);
                }
            }.scan(path.getLeaf(), null);
        }
        return extended;
    }

    public List<Finding> check(Analysis analysis, Project project, Analyzer analyzer) {
        TypeElement type = analysis.type().element();
        List<Finding> findings = new ArrayList<>();
        TreePath path = analysis.type().methods().isEmpty() ? pathIfSecurity(type) : trees.getPath(type);
        if (path != null) {
            findings.addAll(new UrlRules(trees, path, type, project, analyzer).check());
            if (!analysis.type().methods().isEmpty() && !project.setup().isAspectJ()) {
                findings.addAll(new SelfInvocations(trees, path, analysis.type(), project).check());
            }
        }
        return findings;
    }

    private @Nullable TreePath pathIfSecurity(TypeElement type) {
        TreePath path = trees.getPath(type);
        return path != null && SourceNames.imports(path.getCompilationUnit(), Spring.security("")) ? path : null;
    }
}
