/** What the runtime knows of the Spring Security in use: its release, and the private state that it borrows. */
@NullMarked
package dev.prevet.runtime.internal.spring;

import org.jspecify.annotations.NullMarked;
