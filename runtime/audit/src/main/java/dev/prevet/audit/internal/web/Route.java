package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Shape;
import java.util.List;
import java.util.stream.Stream;

/**
 * One method and path pattern of a handler.
 *
 * @param narrowedBy its conditions on parameters, headers, media types and versions as Spring writes them, or empty text
 * @param conditions those that always stand on its line, or else what kind of handler it is
 * @param media those on media types, which stand on its line only to tell it from another handler
 * @param handler a {@code HandlerMethod}, or any other kind of handler
 */
record Route(
        Shape shape, String narrowedBy, List<String> conditions, List<String> media, Object handler, Mapping mapping) {
    /**
     * What the routes of one handler mapping share.
     *
     * @param stages its interceptors
     * @param takesTrailingSlash whether it also serves a path with a slash at the end
     * @param ignoresCase whether it also serves a path in other letters
     * @param takesSuffix whether it also serves a path with any extension
     */
    record Mapping(List<Stage> stages, boolean takesTrailingSlash, boolean ignoresCase, boolean takesSuffix) {
        static final Mapping NONE = new Mapping(List.of(), false, false, false);

        Mapping with(List<Stage> more) {
            return new Mapping(
                    Stream.concat(stages.stream(), more.stream()).toList(),
                    takesTrailingSlash,
                    ignoresCase,
                    takesSuffix);
        }
    }

    static Route of(Shape shape, Object handler, Mapping mapping) {
        return new Route(shape, "", List.of(), List.of(), handler, mapping);
    }

    /** Something other than Spring MVC's own handlers, which the text names. */
    static Route served(Shape shape, String by, Object handler, Mapping mapping) {
        return new Route(shape, by, List.of(by), List.of(), handler, mapping);
    }

    boolean takesTrailingSlash() {
        return mapping.takesTrailingSlash;
    }
}
