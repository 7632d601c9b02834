package dev.prevet.processor.source;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.model.Model;
import java.util.LinkedHashMap;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;

/** The source of one type. */
record ClassBody(Trees trees, TreePath path, TypeElement type, Model model) {
    ClassTree tree() {
        return (ClassTree) path.getLeaf();
    }

    SourceNames names() {
        return new SourceNames(model, path.getCompilationUnit(), type);
    }

    boolean imports(String prefix) {
        return path.getCompilationUnit().getImports().stream()
                .anyMatch(each -> each.getQualifiedIdentifier().toString().startsWith(prefix));
    }

    Place placeOf(Tree tree) {
        return new TreePlace(trees, tree, path.getCompilationUnit());
    }

    /** The methods and constructors, in the order of the source. */
    Map<ExecutableElement, MethodBody> methods() {
        Map<ExecutableElement, MethodBody> methods = new LinkedHashMap<>();
        for (Tree member : tree().getMembers()) {
            if (member instanceof MethodTree method
                    && trees.getElement(new TreePath(path, member)) instanceof ExecutableElement element) {
                methods.put(element, new MethodBody(element, method));
            }
        }
        return methods;
    }
}
