/** Works out which rules apply to which method of a type, on each stack, as Spring's lookups would. */
@NullMarked
package dev.prevet.processor.resolve;

import org.jspecify.annotations.NullMarked;
