/** Parses an expression with Spring's parser, and turns SpEL's tree into a typed one. It emits no code. */
@NullMarked
package dev.prevet.processor.type;

import org.jspecify.annotations.NullMarked;
