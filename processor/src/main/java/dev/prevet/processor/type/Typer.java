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
public final class Typer {
    private final Model model;
    private final SourceTypes sources;
    private final Traces traces;
    private final Setup setup;
    private final Beans beans;
    private final OptionTypes optionTypes;
    private final Members members;
    private final Conversions conversions;
    private final Overloads overloads;
    private final SharedRules sharedRules;

    public Typer(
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
        this.members = new Members(model);
        this.conversions = new Conversions(model, sources, traces);
        this.overloads = new Overloads(model, conversions);
    }

    public Conversions conversions() {
        return conversions;
    }

    public Typed type(String text, Scope scope) {
        Syntax.Parsed parsed = Syntax.parse(text);
        SpelNode tree = parsed.tree();
        if (tree == null) {
            return new Typed(text, List.of(), false, List.of(Objects.requireNonNull(parsed.problem())));
        }
        SecuredMethod method = scope.method();
        Extents spans = new Extents(text, tree);
        ExpressionContext context = new ExpressionContext(
                model,
                scope,
                tree,
                spans,
                new Narrowing(method == null ? List.of() : method.names().visible()),
                Assignments.in(tree),
                new ExpressionProblems(model, spans, conversions));
        Node typed = new Typing(context, walker -> typersOf(context, walker)).type(tree);
        return new Typed(
                text,
                typed.all(),
                context.assignments().any(),
                context.problems().all());
    }

    private Typing.Typers typersOf(ExpressionContext context, TreeWalker walker) {
        return new Typing.Typers(
                new Names(
                        context,
                        walker,
                        overloads,
                        sources,
                        setup,
                        beans,
                        optionTypes,
                        new UnknownVariables(context, sharedRules, sources, setup, beans)),
                new Steps(
                        context,
                        walker,
                        members,
                        overloads,
                        sources,
                        setup,
                        new RootValues(context, setup, optionTypes),
                        new UnknownMembers(context, members, sources, traces, setup, beans)),
                new Operators(context, walker, sources),
                new Containers(context, walker, sources));
    }

    /** What {@code filterObject} is for each element of a container. */
    public Value elementOf(TypeMirror container) {
        return Containers.elementOf(container, model);
    }
}
