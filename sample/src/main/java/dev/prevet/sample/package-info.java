/** A small order service. It has URL rules in front, and method rules behind them. */
@NullMarked
package dev.prevet.sample;

import org.jspecify.annotations.NullMarked;
