/** Runs the generated code of a filter over a collection, an array or a map. */
@NullMarked
package dev.prevet.runtime.internal.filter;

import org.jspecify.annotations.NullMarked;
