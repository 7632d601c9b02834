package dev.prevet.processor.finding;

import java.util.Collection;
import java.util.Locale;
import java.util.TreeSet;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import org.jspecify.annotations.Nullable;

/** "Did you mean". */
public final class Suggestions {
    private Suggestions() {}

    /** The candidate that a slip of the keyboard could have turned into the word. */
    public static @Nullable String nearest(String word, Collection<String> candidates) {
        return within(word.length() < 3 ? 1 : word.length() < 6 ? 2 : 3, word, candidates);
    }

    /** As {@link #nearest}, but so near that the word is unlikely to be meant. */
    public static @Nullable String nearMiss(String word, Collection<String> candidates) {
        return word.length() < 4 ? null : within(word.length() < 9 ? 1 : 2, word, candidates);
    }

    /**
     * Whether the word is one edit from a candidate, and not its plural or a numbered form, which people do mean. Two edits
     * already make another word, such as {@code updatedBy} of {@code updatedAt}.
     */
    public static boolean isSlip(String word, Collection<String> candidates) {
        String near = word.length() < 4 ? null : within(1, word, candidates);
        return near != null && !stemOf(near).equals(stemOf(word));
    }

    private static String stemOf(String name) {
        return name.replaceFirst("(s|\\d+)$", "");
    }

    /** The question, with the nearest candidate between the affixes, or null if none is near. */
    public static @Nullable String didYouMean(String word, Collection<String> candidates, String before, String after) {
        String nearest = nearest(word, candidates);
        return nearest == null ? null : "Did you mean " + before + nearest + after + "?";
    }

    private static @Nullable String within(int edits, String word, Collection<String> candidates) {
        DamerauLevenshteinDistance distance = new DamerauLevenshteinDistance(edits);
        String best = null;
        int least = Integer.MAX_VALUE;
        for (String candidate : new TreeSet<>(candidates)) {
            int apart = distance.apply(word.toLowerCase(Locale.ROOT), candidate.toLowerCase(Locale.ROOT));
            if (apart >= 0 && apart < least && apart < candidate.length() && !candidate.equals(word)) {
                best = candidate;
                least = apart;
            }
        }
        return best;
    }
}
