package dev.prevet.runtime.internal.wiring;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.SpringLookup;
import dev.prevet.runtime.internal.metadata.Stack;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.Advisor;

/** Connects generated metadata to the beans of one stack. It creates no bean, and asks none of the application's anything. */
public interface StackWiring {
    Stack stack();

    /** Gives back the bean, rewired or replaced if it is part of this stack. */
    Object postProcess(Object bean, String name);

    /** Called once all singletons exist. */
    default void finish() {}

    /** The kinds that run from generated metadata. */
    Set<Kind> servedKinds();

    /** Whether a method's rule of a kind can run from generated metadata. */
    default boolean runs(MethodRules rules, Kind kind) {
        return rules.has(kind);
    }

    /** The kinds that may be enforced, by Prevet or by interceptors and sources that the application built. */
    Set<Kind> enforcedKinds();

    /** Why the stack, or part of it, is left to Spring. */
    Set<String> obstacles();

    /** Why served rules take a slower path through this stack, and what would change that. One sentence for each cause. */
    List<String> slowPaths();

    /** Spring's own lookup of a served kind, or null while Spring has not set it up. */
    @Nullable
    SpringLookup lookupOf(Kind kind);

    /** How this stack evaluates expressions at this moment. Empty where it does not, or where that cannot be seen. */
    List<Evaluator> evaluators();

    /** The kinds of role list that are known to be decided without a role hierarchy. */
    default Set<Kind> listsWithoutHierarchy() {
        return Set.of();
    }

    /** An expression handler in use, and whether the lookup in front of it expands templates. */
    record Evaluator(Object handler, boolean expandsTemplates) {}

    /** Whether an advice is one of this stack's own, and so enforces no more than {@link #enforcedKinds}. */
    boolean owns(Advisor advisor);
}
