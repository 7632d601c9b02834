/** What generated code asks about the caller and the call: answered from the handler's settings, or by a real root. */
@NullMarked
package dev.prevet.runtime.internal.caller;

import org.jspecify.annotations.NullMarked;
