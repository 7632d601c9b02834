/** Starts the runtime in an application context, and reports on what it found there. */
@NullMarked
package dev.prevet.runtime.internal.context;

import org.jspecify.annotations.NullMarked;
