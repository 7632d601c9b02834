/** GraphQL fields and STOMP destinations. */
@NullMarked
package dev.prevet.audit.internal.message;

import org.jspecify.annotations.NullMarked;
