/**
 * What the processor and the runtime must decide alike. The processor's jar holds a relocated copy, so this package
 * uses the JDK alone, and has no constant that starts with Spring's package name.
 */
@NullMarked
package dev.prevet.runtime.internal.shared;

import org.jspecify.annotations.NullMarked;
