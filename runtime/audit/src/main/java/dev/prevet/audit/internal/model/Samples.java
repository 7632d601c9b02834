package dev.prevet.audit.internal.model;

import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes a request that lies in a shape, and in no narrower one of the given shapes. */
public final class Samples {
    private static final String FRESH = "x~7";
    public static final List<String> METHODS =
            List.of("GET", "POST", "PUT", "PATCH", "DELETE", "HEAD", "OPTIONS", "TRACE");
    private static final List<String> VALUES = List.of(
            "7391",
            "xq",
            "XQ",
            "7",
            "x",
            "xq7",
            "xq-7",
            "xq.7",
            "73",
            "739",
            "73917391",
            "7391.7",
            "2026-01-07",
            "7391abcd-7391-4391-8391-7391abcd7391");

    private final Set<String> taken = new HashSet<>();
    private final int longest;

    /** The query is empty text for none, and null in a request that stands for those with any query. */
    public record Request(
            String method, String path, @Nullable String query) {
        public Request(String method, String path) {
            this(method, path, null);
        }
    }

    public Samples(Collection<Shape> shapes) {
        shapes.forEach(shape -> taken.addAll(shape.segments()));
        this.longest = shapes.stream().mapToInt(Shape::fixedLength).max().orElse(0);
    }

    public Request of(Shape shape) {
        List<String> segments = shape.hasRest()
                ? shape.withLength(Math.max(longest, shape.fixedLength()) + 1)
                        .get(0)
                        .segments()
                : shape.segments();
        String method = Shape.isLiteral(segments.get(0))
                ? segments.get(0)
                : METHODS.stream()
                        .filter(each -> !taken.contains(each))
                        .findFirst()
                        .orElse("TRACE");
        return new Request(
                method,
                segments.stream()
                        .skip(1)
                        .map(segment -> Objects.requireNonNullElse(valueOf(segment), FRESH))
                        .collect(Collectors.joining("/", "/", "")));
    }

    /** Whether the samples can fall both inside and outside each of the shape's partial segments. */
    public boolean canTellApart(Shape shape) {
        return shape.segments().stream()
                .filter(Shape::isPartial)
                .allMatch(segment -> valueOf(segment) != null && !Shape.takes(segment, FRESH));
    }

    private @Nullable String valueOf(String segment) {
        if (!Shape.isPartial(segment)) {
            return Shape.isLiteral(segment) ? segment : FRESH;
        }
        Stream<String> filled = Stream.concat(Stream.of(FRESH), VALUES.stream())
                .map(value -> segment.replaceAll("\\{.*}|\\*", value).replace('?', 'x'));
        return Stream.concat(
                        filled,
                        Arrays.stream(segment.replaceFirst("^\\{\\w+:", "").split("\\W+", -1)))
                .filter(value -> !value.isEmpty() && !taken.contains(value) && Shape.takes(segment, value))
                .findFirst()
                .orElse(null);
    }
}
