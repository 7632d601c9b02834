/** The annotation processor, and the rounds through which it takes a compilation. */
@NullMarked
package dev.prevet.processor;

import org.jspecify.annotations.NullMarked;
