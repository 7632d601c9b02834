/**
 * What generated classes call. Applications should not use it: it changes only together with the format version, and
 * only by addition.
 */
@NullMarked
package dev.prevet.runtime.generated;

import org.jspecify.annotations.NullMarked;
