package dev.prevet.processor.tree;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;
import dev.prevet.processor.finding.Place;
import dev.prevet.processor.model.Model;
import javax.lang.model.element.TypeElement;

/** The source of one type. */
public record ClassBody(Trees trees, TreePath path, TypeElement type, Model model) {
    public ClassTree tree() {
        return (ClassTree) path.getLeaf();
    }

    public NameResolver names() {
        return new NameResolver(model, path.getCompilationUnit(), type);
    }

    public boolean imports(String prefix) {
        return path.getCompilationUnit().getImports().stream()
                .anyMatch(each -> each.getQualifiedIdentifier().toString().startsWith(prefix));
    }

    public Place placeOf(Tree tree) {
        return new TreePlace(trees, tree, path.getCompilationUnit());
    }
}
