package dev.prevet.report;

import java.util.List;

/**
 * What an audit's report says besides its entries.
 *
 * @param coverage how many of the entry points' conditions are known, as a sentence
 * @param unseen what takes part in decisions, and is not understood
 */
public record Audit(
        String application,
        List<String> profiles,
        String prevetVersion,
        String coverage,
        List<String> unseen,
        List<LikelyHole> likelyHoles) {
    /** Entry points that may be weaker than they should be. */
    public record LikelyHole(
            String id,
            List<String> entryPoints,
            String reason,
            String callers,
            List<Sibling> siblings,
            String fix,
            String ifMeant) {}

    /** An entry point that shows the convention. */
    public record Sibling(String entryPoint, String demands) {}
}
