/** Proves that SpEL would use the member that the processor chose, and pass it the same arguments. */
@NullMarked
package dev.prevet.runtime.internal.member;

import org.jspecify.annotations.NullMarked;
