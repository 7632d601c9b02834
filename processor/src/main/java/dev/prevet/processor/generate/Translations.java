package dev.prevet.processor.generate;

import dev.prevet.processor.check.Analysis;
import dev.prevet.processor.model.Model;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.CallPath;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.type.TypedExpression;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import org.jspecify.annotations.Nullable;

/** The expressions of one type as Java, as far as one class file can hold them. The class and the report are made from this. */
public final class Translations {
    /** Why the last methods of an enormous type are left to Spring. */
    public static final String TOO_MANY_RULES = "its class has more rules than one class file can hold";

    final JavaTypes types;
    final Names names;

    private final Map<Analysis.Use, Translation> byUse = new HashMap<>();
    private final Set<ExecutableElement> beyondTheLimit = new HashSet<>();
    private final Set<Translation> distinct = new HashSet<>();
    private final Set<Reference> fields = new HashSet<>();
    private int nodes;

    public Translations(Analysis analysis, Model model) {
        this.types =
                new JavaTypes(model, analysis.element(), analysis.expressions().values());
        this.names = new Names(types);
        for (SecuredMethod method : analysis.type().methods()) {
            if (isFull()) {
                beyondTheLimit.add(method.method());
                continue;
            }
            for (CallPath path : method.paths()) {
                for (Stack stack : Stack.values()) {
                    if (analysis.springReason(method, path.on(stack), stack) == null) {
                        path.on(stack).rules().forEach(rule -> translate(analysis, method, rule, stack));
                    }
                }
            }
        }
    }

    private void translate(Analysis analysis, SecuredMethod method, Rule rule, Stack stack) {
        Analysis.Use use = Analysis.Use.of(method, rule, stack);
        TypedExpression typed = analysis.expressions().get(use);
        if (typed == null || byUse.containsKey(use)) {
            return;
        }
        Translation translation = new Translator(types, names, method.method(), rule.kind()).translate(typed);
        byUse.put(use, translation);
        if (distinct.add(translation)) {
            nodes += typed.nodes().size();
            fields.addAll(translation.references(Reference.Accessor.class));
            fields.addAll(translation.references(Reference.DynamicMember.class));
        }
    }

    /** Whether another method could overflow the class file's constant pool, or its constructor. */
    private boolean isFull() {
        return fields.size() > 1_500 || 5 * (distinct.size() + byUse.size()) + 20 * fields.size() + nodes > 45_000;
    }

    /** Whether the method's rules no longer fit into the class. */
    public boolean isBeyondTheLimit(SecuredMethod method) {
        return beyondTheLimit.contains(method.method());
    }

    /** Why SpEL evaluates part of a translated rule. Null if it does not, or if the rule has no expression. */
    public @Nullable String spelReason(Analysis.Use use) {
        Translation translation = of(use);
        return translation == null ? null : translation.spelReason();
    }

    @Nullable
    Translation of(Analysis.Use use) {
        return byUse.get(use);
    }
}
