package dev.prevet.processor.body;

import com.sun.source.tree.ExpressionTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.ParenthesizedTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.check.Inspection;
import dev.prevet.processor.check.Reporter;
import dev.prevet.processor.finding.Check;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.tree.Bodies;
import dev.prevet.processor.tree.ClassBody;
import dev.prevet.processor.tree.NameResolver;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds a bean that makes a secured object itself, and calls it. Tests do that on purpose, and are no beans. */
public final class UnmanagedObjectCheck implements Inspection {
    private final Bodies bodies;
    private final Model model;
    private final Setup setup;
    private final Beans beans;
    private final SecuredCalls secured;

    public UnmanagedObjectCheck(Bodies bodies, Model model, SecuredCalls secured, Setup setup, Beans beans) {
        this.bodies = bodies;
        this.model = model;
        this.setup = setup;
        this.beans = beans;
        this.secured = secured;
    }

    @Override
    public void checkType(Analysis analysis, Reporter reporter) {
        TypeElement type = analysis.element();
        boolean bean = beans.isComponent(type) || !analysis.type().methods().isEmpty();
        ClassBody body = bean && !setup.isAspectJ() ? bodies.bodyOf(type, model) : null;
        if (body == null) {
            return;
        }
        Collection<MethodBody> methods = MethodBody.allIn(body).values();
        Map<String, List<ExpressionTree>> fields = fieldValues(body, methods);
        NameResolver names = body.names();
        for (MethodBody method : methods) {
            // What a @Bean method sets up gets its proxy afterwards.
            for (Invocation call : beans.isBeanMethod(method.method) ? List.<Invocation>of() : method.calls) {
                SecuredCalls.Callee callee = secured.calleeOf(call, createdBy(valuesOf(call, fields), names));
                Rule skipped = callee == null
                        ? null
                        : callee.rules().stream()
                                .filter(rule -> !rule.permitsAll())
                                .findFirst()
                                .orElse(null);
                if (callee != null && skipped != null) {
                    reporter.at(
                            body.placeOf(call.tree()),
                            method.method,
                            Check.UNMANAGED_OBJECT
                                    .with(
                                            callee.type().element().getSimpleName(),
                                            skipped.describe(secured.stack),
                                            Model.display(callee.method().method()))
                                    .hint("Make it a bean, and inject it."),
                            null);
                }
            }
        }
    }

    /** A field with an annotation may be injected, whatever the class assigns. */
    private static Map<String, List<ExpressionTree>> fieldValues(ClassBody body, Collection<MethodBody> methods) {
        Map<String, List<ExpressionTree>> values = new HashMap<>();
        for (Tree member : body.tree().getMembers()) {
            if (member instanceof VariableTree field
                    && field.getModifiers().getAnnotations().isEmpty()) {
                String key = "this." + field.getName();
                List<ExpressionTree> all = new ArrayList<>(
                        Stream.ofNullable(field.getInitializer()).toList());
                methods.forEach(method -> all.addAll(method.assigned.getOrDefault(key, List.of())));
                values.put(key, all);
            }
        }
        return values;
    }

    private static List<ExpressionTree> valuesOf(Invocation call, Map<String, List<ExpressionTree>> fields) {
        String variable = call.caller().variableOf(call.receiver());
        if (variable == null) {
            return Stream.ofNullable(call.receiver()).toList();
        }
        return call.caller().positionOf(variable) >= 0
                ? List.of()
                : (variable.startsWith("this.") ? fields : call.caller().assigned).getOrDefault(variable, List.of());
    }

    /** The class that all the values create, or null. */
    private static @Nullable TypeElement createdBy(List<ExpressionTree> values, NameResolver names) {
        List<String> created = values.stream()
                .map(value -> value instanceof ParenthesizedTree inner ? inner.getExpression() : value)
                .filter(value -> value.getKind() != Tree.Kind.NULL_LITERAL)
                .map(value -> value instanceof NewClassTree creation && creation.getClassBody() == null
                        ? creation.getIdentifier().toString()
                        : "")
                .distinct()
                .toList();
        return created.size() == 1 && !created.get(0).isEmpty() ? names.type(created.get(0)) : null;
    }
}
