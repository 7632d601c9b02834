package dev.prevet.processor;

import dev.prevet.processor.check.AddressCheck;
import dev.prevet.processor.check.AssignmentCheck;
import dev.prevet.processor.check.BackgroundRuleCheck;
import dev.prevet.processor.check.ComparisonCheck;
import dev.prevet.processor.check.ConstantCheck;
import dev.prevet.processor.check.DecisionCheck;
import dev.prevet.processor.check.DeclarationCheck;
import dev.prevet.processor.check.DroppedRuleCheck;
import dev.prevet.processor.check.ExpressionChecks;
import dev.prevet.processor.check.InheritanceCheck;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.LombokCheck;
import dev.prevet.processor.check.ProxyCheck;
import dev.prevet.processor.check.ReturnTypeCheck;
import dev.prevet.processor.check.RoleCheck;
import dev.prevet.processor.check.RoleOrAuthorityCheck;
import dev.prevet.processor.check.RouteCheck;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.source.BackgroundCallCheck;
import dev.prevet.processor.source.Bodies;
import dev.prevet.processor.source.SelfInvocationCheck;
import dev.prevet.processor.source.UnmanagedObjectCheck;
import dev.prevet.processor.source.UrlRuleCheck;
import dev.prevet.processor.type.Typer;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one list of inspections. They run in this order. */
final class Inspections {
    private Inspections() {}

    /** Those that read method bodies need javac, and are left out with another compiler. */
    static List<Inspection> all(Project project, Typer typer, @Nullable Bodies bodies) {
        List<Inspection> all = new ArrayList<>(List.of(
                new DecisionCheck(project, typer.conversions()),
                new AssignmentCheck(project),
                new ComparisonCheck(project),
                new RoleCheck(project),
                new RoleOrAuthorityCheck(project),
                new AddressCheck(project),
                new ConstantCheck(),
                new DeclarationCheck(project),
                new ProxyCheck(project),
                new DroppedRuleCheck(project),
                new InheritanceCheck(project),
                new ReturnTypeCheck(project),
                new BackgroundRuleCheck(project),
                new RouteCheck(project),
                new LombokCheck()));
        if (bodies != null) {
            all.addAll(List.of(
                    new UrlRuleCheck(bodies, project, new ExpressionChecks(typer, all)),
                    new SelfInvocationCheck(bodies, project),
                    new BackgroundCallCheck(bodies, project, typer),
                    new UnmanagedObjectCheck(bodies, project)));
        }
        return all;
    }
}
