/** The beans of a context, as they would be in production. */
@NullMarked
package dev.prevet.audit.internal.beans;

import org.jspecify.annotations.NullMarked;
