package dev.prevet.audit.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.StringUtils;

/**
 * A set of requests: an HTTP method and a path pattern. The method is the first segment, so that both split alike. This
 * only finds the parts of a route that are worth asking about; Spring's own matchers give the answers.
 */
public record Shape(List<String> segments) {
    public static final String ANY = "*";
    public static final String REST = "**";

    private static final String ANY_METHOD = "ANY";
    private static final Pattern SLASH = Pattern.compile("/(?![^{]*})");
    private static final Pattern VARIABLE = Pattern.compile("\\{[^:{}]+}");
    private static final Pattern TYPED_VARIABLE = Pattern.compile("\\{[\\w-]+:");
    private static final AntPathMatcher GLOBS = new AntPathMatcher();

    /** Thrown where two patterns for one segment may or may not overlap. */
    public static final class Undecided extends RuntimeException {
        Undecided() {
            super(null, null, false, false);
        }
    }

    public static Shape of(@Nullable String method, String pattern) {
        List<String> segments = new ArrayList<>(List.of(method == null || method.equals(ANY_METHOD) ? ANY : method));
        String path = pattern.startsWith("/") ? pattern.substring(1) : pattern;
        segments.addAll(List.of(path.indexOf('}') < 0 ? path.split("/", -1) : SLASH.split(path, -1)));
        return new Shape(List.copyOf(segments));
    }

    public String method() {
        return segments.get(0).equals(ANY) ? ANY_METHOD : segments.get(0);
    }

    public String path() {
        return "/" + String.join("/", segments.subList(1, segments.size()));
    }

    public Shape withMethod(String method) {
        return of(method, path());
    }

    /** The same for patterns that differ only in the names of their variables. */
    public String key() {
        return segments.stream().map(Shape::normal).collect(Collectors.joining("/"));
    }

    private static String normal(String segment) {
        return isRest(segment)
                ? REST
                : segment.indexOf('{') < 0
                        ? segment
                        : VARIABLE.matcher(segment).matches()
                                ? ANY
                                : TYPED_VARIABLE
                                        .matcher(VARIABLE.matcher(segment).replaceAll(ANY))
                                        .replaceAll("{_:");
    }

    public static boolean isLiteral(String segment) {
        return segment.indexOf('*') < 0 && segment.indexOf('{') < 0 && segment.indexOf('?') < 0;
    }

    public static boolean isRest(String segment) {
        return segment.equals(REST) || segment.startsWith("{*");
    }

    /** A segment such as {@code *.css}, which takes some values and not others. */
    public static boolean isPartial(String segment) {
        return !isLiteral(segment) && !isRest(segment) && !normal(segment).equals(ANY);
    }

    public static boolean takes(String pattern, String value) {
        return GLOBS.match(pattern, value);
    }

    /** The number of a variable's segment in a pattern, and a letter if it is not the first there. Empty text if the pattern lacks it. */
    public static String placeOf(String variable, String pattern) {
        Matcher found =
                Pattern.compile("\\{\\*?" + Pattern.quote(variable) + "[:}]").matcher(pattern);
        if (!found.find()) {
            return "";
        }
        String before = pattern.substring(0, found.start());
        int earlier = StringUtils.countOccurrencesOf(before.substring(before.lastIndexOf('/') + 1), "{");
        return StringUtils.countOccurrencesOf(before, "/") + (earlier == 0 ? "" : Character.toString('a' + earlier));
    }

    /** Grows from a shape to any that lies within it. */
    public long narrowness() {
        return segments.stream()
                        .mapToLong(segment -> isRest(segment) ? 0 : isLiteral(segment) ? 4 : isPartial(segment) ? 3 : 2)
                        .sum()
                + (hasRest() ? 0 : 1);
    }

    public boolean hasOneMethod() {
        return isLiteral(segments.get(0));
    }

    public boolean hasLiteralPath() {
        return segments.stream().skip(1).allMatch(Shape::isLiteral);
    }

