/** Conditions on a caller: their variables, their short form and their text. */
@NullMarked
package dev.prevet.audit.internal.logic;

import org.jspecify.annotations.NullMarked;
