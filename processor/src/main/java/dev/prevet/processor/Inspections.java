package dev.prevet.processor;

import dev.prevet.processor.body.BackgroundCallCheck;
import dev.prevet.processor.body.SecuredCalls;
import dev.prevet.processor.body.SelfInvocationCheck;
import dev.prevet.processor.body.UnmanagedObjectCheck;
import dev.prevet.processor.body.UrlRuleCheck;
import dev.prevet.processor.check.AddressCheck;
import dev.prevet.processor.check.Analyzer;
import dev.prevet.processor.check.AssignmentCheck;
import dev.prevet.processor.check.AuthorityCheck;
import dev.prevet.processor.check.BackgroundMethods;
import dev.prevet.processor.check.BackgroundRuleCheck;
import dev.prevet.processor.check.ComparisonCheck;
import dev.prevet.processor.check.ConstantCheck;
import dev.prevet.processor.check.DecisionCheck;
import dev.prevet.processor.check.DeclarationCheck;
import dev.prevet.processor.check.DroppedRuleCheck;
import dev.prevet.processor.check.ExpressionChecks;
import dev.prevet.processor.check.FilterCheck;
import dev.prevet.processor.check.InheritanceCheck;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.LombokCheck;
import dev.prevet.processor.check.ProxyCheck;
import dev.prevet.processor.check.ReturnTypeCheck;
import dev.prevet.processor.check.RoleCheck;
import dev.prevet.processor.check.RoleOrAuthorityCheck;
import dev.prevet.processor.check.RouteCheck;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.DeclaredNames;
import dev.prevet.processor.read.Options;
import dev.prevet.processor.read.Project;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.resolve.Resolver;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.type.TypeChecker;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The one list of inspections, which run in this order, and the analyzer around them. */
final class Inspections {
    private Inspections() {}

    /** Those that read method bodies need javac, and are left out with another compiler. */
    private static List<Inspection> all(
            Project project, Setup setup, Resolver resolver, TypeChecker typeChecker, @Nullable Bodies bodies) {
        BackgroundMethods background = new BackgroundMethods(project.model(), project.annotations(), project.beans());
        DeclaredNames roles = DeclaredNames.of(Options.ROLES, project.options(), project.model(), project.traces());
        DeclaredNames authorities =
                DeclaredNames.of(Options.AUTHORITIES, project.options(), project.model(), project.traces());
        List<Inspection> all = new ArrayList<>(List.of(
                new DecisionCheck(
                        project.model(), project.sources(), project.traces(), setup, typeChecker.conversions()),
                new AssignmentCheck(project.model()),
                new ComparisonCheck(project.model()),
                new RoleCheck(roles, authorities, setup),
                new AuthorityCheck(authorities, roles, setup),
                new RoleOrAuthorityCheck(project.model(), project.sources(), project.rules(), setup),
                new AddressCheck(project.model()),
                new ConstantCheck(),
                new DeclarationCheck(project.model(), project.annotations(), project.sources(), project.rules()),
                new ProxyCheck(project.model(), project.sources(), project.rules(), setup, project.routes()),
                new DroppedRuleCheck(project.model(), project.sources(), project.rules(), setup),
                new InheritanceCheck(project.model(), project.rules(), setup, project.routes()),
                new ReturnTypeCheck(project.model(), setup),
                new BackgroundRuleCheck(project.model(), background, setup),
                new RouteCheck(project.model(), setup),
                new LombokCheck()));
        if (bodies != null) {
            SecuredCalls secured = new SecuredCalls(project.model(), setup, resolver);
            all.addAll(List.of(
                    new UrlRuleCheck(bodies, project.model(), new ExpressionChecks(typeChecker, all)),
                    new SelfInvocationCheck(bodies, project.model(), background, project.traces(), setup),
                    new BackgroundCallCheck(
                            bodies, project.model(), background, project.sources(), secured, setup, typeChecker),
                    new UnmanagedObjectCheck(bodies, project.model(), secured, setup, project.beans())));
        }
        return all;
    }

    static Analyzer analyzerFor(Project project, Setup setup, @Nullable Bodies bodies) {
        Model model = project.model();
        Resolver resolver = new Resolver(model, project.sources(), project.rules(), project.beans());
        TypeChecker typeChecker = new TypeChecker(
                model,
                project.sources(),
                project.traces(),
                project.rules(),
                setup,
                project.beans(),
                project.optionTypes());
        FilterCheck filters = new FilterCheck(model, project.sources(), project.traces(), setup, typeChecker);
        return new Analyzer(
                model,
                project.options(),
                project.rules(),
                setup,
                project.beans(),
                project.routes(),
                resolver,
                filters,
                typeChecker,
                all(project, setup, resolver, typeChecker, bodies));
    }
}
