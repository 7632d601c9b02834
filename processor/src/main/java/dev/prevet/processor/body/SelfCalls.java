package dev.prevet.processor.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.LiteralTree;
import com.sun.source.tree.MemberSelectTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.ParenthesizedTree;
import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.BackgroundMethods;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.tree.Traces;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.TypedExpression;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;

/** The calls among the methods of one class, followed from each method that the proxy can be asked for. */
final class SelfCalls {
    /** Helpers that call each other in many ways have more paths than are worth following. */
    private static final int MOST_STEPS = 2_000;

    private static final int DEEPEST_VALUE = 8;

    private final ClassBody body;
    private final Analysis analysis;
    private final Model model;
    private final BackgroundMethods background;
    private final Traces traces;
    private final Setup setup;
    private final Stack stack;
    private final Map<ExecutableElement, MethodBody> methods;
    private final Map<Invocation, Optional<ExecutableElement>> targets = new HashMap<>();
    private final Map<List<Object>, Skip> skips = new LinkedHashMap<>();
    private @Nullable RuleLogic logic;
    private int steps;

    private record Skip(Invocation call, ExecutableElement callee, Rule rule, ExecutableElement entry) {}

    SelfCalls(
            ClassBody body, Analysis analysis, Model model, BackgroundMethods background, Traces traces, Setup setup) {
        this.body = body;
        this.analysis = analysis;
        this.model = model;
        this.background = background;
        this.traces = traces;
        this.setup = setup;
        this.stack = setup.checkedStacks().iterator().next();
        this.methods = MethodBody.allIn(body);
    }

    void report(Reporter reporter) {
        for (MethodBody entry : methods.values()) {
            ExecutableElement method = entry.method;
            // No caller enters a method that the container runs, and going around the proxy is how that works at all.
            if (method.getKind() == ElementKind.METHOD
                    && !Model.has(method, Modifier.PRIVATE)
                    && background.triggerOf(method) == null) {
                steps = 0;
                follow(method, entry, position -> "#" + position, new HashSet<>(Set.of(method)));
            }
        }
        for (Skip skip : skips.values()) {
            String entry = Model.display(skip.entry());
            reporter.at(
                    body.placeOf(skip.call().tree()),
                    skip.call().caller().method,
                    Check.SELF_INVOCATION
                            .with(skip.rule().describe(stack), Model.display(skip.callee()), "entering " + entry)
                            .hint(
                                    fits(skip)
                                            ? "Give " + entry + " the same rule, or move the callee to another bean."
                                            : "Move the callee to another bean, or call it through the proxy."),
                    null);
        }
    }

    private void follow(
            ExecutableElement entry, MethodBody method, IntFunction<String> parameters, Set<ExecutableElement> path) {
        for (Invocation call : method.calls) {
            ExecutableElement callee = call.receiver() == null ? targetOf(call) : null;
            if (callee == null) {
                continue;
            }
            IntFunction<String> arguments = position -> argument(call, callee, position, parameters);
            MethodBody helper = Model.has(callee, Modifier.PRIVATE) ? methods.get(callee) : null;
            if (helper != null && steps++ < MOST_STEPS && path.add(callee)) {
                follow(entry, helper, arguments, path);
                path.remove(callee);
            }
            for (Rule rule : rulesOf(callee)) {
                boolean internal = rule.isClassLevel() && !Model.has(callee, Modifier.PUBLIC);
                if (!internal && !isImplied(entry, callee, rule, arguments)) {
                    skips.putIfAbsent(List.of(call.tree(), rule.kind()), new Skip(call, callee, rule, entry));
                }
            }
        }
    }

    private @Nullable ExecutableElement targetOf(Invocation call) {
        return targets.computeIfAbsent(call, unused -> Optional.ofNullable(call.targetIn(analysis.element(), model)))
                .orElse(null);
    }

