package dev.prevet.processor.type;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.OptionTypes;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SharedRules;
import dev.prevet.processor.tree.Traces;
import java.util.List;
import java.util.Objects;
import javax.lang.model.type.TypeMirror;
import org.springframework.expression.spel.SpelNode;

/** Parses and types the expressions of one round. */
public final class TypeChecker {
    private final Model model;
    private final SourceTypes sources;
    private final Traces traces;
    private final Setup setup;
    private final Beans beans;
    private final OptionTypes optionTypes;
    private final PublicMembers members;
    private final Conversions conversions;
    private final OverloadChooser overloads;
    private final SharedRules sharedRules;

    public TypeChecker(
            Model model,
            SourceTypes sources,
            Traces traces,
            RuleReader ruleReader,
            Setup setup,
            Beans beans,
            OptionTypes optionTypes) {
        this.model = model;
        this.sources = sources;
        this.traces = traces;
        this.setup = setup;
        this.beans = beans;
        this.optionTypes = optionTypes;
        this.sharedRules = new SharedRules(model, sources, ruleReader);
        this.members = new PublicMembers(model);
        this.conversions = new Conversions(model, sources, traces);
        this.overloads = new OverloadChooser(model, conversions);
    }

    public Conversions conversions() {
        return conversions;
    }

    public TypedExpression type(String text, Scope scope) {
        SyntaxChecker.Parsed parsed = SyntaxChecker.parse(text);
        SpelNode tree = parsed.tree();
        if (tree == null) {
            return new TypedExpression(text, List.of(), false, List.of(Objects.requireNonNull(parsed.problem())));
        }
        SecuredMethod method = scope.method();
        SpanFinder spans = new SpanFinder(text, tree);
        ExpressionContext context = new ExpressionContext(
                model,
                scope,
                tree,
                spans,
                new Narrowing(method == null ? List.of() : method.names().visible()),
                Assignments.in(tree),
                new ExpressionProblems(model, spans, conversions));
        Node typed = new ExpressionTyper(context, walker -> typersOf(context, walker)).type(tree);
        return new TypedExpression(
                text,
                typed.all(),
                context.assignments().any(),
                context.problems().all());
    }

    private ExpressionTyper.Typers typersOf(ExpressionContext context, TreeWalker walker) {
        return new ExpressionTyper.Typers(
                new ReferenceTyper(
                        context,
                        walker,
                        overloads,
                        sources,
                        setup,
                        beans,
                        optionTypes,
                        new UnknownVariables(context, sharedRules, sources, setup, beans)),
                new MemberAccessTyper(
                        context,
                        walker,
                        members,
                        overloads,
                        sources,
                        setup,
                        new RootValueTyper(context, setup, optionTypes),
                        new UnknownMembers(context, members, sources, traces, setup, beans)),
                new OperatorTyper(context, walker, sources),
                new ContainerTyper(context, walker, sources));
    }

    /** What {@code filterObject} is for each element of a container. */
    public Value elementOf(TypeMirror container) {
        return ContainerTyper.elementOf(container, model);
    }
}
