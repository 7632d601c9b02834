/** Runs generated expressions against the expression handler that the application configured. Both stacks use it. */
@NullMarked
package dev.prevet.runtime.internal.evaluation;

import org.jspecify.annotations.NullMarked;
