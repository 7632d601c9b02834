/** Questions about Java types and annotations, asked of {@code javax.lang.model} alone. It knows nothing of rules. */
@NullMarked
package dev.prevet.processor.model;

import org.jspecify.annotations.NullMarked;
