package dev.prevet.runtime.internal.expression;

import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.verify.Verifier;
import org.jspecify.annotations.Nullable;

/**
 * How one application context has its rules enforced.
 *
 * @param verifier null unless {@code prevet.verify} is on
 */
public record Enforcement(
        Catalog catalog, boolean failClosed, @Nullable Verifier verifier) {}
