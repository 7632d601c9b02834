package dev.prevet.audit.internal.web;

import org.jspecify.annotations.Nullable;

/**
 * A handler that is a servlet, a filter or a whole handler mapping.
 *
 * @param code what runs, or null where a stage of the way has its fingerprint
 * @param settings what it is told besides, as text
 * @param beforeRules whether it answers before any URL rule is asked
 */
record Served(@Nullable Object code, String settings, boolean beforeRules) {}
