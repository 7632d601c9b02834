/** The ways into an application and who gets in by each, as plain values. Nothing here reads an application. */
@NullMarked
package dev.prevet.audit.internal.model;

import org.jspecify.annotations.NullMarked;
