package dev.prevet.processor.source;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.Beans;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.RuleReader;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.SourceTypes;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Resolver;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the rules of a method of another class that a body calls. */
final class SecuredCalls {
    /** A secured method, and its rules that restrict anything. */
    record Callee(SecuredType type, SecuredMethod method, List<Rule> rules) {}

    final Stack stack;
    private final Model model;
    private final Setup setup;
    private final Resolver resolver;
    private final Map<TypeElement, SecuredType> resolved = new HashMap<>();

    SecuredCalls(Model model, SourceTypes sources, RuleReader ruleReader, Setup setup, Beans beans) {
        this.model = model;
        this.setup = setup;
        this.resolver = new Resolver(model, sources, ruleReader, beans);
        this.stack = setup.checkedStacks().iterator().next();
    }

    @Nullable
    Callee calleeOf(Invocation call, @Nullable TypeElement receiver) {
        SecuredType type = receiver == null ? null : resolved.computeIfAbsent(receiver, this::resolve);
        ExecutableElement target =
                type == null || type.methods().isEmpty() ? null : call.targetIn(type.element(), model);
        SecuredMethod method = type == null || target == null ? null : type.find(target);
        List<Rule> rules = method == null ? List.of() : method.on(stack).inForce(stack, setup);
        return type == null || method == null || rules.isEmpty() ? null : new Callee(type, method, rules);
    }

    private SecuredType resolve(TypeElement type) {
        try {
            return resolver.resolve(type);
        } catch (Unresolved notYet) {
            return new SecuredType(type, List.of(), Set.of());
        }
    }
}
