/** Proves that a handler, parser, context or root is Spring's own, and reads the settings of one that is. */
@NullMarked
package dev.prevet.runtime.internal.stock;

import org.jspecify.annotations.NullMarked;
