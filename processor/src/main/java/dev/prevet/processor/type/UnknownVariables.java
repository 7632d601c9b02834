package dev.prevet.processor.type;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.finding.Suggestions;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.OverrideGroup;
import dev.prevet.processor.resolve.ParameterNames;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import dev.prevet.processor.resolve.SharedRules;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.VariableElement;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.spel.SpelNode;

/** Decides what to say, if anything, of a {@code #name} that is no parameter of the method. */
final class UnknownVariables {
    private static final int MOST_LISTED = 3;

    private final Model model;
    private final Scope scope;
    private final SpelNode tree;
    private final SharedRules sharedRules;
    private final SourceTypes sources;
    private final Setup setup;
    private final Beans beans;

    UnknownVariables(
            ExpressionContext context, SharedRules sharedRules, SourceTypes sources, Setup setup, Beans beans) {
        this.model = context.model();
        this.scope = context.scope();
        this.tree = context.tree();
        this.sharedRules = sharedRules;
        this.sources = sources;
        this.setup = setup;
        this.beans = beans;
    }

    @Nullable
    Problem problemWith(SecuredMethod method, String name) {
        return new Use(method, name).problem();
    }

    /** One use of a variable. */
    private final class Use {
        private final SecuredMethod method;
        private final String name;

        Use(SecuredMethod method, String name) {
            this.method = method;
            this.name = name;
        }

        @Nullable
        Problem problem() {
            if (isNamedByImplementation()) {
                return null;
            }
            String display = Model.display(method.method());
            if (method.method().getParameters().stream()
                    .anyMatch(parameter -> Model.name(parameter).equals(name))) {
                return Check.HIDDEN_PARAMETER
                        .with(display, name)
                        .hint("Name every parameter that a rule uses with @P.");
            }
            for (ExecutableElement overridden : method.member().declarations()) {
                int position = ParameterNames.of(overridden, model, sources).positionOf(name);
                if (position >= 0) {
                    return Check.RENAMED_PARAMETER
                            .with(display, name)
                            .hint("Name the parameter '" + name + "' again, or write #p" + position + " in the rule.");
                }
            }
            boolean slip = Suggestions.isSlip(name, method.names().visible());
            Problem problem =
                    Check.UNKNOWN_VARIABLE.with(display, name).hint(hint()).slipIf(slip);
            return slip
                    ? problem
                    : ifShared(problem.probableIf(setup.customization().hasHandler()));
        }

        /** A rule that covers several methods may name a parameter that only some of them have. */
        private @Nullable Problem ifShared(Problem problem) {
            Rule rule = Objects.requireNonNull(scope.rule());
            SecuredType type = Objects.requireNonNull(scope.type());
            NullVariable use = NullVariable.in(tree, "#" + name);
            boolean shared = rule.isClassLevel() || rule.isMeta();
            // The same text on several methods may be one constant, or a copy whose parameter was renamed.
            if (!shared && use == NullVariable.NEEDED) {
                return problem;
            }
            Set<String> types = sharedRules.typesOfParameter(rule, type, name);
            boolean coversOtherModules =
                    rule.isMeta() && !sources.contains(rule.use().root().type());
            if (types.isEmpty() && !(coversOtherModules && use != NullVariable.NEEDED)) {
                return problem;
            }
            if (!shared) {
                return problem.probableIf(
                        namesAnotherParameter() || method.names().visible().isEmpty());
            }
            if (use == NullVariable.TESTED || (use == NullVariable.COMPARED && !mayBeRenamed(types))) {
                return null;
            }
            return Check.UNKNOWN_VARIABLE
                    .with(
                            rule.isClassLevel() && use == NullVariable.NEEDED
                                    ? lacking(rule, type)
                                    : Model.display(method.method()),
                            name)
                    .hint(
                            "Other methods under this rule have it. Test it for null, or give this one a rule of its own.")
                    .probableIf(true);
        }

        private boolean namesAnotherParameter() {
            return method.names().visible().stream().anyMatch(this::isUsed);
        }

        private boolean isUsed(String parameter) {
            return Pattern.compile("#" + Pattern.quote(parameter) + "\\b")
                    .matcher(tree.toStringAST())
                    .find();
        }

        /** Whether the method has a parameter that the rule ignores, and that has the type of the missing one. */
        private boolean mayBeRenamed(Set<String> types) {
            List<? extends VariableElement> parameters = method.method().getParameters();
            return sources.contains(method.method())
                    && IntStream.range(0, parameters.size())
                            .anyMatch(i -> types.contains(
                                            model.erasedName(parameters.get(i).asType()))
                                    && !isUsed(method.names().visible().get(i)));
        }

        /** The same words for each method of a class, so that they make one finding. */
        private String lacking(Rule rule, SecuredType type) {
            List<String> all = type.methods().stream()
                    .filter(each -> each.on(Stack.MANAGER_STACK).rules().contains(rule)
                            && Model.has(each.method(), Modifier.PUBLIC)
                            && each.names().positionOf(name) < 0)
                    .map(each -> Model.display(each.method()))
                    .toList();
            return all.size() < 2
                    ? Model.display(method.method())
                    : "Each of " + String.join(", ", all.subList(0, Math.min(MOST_LISTED, all.size())))
                            + (all.size() > MOST_LISTED ? " and " + (all.size() - MOST_LISTED) + " more" : "");
        }

        /** The implementation's names count, so an abstract method may use those. Each implementation is checked itself. */
        private boolean isNamedByImplementation() {
            ExecutableElement declared = method.method();
            return Model.has(declared, Modifier.ABSTRACT)
                    && sources.subtypesOf(Model.ownerOf(declared)).stream()
                            .flatMap(subtype -> OverrideGroup.of(subtype, model, Model.name(declared)::equals).stream())
                            .filter(member -> member.declarations().contains(declared))
                            .anyMatch(member -> ParameterNames.of(member.method(), model, sources)
                                            .positionOf(name)
                                    >= 0);
        }

        private String hint() {
            if (Set.of("authentication", "principal", "returnObject", "filterObject")
                    .contains(name)) {
                return "Did you mean " + name + ", without the #?";
            }
            if (name.equals("oauth2")) {
                return ReferenceTyper.SCOPE_HINT;
            }
            String near = Suggestions.didYouMean(name, method.names().visible(), "#", "");
            if (near != null) {
                return near;
            }
            return beans.find(name) != null
                    ? "Did you mean the bean @" + name + "?"
                    : "If the expression handler adds it, say so with -Aprevet.variables=" + name + ".";
        }
    }
}
