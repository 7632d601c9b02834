package dev.prevet.audit.internal.holes;

import dev.prevet.audit.internal.print.Conduct;

/**
 * A guard in code, an aspect or an interceptor that looks at the caller of one entry point.
 *
 * @param inputs the values of the request that it reads, as a lock names them
 * @param isAdvice whether it is an aspect or an interceptor, which is given the whole call
 */
record Barrier(String name, String inputs, boolean isAdvice, Conduct conduct) {
    /** A function is given the whole request, which a lock calls its input. */
    boolean reads(Id id) {
        return isAdvice || inputs.contains(id.source()) || inputs.contains("input");
    }

    /** Whether it keeps some callers from the whole entry point, and not only from some records. */
    boolean isRule() {
        return conduct == Conduct.REFUSES && !inputs.contains("#");
    }
}
