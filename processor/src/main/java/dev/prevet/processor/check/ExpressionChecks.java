package dev.prevet.processor.check;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Scope;
import dev.prevet.processor.type.Typed;
import dev.prevet.processor.type.Typer;
import java.util.ArrayList;
import java.util.List;

/** Types an expression, and shows it to every inspection. */
public final class ExpressionChecks {

    private final Typer typer;
    private final List<Inspection> inspections;

    public ExpressionChecks(Typer typer, List<Inspection> inspections) {
        this.typer = typer;
        this.inspections = inspections;
    }

    /** The result has the problems of typing, and those of the inspections. */
    public Typed check(String text, Scope scope) {
        Typed typed = typer.type(text, scope);
        List<Problem> problems = new ArrayList<>(typed.problems());
        Node tree = typed.tree();
        if (tree != null) {
            inspections.forEach(inspection -> inspection.checkExpression(tree, scope.kind(), problems));
        }
        return typed.with(problems);
    }
}
