/** The rules that are really enforced on the methods of beans, and the calls that reach them. */
@NullMarked
package dev.prevet.audit.internal.method;

import org.jspecify.annotations.NullMarked;
