/** The lock file, and how two sets of answers compare. */
@NullMarked
package dev.prevet.audit.internal.lock;

import org.jspecify.annotations.NullMarked;
