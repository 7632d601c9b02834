/** The base of generated classes where the voter chain is on the class path. Only generated code extends it. */
@NullMarked
package dev.prevet.runtime.generated.voter;

import org.jspecify.annotations.NullMarked;
