package dev.prevet.audit;

import dev.prevet.audit.internal.logic.Escapes;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A finding or a likely hole, as a value that a test can filter, and pass to {@link AccessAudit#accepting(Collection)}. */
public final class Finding {
    private final String id;
    private final List<String> subjects;
    private final String message;

    Finding(String id, List<String> subjects, String message) {
        this.id = id;
        this.subjects = List.copyOf(subjects);
        this.message = message;
    }

    /** Its first line, by which it is accepted, such as {@code missing-rule GET /claims/{id}}. */
    public String id() {
        return id;
    }

    /** The first word of its id, such as {@code missing-rule}. */
    public String kind() {
        return id.substring(0, id.indexOf(' '));
    }

    /** The routes, patterns or methods that it is about. */
    public List<String> subjects() {
        return subjects;
    }

    /** What is wrong and what to do, for a person. The wording may change in any release. */
    public String message() {
        return message;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Finding that && id.equals(that.id) && message.equals(that.message);
    }

    @Override
    public int hashCode() {
        return id.hashCode();
    }

    @Override
    public String toString() {
        return Escapes.escape(id, "") + "\n    " + message.replace("\n", "\n    ");
    }
}
