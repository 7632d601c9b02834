package dev.prevet.runtime.internal.wiring;

import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.Stack;
import java.util.Set;

/** Connects generated metadata to the beans of one stack. */
public interface StackWiring {
    Stack stack();

    /** Sees a bean before any other post-processor can have changed it. */
    default void prepare(Object bean, String name) {}

    /** Gives back the bean, rewired or replaced if it is part of this stack. */
    Object postProcess(Object bean, String name);

    /** Called once all singletons exist, when Spring has finished configuring its own objects. */
    void finish();

    /** The kinds that run from generated metadata. */
    Set<Kind> servedKinds();

    /** The kinds that may be enforced, by Prevet or by interceptors and sources that the application built. */
    Set<Kind> enforcedKinds();

    /** Why the stack, or part of it, is left to Spring. */
    Set<String> obstacles();
}
