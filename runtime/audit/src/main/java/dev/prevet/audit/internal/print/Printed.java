package dev.prevet.audit.internal.print;

import dev.prevet.audit.internal.model.Fingerprint;

/**
 * The fingerprint of an object or a method, and what the application's code in it may do.
 *
 * @param hasOwnCode whether any of the application's code is in it
 */
public record Printed(Fingerprint fingerprint, Traits traits, boolean hasOwnCode) {}
