package dev.prevet.processor.check;

import dev.prevet.processor.finding.Check;
import dev.prevet.processor.finding.Message;
import dev.prevet.processor.finding.Problem;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.processor.read.RuleKind;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.tree.Traces;
import dev.prevet.processor.type.Conversions;
import dev.prevet.processor.type.Node;
import dev.prevet.processor.type.Openness;
import dev.prevet.processor.type.Value;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import org.jspecify.annotations.Nullable;

/** An expression must give something that Spring can take as a decision, and should not give null. */
public final class DecisionCheck implements Inspection {
    private static final List<String> RESULTS = List.of(
            Spring.security("authorization.AuthorizationResult"),
            Spring.security("authorization.AuthorizationDecision"),
            Spring.security("authorization.AuthorizationManager"),
            Spring.security("authorization.ReactiveAuthorizationManager"));

    private final SourceTypes sources;
    private final Traces traces;
    private final Setup setup;
    private final Model model;
    private final Conversions conversions;

    public DecisionCheck(Model model, SourceTypes sources, Traces traces, Setup setup, Conversions conversions) {
        this.sources = sources;
        this.traces = traces;
        this.setup = setup;
        this.model = model;
        this.conversions = conversions;
    }

    @Override
    public void checkExpression(Node node, @Nullable RuleKind kind, List<Problem> problems) {
        if (node instanceof Node.Operation choice && choice.operator() == Node.Operator.CONDITIONAL) {
            choice.children().subList(1, 3).forEach(branch -> checkExpression(branch, kind, problems));
            return;
        }
        if (node instanceof Node.Operation elvis && elvis.operator() == Node.Operator.ELVIS) {
            checkExpression(elvis.children().get(1), kind, problems);
            return;
        }
        Value value = node.value();
        // These convert the result to a Boolean; the manager stack's authorizing rules take it as it is.
        boolean converts = kind == null || kind.isFilter() || setup.usesOnly(Stack.VOTER_CHAIN);
        Problem problem = null;
        if (value.is(TypeKind.VOID) || value.is(TypeKind.NULL)) {
            String given = value.is(TypeKind.VOID) ? "nothing (the method is void)" : "null";
            problem = (converts ? Message.NO_DECISION : Message.VOID_DECISION)
                    .with(given)
                    .hint("Return a boolean.")
                    .probableIf(!converts && value.is(TypeKind.VOID) && mayThrow(node));
        } else if (!isDecision(value, converts)) {
            problem = noDecision(node, converts);
        } else if (value.nullness() == Value.Nullness.VISIBLE && !isResult(value)) {
            problem = Check.NULLABLE_DECISION
                    .with(
                            converts
                                    ? "a null decision fails the call"
                                    : "on the manager stack a null decision lets everyone in")
                    .hint("Compare it: ... == true.");
        }
        if (problem != null) {
            problems.add(problem.at(node.span()));
        }
    }

    /** On the manager stack, a void method that throws for whom it refuses does what its author means. */
    private boolean mayThrow(Node node) {
        if (!(node instanceof Node.Call call)) {
            return true;
        }
        TypeElement owner = call.target() instanceof Node.TypeName named
                ? named.type()
                : Model.elementOf(call.target().value().type());
        return owner == null
                || !sources.subtypesOf(owner).isEmpty()
                || !traces.inertMethods.contains(Model.name(owner) + "#" + call.name())
                || model.methodsOf(owner).stream()
                                .filter(method -> Model.name(method).equals(call.name()))
                                .count()
                        > 1;
    }

    private boolean isResult(Value value) {
        return RESULTS.stream().anyMatch(result -> model.isA(value.type(), result));
    }

    private boolean isDecision(Value value, boolean converts) {
        TypeMirror type = value.type();
        if (type == null || Openness.of(value, model, sources) == Openness.OPEN || model.isA(type, Boolean.class)) {
            return true;
        }
        if (model.isA(type, Spring.PUBLISHER)) {
            Value emitted = Value.of(model.typeArgument(type, Spring.PUBLISHER, 0));
            return (setup.isReactive() || !setup.isStackKnown()) && isDecision(emitted, false);
        }
        TypeElement element = Model.elementOf(model.upperBound(type));
        return !converts
                && (isResult(value)
                        || (element != null
                                && sources.subtypesOf(element).stream()
                                        .anyMatch(subtype -> isResult(Value.of(subtype.asType())))));
    }

    private @Nullable Problem noDecision(Node node, boolean converts) {
        Value value = node.value();
        TypeMirror truth = model.types().getPrimitiveType(TypeKind.BOOLEAN);
        boolean convertible = model.isA(value.type(), String.class) && conversions.checkLiteral(node, truth) == null;
        if (convertible && converts) {
            return null;
        }
        String hint = node instanceof Node.Literal literal && literal.constant() instanceof String text && !convertible
                ? "Did you mean hasAuthority('" + text + "')?"
                : model.isA(value.type(), Spring.PUBLISHER)
                        ? "Only reactive method security awaits a publisher of a decision."
                        : null;
        boolean mayBeConverted = converts || !setup.isStackKnown();
        return Message.NO_DECISION
                .with(value.display())
                .hint(hint)
                .probableIf((mayBeConverted && (convertible || holdsOneTruth(value)))
                        || (!converts && mayImplementMore(value, model, sources, traces, setup)));
    }

    /** Whether the object's class is unknown, and its type is none of the well-known ones of the JDK, Spring or Reactor. */
    static boolean mayImplementMore(Value value, Model model, SourceTypes sources, Traces traces, Setup setup) {
        TypeMirror type = value.type();
        TypeElement element = type == null ? null : Model.elementOf(model.upperBound(type));
        return element != null
                && Openness.of(value, model, sources) == Openness.LOOSE
                && Stream.of("java.", Spring.framework(""), "reactor.", "org.reactivestreams.")
                        .noneMatch(Model.name(element)::startsWith);
    }

    /** SpEL converts a container to its first element. */
    private boolean holdsOneTruth(Value value) {
        TypeMirror type = value.type();
        if (type == null || type.getKind() == TypeKind.ARRAY) {
            return true;
        }
        return Stream.of("java.util.Collection", "java.util.Optional")
                .filter(container -> model.isA(type, container))
                .map(container -> Value.of(model.typeArgument(type, container, 0)))
                .anyMatch(element -> conversions.mayConvert(element, model.typeOf(Boolean.class)));
    }
}
