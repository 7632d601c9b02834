package dev.prevet.runtime.internal.shared;

import java.util.List;
import java.util.stream.Stream;

/** Jersey, Vaadin and Hilla read JSR-250 annotations themselves, with Spring's support for them off. */
public final class OtherGuards {
    private static final List<String> PACKAGES = List.of("jakarta.ws.rs.", "javax.ws.rs.", "com.vaadin.", "dev.hilla.");

    private OtherGuards() {}

    /**
     * Whether one of them guards a class.
     *
     * @param marks the names of its supertypes, and of the annotations on all those types and their methods
     */
    public static boolean guard(Stream<String> marks) {
        return marks.anyMatch(name -> PACKAGES.stream().anyMatch(name::startsWith));
    }
}
