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
                new DecisionCheck(
                        project.model(), project.sources(), project.traces(), project.setup(), typer.conversions()),
                new AssignmentCheck(project.model()),
                new ComparisonCheck(project.model()),
                new RoleCheck(project.model(), project.options(), project.setup()),
                new RoleOrAuthorityCheck(project.model(), project.sources(), project.rules(), project.setup()),
                new AddressCheck(project.model()),
                new ConstantCheck(),
                new DeclarationCheck(project.model(), project.annotations(), project.sources(), project.rules()),
                new ProxyCheck(project.model(), project.sources(), project.rules(), project.setup(), project.routes()),
                new DroppedRuleCheck(project.model(), project.sources(), project.rules(), project.setup()),
                new InheritanceCheck(project.model(), project.rules(), project.setup(), project.routes()),
                new ReturnTypeCheck(project.model(), project.setup()),
                new BackgroundRuleCheck(project.model(), project.annotations(), project.setup(), project.beans()),
                new RouteCheck(project.model(), project.setup()),
                new LombokCheck()));
        if (bodies != null) {
            all.addAll(List.of(
                    new UrlRuleCheck(bodies, project.model(), new ExpressionChecks(typer, all)),
                    new SelfInvocationCheck(
                            bodies,
                            project.model(),
                            project.annotations(),
                            project.traces(),
                            project.setup(),
                            project.beans()),
                    new BackgroundCallCheck(
                            bodies,
                            project.model(),
                            project.annotations(),
                            project.sources(),
                            project.rules(),
                            project.setup(),
                            project.beans(),
                            typer),
                    new UnmanagedObjectCheck(
                            bodies,
                            project.model(),
                            project.sources(),
                            project.rules(),
                            project.setup(),
                            project.beans())));
        }
        return all;
    }
}