    private List<Rule> rulesOf(ExecutableElement method) {
        SecuredMethod secured = analysis.type().find(method);
        return secured == null || Model.has(method, Modifier.PRIVATE) || Model.has(method, Modifier.STATIC)
                ? List.of()
                : secured.on(stack).inForce(stack, setup);
    }

    /** A rule on the result, or a filter, stands in only for one of its own kind. */
    private boolean isImplied(
            ExecutableElement entry, ExecutableElement callee, Rule rule, IntFunction<String> arguments) {
        RuleLogic meanings = logic == null ? new RuleLogic(traces, setup, stack) : logic;
        logic = meanings;
        List<Formula> premises = rulesOf(entry).stream()
                .filter(own -> own.kind() == rule.kind() || isGate(own))
                .map(own -> meanings.of(own, typed(entry, own), position -> "#" + position))
                .toList();
        return meanings.implies(premises, meanings.of(rule, typed(callee, rule), arguments));
    }

    private static boolean isGate(Rule rule) {
        return !rule.kind().hasExpression() || rule.kind() == RuleKind.PRE_AUTHORIZE;
    }

    private @Nullable TypedExpression typed(ExecutableElement method, Rule rule) {
        return analysis.typed(Objects.requireNonNull(analysis.type().find(method)), rule, stack);
    }

    private String argument(Invocation call, ExecutableElement callee, int position, IntFunction<String> parameters) {
        List<? extends ExpressionTree> given = call.arguments();
        boolean spread =
                callee.isVarArgs() && position == callee.getParameters().size() - 1;
        if (given == null || position >= given.size() || (spread && given.size() > position + 1)) {
            return "an argument of " + call.tree();
        }
        return textOf(given.get(position), call.caller(), parameters, 0);
    }

    /** A Java expression in the canonical text of {@link RuleLogic}, or else in a text that equals nothing there. */
    private String textOf(ExpressionTree value, MethodBody method, IntFunction<String> parameters, int depth) {
        if (value instanceof LiteralTree literal) {
            return RuleLogic.literal(literal.getValue());
        }
        if (value instanceof ParenthesizedTree inner) {
            return textOf(inner.getExpression(), method, parameters, depth);
        }
        if (value instanceof MethodInvocationTree getter
                && getter.getArguments().isEmpty()
                && getter.getMethodSelect() instanceof MemberSelectTree select) {
            return RuleLogic.member(
                    textOf(select.getExpression(), method, parameters, depth),
                    select.getIdentifier().toString(),
                    List.of());
        }
        String variable = method.variableOf(value);
        if (variable != null && !variable.startsWith("this.")) {
            List<ExpressionTree> values = method.assigned.getOrDefault(variable, List.of());
            int position = method.positionOf(variable);
            if (position >= 0 && values.isEmpty()) {
                return parameters.apply(position);
            }
            return position < 0 && values.size() == 1 && depth < DEEPEST_VALUE
                    ? textOf(values.get(0), method, parameters, depth + 1)
                    : "the variable " + variable;
        }
        String constant = body.names().constant(value, Map.of());
        if (constant != null) {
            return RuleLogic.literal(constant);
        }
        return value instanceof MemberSelectTree field
                ? RuleLogic.member(
                        textOf(field.getExpression(), method, parameters, depth),
                        field.getIdentifier().toString(),
                        List.of())
                : value.toString();
    }

    /** Whether the entry could take the callee's rule as it is, without drawing another finding. */
    private boolean fits(Skip skip) {
        TypedExpression typed = typed(skip.callee(), skip.rule());
        ExecutableElement entry = skip.entry();
        return isGate(skip.rule())
                && (typed == null || typed.nodes().stream().noneMatch(Node.Parameter.class::isInstance))
                && !Model.has(entry, Modifier.FINAL)
                && !Model.has(entry, Modifier.STATIC)
                && !background.isAsync(List.of(entry))
                && (!setup.isReactive() || model.isA(entry.getReturnType(), Spring.PUBLISHER))
                && rulesOf(entry).stream()
                        .allMatch(own -> own.kind() == skip.rule().kind());
    }
}
