/** Turns Prevet's runtime on. Under Spring Boot the dependency alone does that. */
@NullMarked
package dev.prevet.runtime;

import org.jspecify.annotations.NullMarked;
