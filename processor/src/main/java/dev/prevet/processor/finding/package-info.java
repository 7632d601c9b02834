/** The catalogue of checks and messages, and how a finding gets its level and its text. */
@NullMarked
package dev.prevet.processor.finding;

import org.jspecify.annotations.NullMarked;
