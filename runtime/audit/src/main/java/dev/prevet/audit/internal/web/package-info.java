/** Routes, filter chains and URL rules. */
@NullMarked
package dev.prevet.audit.internal.web;

import org.jspecify.annotations.NullMarked;
