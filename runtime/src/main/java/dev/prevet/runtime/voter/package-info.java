/** For applications that build their own {@code MethodSecurityInterceptor}. */
@NullMarked
package dev.prevet.runtime.voter;

import org.jspecify.annotations.NullMarked;
