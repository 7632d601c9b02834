/** The checks that go beyond typing, one small class for each concern, and the analysis that runs them over a type. */
@NullMarked
package dev.prevet.processor.check;

import org.jspecify.annotations.NullMarked;
