package dev.prevet.audit.internal.model;

import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Looks a request up among the parts of a route, where a narrower part overrides a wider one. */
public final class Regions {
    private Regions() {}

    /** The values of the narrowest parts that contain the shape. */
    public static <T> List<T> nearest(Map<Shape, T> parts, Shape shape) {
        List<Shape> around =
                parts.keySet().stream().filter(part -> part.contains(shape)).toList();
        return around.stream()
                .filter(part -> around.stream().noneMatch(other -> part.contains(other) && !other.contains(part)))
                .map(part -> Objects.requireNonNull(parts.get(part)))
                .toList();
    }
}
