package dev.prevet.processor.tree;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.Trees;
import dev.prevet.processor.finding.Place;
import javax.annotation.processing.Messager;
import javax.tools.Diagnostic;

/** A place inside a method body. */
public record TreePlace(Trees trees, Tree tree, CompilationUnitTree unit) implements Place {
    @Override
    public void print(Messager messager, Diagnostic.Kind kind, String text) {
        trees.printMessage(kind, text, tree, unit);
    }
}
