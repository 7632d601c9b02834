/** Says who can call what, as JSON and as a page. */
@NullMarked
package dev.prevet.processor.report;

import org.jspecify.annotations.NullMarked;
