package dev.prevet.audit.internal.model;

import java.util.List;

/**
 * All that a lock holds.
 *
 * @param release the major and minor version of Spring Security; empty text in format 1
 */
public record Lock(int format, List<String> profiles, String release, List<Row> rows, List<Decider> deciders) {
    /** The format that is written. */
    public static final int FORMAT = 2;

    public Lock withRows(List<Row> others) {
        return new Lock(format, profiles, release, others, deciders);
    }
}
