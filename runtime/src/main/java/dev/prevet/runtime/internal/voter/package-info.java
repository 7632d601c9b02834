/** Serves the voter chain of {@code @EnableGlobalMethodSecurity}. It loads only where that is on the class path. */
@NullMarked
package dev.prevet.runtime.internal.voter;

import org.jspecify.annotations.NullMarked;
