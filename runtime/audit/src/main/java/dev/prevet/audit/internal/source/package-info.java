/** What each source of entry points gives the audit, and the source that lists secured methods. */
@NullMarked
package dev.prevet.audit.internal.source;

import org.jspecify.annotations.NullMarked;
