package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.method.Guard;
import dev.prevet.audit.internal.method.Handler;
import dev.prevet.audit.internal.model.Row;
import org.jspecify.annotations.Nullable;

/**
 * A row, with what the report and the search for holes need beside it.
 *
 * @param type the class of the method or of the handler
 * @param guard null for a handler that is no method
 * @param handler null for a secured method or a dispatch
 */
public record Answer(
        Row row,
        Class<?> type,
        @Nullable Guard guard,
        @Nullable Handler handler,
        Entrance entrance) {
    public static Answer of(Row row, Handler handler, Entrance entrance) {
        return new Answer(row, handler.type(), handler.guard(), handler, entrance);
    }

    public Answer with(Row other) {
        return new Answer(other, type, guard, handler, entrance);
    }
}
