/** What the two stacks have in common when they are wired into an application context. */
@NullMarked
package dev.prevet.runtime.internal.wiring;

import org.jspecify.annotations.NullMarked;
