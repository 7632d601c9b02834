package dev.prevet.processor.check;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Scope;
import dev.prevet.processor.type.TypeChecker;
import dev.prevet.processor.type.TypedExpression;
import java.util.ArrayList;
import java.util.List;

/** Types an expression, and shows it to every inspection. */
public final class ExpressionChecks {

    private final TypeChecker typeChecker;
    private final List<Inspection> inspections;

    public ExpressionChecks(TypeChecker typeChecker, List<Inspection> inspections) {
        this.typeChecker = typeChecker;
        this.inspections = inspections;
    }

    /** The result has the problems of typing, and those of the inspections. */
    public TypedExpression check(String text, Scope scope) {
        TypedExpression typed = typeChecker.type(text, scope);
        List<Problem> problems = new ArrayList<>(typed.problems());
        Node tree = typed.tree();
        if (tree != null) {
            inspections.forEach(inspection -> inspection.checkExpression(tree, scope.kind(), problems));
        }
        return typed.with(problems);
    }
}
