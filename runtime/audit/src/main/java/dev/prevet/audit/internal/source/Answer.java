package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.model.Row;
import org.jspecify.annotations.Nullable;

/**
 * A row, with what the report shows beside it.
 *
 * @param type the class of the method or of the handler
 * @param guard null for a handler that is no method
 * @param urlRule the matcher of the URL rule that decides, or empty text
 */
public record Answer(Row row, Class<?> type, @Nullable Guard guard, String urlRule) {}
