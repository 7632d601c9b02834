/**
 * The handler, parser, expressions and context that Spring's own code holds, and that run generated code in SpEL's place.
 *
 * <p>A {@code RuleExpression} takes one of three ways, and chooses before anything is evaluated:
 *
 * <ol>
 *   <li>Generated code on a {@code StockCaller}, which answers from the settings of Spring's own handler.
 *   <li>Generated code on a {@code RootCaller}, which asks the root of a context that the handler built.
 *   <li>SpEL, on that context.
 * </ol>
 */
@NullMarked
package dev.prevet.runtime.internal.expression;

import org.jspecify.annotations.NullMarked;
