package dev.prevet.audit.internal.model;

import java.util.Locale;

/** Something that takes part in a decision and is known only by its fingerprint. Other lines of the lock refer to it by name. */
public record Decider(Kind kind, String name, Fingerprint fingerprint) {
    /** Its line starts with this word. */
    public enum Kind {
        CHECKER,
        MANAGER,
        MATCHER,
        FILTER,
        INTERCEPTOR,
        HANDLER,
        ASPECT,
        GUARD,
        CALLBACK,
        LOGIN,
        SETTING;

        public String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Whether no other line refers to it, so that its own coming and going is a change. */
        public boolean standsAlone() {
            return this == CALLBACK || this == LOGIN || this == SETTING;
        }
    }

    public String title() {
        return kind.word() + " " + name;
    }
}
