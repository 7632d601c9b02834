package dev.prevet.audit.internal.answer;

/**
 * A finding.
 *
 * @param subject the route, matcher or method that it is about
 */
public record Problem(String kind, String subject, String cause) {
    /** What a test passes to accept it. */
    public String id() {
        return kind + " " + subject;
    }
}
