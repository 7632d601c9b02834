/** The model and the page of the access report. The processor and the audit each hold a relocated copy. */
@NullMarked
package dev.prevet.report;

import org.jspecify.annotations.NullMarked;
