/** What an audit finds, as plain records. */
@NullMarked
package dev.prevet.audit.internal.answer;

import org.jspecify.annotations.NullMarked;
