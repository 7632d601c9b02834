package dev.prevet.processor.report;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One method in the report. It holds no element, so it outlives a round. The components are the fields of access.json,
 * which docs/access.schema.json describes.
 */
public record Entry(
        String type, String method, List<Route> routes, List<RuleInForce> rules, Access access, List<Note> findings) {
    /** An HTTP method, or {@code *}, and a path. */
    public record Route(String method, String path) {}

    /** A rule, the stacks on which it holds, and how it runs. */
    public record RuleInForce(
            String annotation,
            List<String> values,
            List<String> stacks,
            Origin origin,
            List<String> authorities,
            List<String> beans,
            String runsAs,
            @Nullable String reason) {}

    /** Where a rule is declared. */
    public record Origin(
            String kind, String declaredOn, @Nullable String metaAnnotation) {}

    /** What an authenticated caller gets who has just one authority: one that is listed, or any other. */
    public record Access(Map<String, String> byAuthority, String otherwise) {}

    /** A finding. */
    public record Note(String check, String level, String message) {}
}