    public boolean hasRest() {
        return segments.stream().anyMatch(Shape::isRest);
    }

    public boolean hasInnerRest() {
        return segments.subList(0, segments.size() - 1).stream().anyMatch(Shape::isRest);
    }

    public int fixedLength() {
        return (int) segments.stream().filter(segment -> !isRest(segment)).count();
    }

    /** The path up to its first wildcard, ending in a slash. */
    public String prefix() {
        return segments.stream()
                .skip(1)
                .takeWhile(segment -> isLiteral(segment) && !segment.isEmpty())
                .map(segment -> segment + "/")
                .collect(Collectors.joining("", "/", ""));
    }

    /** The ways in which the shape can have exactly so many segments. */
    public List<Shape> withLength(int length) {
        int rest = IntStream.range(0, segments.size())
                .filter(i -> isRest(segments.get(i)))
                .findFirst()
                .orElse(-1);
        if (rest < 0) {
            return segments.size() == length ? List.of(this) : List.of();
        }
        List<Shape> ways = new ArrayList<>();
        for (int count = 0; count <= length - fixedLength(); count++) {
            List<String> filled = new ArrayList<>(segments.subList(0, rest));
            filled.addAll(Collections.nCopies(count, ANY));
            filled.addAll(segments.subList(rest + 1, segments.size()));
            ways.addAll(new Shape(filled).withLength(length));
        }
        return ways;
    }

    /**
     * The requests that both have, in this one's words where they agree.
     *
     * @throws Undecided if that cannot be told
     */
    public List<Shape> meet(Shape other) {
        if (hasRest() && other.hasRest()) {
            if (hasInnerRest() || other.hasInnerRest()) {
                throw new Undecided();
            }
            int length = Math.max(fixedLength(), other.fixedLength());
            return withLength(length).get(0).meet(other.withLength(length).get(0)).stream()
                    .map(head -> new Shape(Stream.concat(head.segments.stream(), Stream.of(REST))
                            .toList()))
                    .toList();
        }
        int length = hasRest() ? other.segments.size() : segments.size();
        List<Shape> common = new ArrayList<>();
        for (Shape one : withLength(length)) {
            for (Shape two : other.withLength(length)) {
                if (IntStream.range(0, length).noneMatch(i -> excludes(one.segments.get(i), two.segments.get(i)))) {
                    common.add(new Shape(IntStream.range(0, length)
                            .mapToObj(i -> narrower(one.segments.get(i), two.segments.get(i)))
                            .toList()));
                }
            }
        }
        return common;
    }

    /** As {@link #meet}, with nothing where that cannot be told. */
    public List<Shape> overlap(Shape other) {
        try {
            return meet(other);
        } catch (Undecided unclear) {
            return List.of();
        }
    }

    private static boolean excludes(String one, String two) {
        if (isLiteral(one) || isLiteral(two)) {
            return !includes(one, two) && !includes(two, one);
        }
        String[] ends = {one.replaceFirst(".*[*?}]", ""), two.replaceFirst(".*[*?}]", "")};
        return !ends[0].endsWith(ends[1]) && !ends[1].endsWith(ends[0]);
    }

    private static String narrower(String one, String two) {
        if (!includes(two, one) && !includes(one, two)) {
            throw new Undecided();
        }
        return includes(two, one) ? one : two;
    }

    private static boolean includes(String pattern, String other) {
        if (isLiteral(pattern)) {
            return pattern.equals(other);
        }
        return isPartial(pattern)
                ? isLiteral(other) ? takes(pattern, other) : normal(pattern).equals(normal(other))
                : !other.isEmpty() || pattern.equals(ANY);
    }

    public boolean contains(Shape other) {
        return key().equals(other.key())
                || other.overlap(this).stream().anyMatch(common -> common.key().equals(other.key()));
    }

    @Override
    public String toString() {
        return method() + " " + path();
    }
}
