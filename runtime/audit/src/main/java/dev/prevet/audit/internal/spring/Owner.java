package dev.prevet.audit.internal.spring;

import org.jspecify.annotations.Nullable;

/**
 * A class of Spring's that declares a field, in some releases.
 *
 * @param end the first release without the field, or null
 */
record Owner(String name, Release first, @Nullable Release end) {
    static Owner framework(String name) {
        return new Owner("org.springframework." + name, Release.V5_7, null);
    }

    static Owner security(String name) {
        return framework("security." + name);
    }

    Owner since(Release release) {
        return new Owner(name, release, end);
    }

    Owner before(Release release) {
        return new Owner(name, first, release);
    }

    boolean hasItNow() {
        return first.isReached() && (end == null || !end.isReached());
    }
}
