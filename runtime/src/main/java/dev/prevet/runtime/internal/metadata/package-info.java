/** Finds the generated metadata of a class, proves that it is current, and answers which rules a method has. */
@NullMarked
package dev.prevet.runtime.internal.metadata;

import org.jspecify.annotations.NullMarked;
