package dev.prevet.processor.check;

import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Typed;
import dev.prevet.processor.type.Typer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs every check that needs only a typed expression. */
final class ExpressionChecks {
    private final DecisionCheck decisions;
    private final ComparisonCheck comparisons;
    private final RoleCheck roles;
    private final AddressCheck addresses;

    ExpressionChecks(Project project, Typer typer, RoleCheck roles) {
        this.decisions = new DecisionCheck(project, typer.conversions());
        this.comparisons = new ComparisonCheck(project);
        this.roles = roles;
        this.addresses = new AddressCheck(project);
    }

    /** The problems of typing, and those of the checks. The kind is null for a URL rule. */
    List<Problem> check(Typed typed, @Nullable RuleKind kind) {
        List<Problem> problems = new ArrayList<>(typed.problems());
        Node tree = typed.tree();
        if (tree == null) {
            return problems;
        }
        decisions.check(tree, kind, problems);
        for (Node node : tree.all()) {
            comparisons.check(node, problems);
            roles.check(node, problems);
            addresses.check(node, problems);
        }
        if (problems.isEmpty()) {
            ConstantCheck.check(tree, problems);
        }
        return problems;
    }
}
