/** Turns typed expressions and resolved rules into a Java class. It resolves no member. The output is Java 8. */
@NullMarked
package dev.prevet.processor.generate;

import org.jspecify.annotations.NullMarked;
