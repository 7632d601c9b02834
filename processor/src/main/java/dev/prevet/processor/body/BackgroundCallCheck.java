package dev.prevet.processor.body;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.BackgroundMethods;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.type.Scope;
import dev.prevet.processor.type.TypeChecker;
import dev.prevet.processor.type.TypedExpression;
import dev.prevet.processor.type.Value;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import org.jspecify.annotations.Nullable;

/** Finds secured methods of other beans that are called at start-up or on a schedule. */
public final class BackgroundCallCheck implements Inspection {
    private final Bodies bodies;
    private final Model model;
    private final BackgroundMethods background;
    private final SourceTypes sources;
    private final Setup setup;
    private final TypeChecker typeChecker;
    private final SecuredCalls secured;

    public BackgroundCallCheck(
            Bodies bodies,
            Model model,
            BackgroundMethods background,
            SourceTypes sources,
            SecuredCalls secured,
            Setup setup,
            TypeChecker typeChecker) {
        this.bodies = bodies;
        this.model = model;
        this.background = background;
        this.sources = sources;
        this.setup = setup;
        this.typeChecker = typeChecker;
        this.secured = secured;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        TypeElement type = analysis.element();
        List<ExecutableElement> starts = model.methodsOf(type).stream()
                .filter(method -> triggerOf(method) != null)
                .toList();
        ClassBody body = starts.isEmpty() ? null : bodies.bodyOf(type, model);
        if (body == null) {
            return;
        }
        Map<ExecutableElement, MethodBody> methods = MethodBody.allIn(body);
        for (ExecutableElement start : starts) {
            String trigger = Objects.requireNonNull(triggerOf(start));
            List<Invocation> calls = callsFrom(start, methods, type);
            boolean logsIn = calls.stream()
                    .anyMatch(
                            call -> String.valueOf(call.receiver()).contains("SecurityContext")
                                    || call.name()
                                            .matches(
                                                    "set(Authentication|Context)|(runAs|logIn|login|authenticate|signIn)(As)?(Admin|System)?|as(Admin|System)"));
            if (!logsIn
                    && !(trigger.matches(".*@(Schedule|Async).*")
                            && setup.customization().propagatesContext())) {
                calls.forEach(call -> check(call, start, trigger, body, reporter));
            }
        }
    }

    private @Nullable String triggerOf(ExecutableElement method) {
        return background.isAsync(List.of(method)) ? "is @Async" : background.triggerOf(method);
    }

    /** The calls of a method, and of the methods of its class that it reaches. */
    private List<Invocation> callsFrom(
            ExecutableElement start, Map<ExecutableElement, MethodBody> methods, TypeElement type) {
        List<Invocation> calls = new ArrayList<>();
        List<ExecutableElement> reached = new ArrayList<>(List.of(start));
        for (int i = 0; i < reached.size(); i++) {
            MethodBody method = methods.get(reached.get(i));
            for (Invocation call : method == null ? List.<Invocation>of() : method.calls) {
                calls.add(call);
                ExecutableElement own = call.receiver() == null ? call.targetIn(type, model) : null;
                if (own != null && !reached.contains(own)) {
                    reached.add(own);
                }
            }
        }
        return calls;
    }

    private void check(Invocation call, ExecutableElement start, String trigger, ClassBody body, Reporter reporter) {
        SecuredCalls.Callee callee = secured.calleeOf(call, beanOf(call, body.type()));
        if (callee == null) {
            return;
        }
        callee.rules().stream()
                .filter(rule -> BackgroundMethods.needsCaller(rule, typed(callee, rule), secured.stack))
                .findFirst()
                .ifPresent(rule -> reporter.at(
                        body.placeOf(call.tree()),
                        call.caller().method,
                        Check.NO_CALLER
                                .with(
                                        "This is reached from " + Model.display(start) + ", which " + trigger,
                                        rule.describe(secured.stack) + " on "
                                                + Model.qualified(
                                                        callee.method().method()))
                                .hint("Set an Authentication for the call, or call a method that has no rule."),
                        null));
    }

    private @Nullable TypedExpression typed(SecuredCalls.Callee callee, Rule rule) {
        return rule.kind().hasExpression()
                ? typeChecker.type(
                        rule.contentOn(secured.stack).expression(),
                        new Scope(callee.type(), callee.method(), rule, Value.UNKNOWN))
                : null;
    }

    /** The class of the field or parameter that is called. An interface stands for its only implementation in the compilation. */
    private @Nullable TypeElement beanOf(Invocation call, TypeElement type) {
        String variable = call.caller().variableOf(call.receiver());
        Stream<? extends VariableElement> fields = model.hierarchy(type).stream()
                .flatMap(owner -> ElementFilter.fieldsIn(owner.getEnclosedElements()).stream())
                .filter(field -> ("this." + Model.name(field)).equals(variable));
        Stream<? extends VariableElement> parameters = call.caller().method.getParameters().stream()
                .filter(parameter -> Model.name(parameter).equals(variable));
        TypeElement declared = Stream.concat(parameters, fields)
                .findFirst()
                .map(found -> Model.elementOf(found.asType()))
                .orElse(null);
        List<TypeElement> subtypes =
                declared == null || !declared.getKind().isInterface() ? List.of() : sources.subtypesOf(declared);
        return subtypes.size() == 1 ? subtypes.get(0) : declared;
    }
}
