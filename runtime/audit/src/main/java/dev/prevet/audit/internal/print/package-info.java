/** Fingerprints of code and settings. */
@NullMarked
package dev.prevet.audit.internal.print;

import org.jspecify.annotations.NullMarked;
