package dev.prevet.audit.internal.web;

import dev.prevet.audit.internal.model.Shape;

/**
 * One method and path pattern of a handler.
 *
 * @param narrowedBy its conditions on parameters, headers, media types and versions, or empty text
 * @param handler a {@code HandlerMethod}, or any other kind of handler
 * @param takesTrailingSlash whether its mapping also serves the path with a slash at the end
 */
public record Route(Shape shape, String narrowedBy, Object handler, boolean takesTrailingSlash) {}
