/** Finds likely holes, by holding each entry point against the conventions of its siblings. */
@NullMarked
package dev.prevet.audit.internal.holes;

import org.jspecify.annotations.NullMarked;
