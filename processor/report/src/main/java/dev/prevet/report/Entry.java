package dev.prevet.report;

import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One method in the report, or in an audit one route. The components are the fields of access.json, which
 * docs/access.schema.json describes.
 *
 * @param decidedBy in an audit, the rules that give the condition; otherwise null
 * @param calls in an audit, the secured methods that a handler reaches; otherwise null
 * @param guards in an audit, the guards in code that may still refuse a caller who meets the condition; otherwise null
 */
public record Entry(
        String type,
        String method,
        List<Route> routes,
        List<RuleInForce> rules,
        Access access,
        List<Note> findings,
        Condition condition,
        @Nullable List<String> decidedBy,
        @Nullable List<String> calls,
        @Nullable List<String> guards) {
    /**
     * An HTTP method, or {@code *}, and a path.
     *
     * @param variant what tells it from another route with the same method and path, or null
     */
    public record Route(
            String method, String path, @Nullable String variant) {
        public Route(String method, String path) {
            this(method, path, null);
        }
    }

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
    public record Access(Map<String, String> byAuthority, String otherwise) {
        public static Access of(Condition condition, Collection<String> authorities) {
            Map<String, String> byAuthority = new TreeMap<>();
            authorities.forEach(authority -> byAuthority.put(authority, wordFor(condition.holdsFor(authority))));
            return new Access(byAuthority, wordFor(condition.holdsFor(null)));
        }

        private static String wordFor(@Nullable Boolean verdict) {
            return verdict == null ? "depends" : verdict ? "granted" : "denied";
        }
    }

    /** A finding. */
    public record Note(String check, String level, String message) {}
}
