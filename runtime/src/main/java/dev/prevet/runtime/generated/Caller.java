package dev.prevet.runtime.generated;

import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/**
 * One call of a secured method, as an expression sees it. Each method behaves as the SpEL that it is named after, and
 * fails as that would: a property wraps what its getter throws, while a function passes unchecked exceptions on.
 */
public interface Caller {
    /** {@code #p0}, {@code #p1} and so on. */
    @Nullable
    Object argument(int index);

    @Nullable
    Object returnObject();

    /** The property {@code filterObject}, given the element that the filter is at. */
    @Nullable
    Object filterObject(@Nullable Object element);

    /** The property {@code this}: the object whose method is called. */
    @Nullable
    Object target();

    /** {@code #root}. */
    Object root();

    /** {@code @name}. */
    @Nullable
    Object bean(String name);

    Authentication authentication();

    Authentication getAuthentication();

    /** {@code authentication.name}. A filter reads it once for all its elements. */
    @Nullable
    String name();

    @Nullable
    Object principal();

    @Nullable
    Object getPrincipal();

    boolean hasRole(@Nullable String role);

    boolean hasAnyRole(@Nullable String... roles);

    boolean hasAuthority(@Nullable String authority);

    boolean hasAnyAuthority(@Nullable String... authorities);

    boolean hasPermission(@Nullable Object target, @Nullable Object permission);

    boolean hasPermission(@Nullable Object targetId, @Nullable String targetType, @Nullable Object permission);

    boolean permitAll();

    boolean denyAll();

    boolean anonymous();

    boolean isAnonymous();

    boolean authenticated();

    boolean isAuthenticated();

    boolean rememberMe();

    boolean isRememberMe();

    boolean fullyAuthenticated();

    boolean isFullyAuthenticated();

    /** Has SpEL evaluate a node of the rule's own tree, by its number among the rule's {@code spelPart}s. */
    @Nullable
    Object spelPart(int number);

    /** Has SpEL evaluate a piece of the rule's text. Only format 1 asks this. */
    @Nullable
    Object spel(String fragment);

    /** Has SpEL evaluate {@code target.property}. Only format 1 asks this and the next three. */
    @Nullable
    Object spelProperty(@Nullable Object target, String property);

    /** Has SpEL evaluate {@code target?.property}. */
    @Nullable
    Object spelPropertyOrNull(@Nullable Object target, String property);

    /** Has SpEL evaluate {@code target.method(arguments)}. */
    @Nullable
    Object spelCall(@Nullable Object target, String method, @Nullable Object... arguments);

    /** Has SpEL evaluate {@code target?.method(arguments)}. */
    @Nullable
    Object spelCallOrNull(@Nullable Object target, String method, @Nullable Object... arguments);
}
