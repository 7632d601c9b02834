/** Tells who can call each route of a running application, and fails a test when that widens. */
@NullMarked
package dev.prevet.audit;

import org.jspecify.annotations.NullMarked;
