/** What a rule means, as logic. The checks and the report all read rules through it. */
@NullMarked
package dev.prevet.processor.logic;

import org.jspecify.annotations.NullMarked;
