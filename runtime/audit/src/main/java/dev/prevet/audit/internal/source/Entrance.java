package dev.prevet.audit.internal.source;

import dev.prevet.audit.internal.model.Shape;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;

/**
 * What a request meets before its handler.
 *
 * @param rule the matcher of the URL rule that decides, or empty text
 * @param demand whom that rule admits; null where there is none
 * @param catchAll whether it is decided by a rule for any request, or by none
 * @param patterns those of that rule which match it, or else those of its chain
 * @param deciding the filters and interceptors that may refuse or answer
 */
public record Entrance(
        String rule, @Nullable Formula demand, boolean catchAll, List<Shape> patterns, List<String> deciding) {
    public static final Entrance NONE = new Entrance("", null, true, List.of(), List.of());
}
