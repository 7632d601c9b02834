/** {@code prevet.verify}: compares generated metadata and code with what Spring itself finds and decides. */
@NullMarked
package dev.prevet.runtime.internal.verify;

import org.jspecify.annotations.NullMarked;
