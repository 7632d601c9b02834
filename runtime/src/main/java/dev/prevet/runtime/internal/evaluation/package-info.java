/**
 * Runs a rule's generated code for one call, where that is proved to give Spring's answer.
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
package dev.prevet.runtime.internal.evaluation;

import org.jspecify.annotations.NullMarked;
