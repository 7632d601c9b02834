/** Serves the manager stack of {@code @EnableMethodSecurity}. It loads only on Spring Security 6.5 and later. */
@NullMarked
package dev.prevet.runtime.internal.manager;

import org.jspecify.annotations.NullMarked;
