/** Reads Spring Security's managers, voters and expressions as conditions. */
@NullMarked
package dev.prevet.audit.internal.spring;

import org.jspecify.annotations.NullMarked;
