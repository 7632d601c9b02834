package dev.prevet.processor.body;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Unresolved;
import dev.prevet.processor.read.Rule;
import dev.prevet.processor.read.Setup;
import dev.prevet.processor.read.Stack;
import dev.prevet.processor.resolve.Resolver;
import dev.prevet.processor.resolve.SecuredMethod;
import dev.prevet.processor.resolve.SecuredType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.TypeElement;
import org.jspecify.annotations.Nullable;

/** Finds the rules of a method of another class that a body calls. */
public final class SecuredCalls {
    /** A secured method, and its rules that restrict anything. */
    record Callee(SecuredType type, SecuredMethod method, List<Rule> rules) {}

    final Stack stack;
    private final Model model;
    private final Setup setup;
    private final Resolver resolver;
    private final Map<TypeElement, SecuredType> resolved = new HashMap<>();

    public SecuredCalls(Model model, Setup setup, Resolver resolver) {
        this.model = model;
        this.setup = setup;
        this.resolver = resolver;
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
            return SecuredType.withoutRules(type);
        }
    }
}
