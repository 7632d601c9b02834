package dev.prevet.audit.internal.model;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/**
 * What stands in the lock for something that the audit does not understand. Both parts are hashes of 64 bits.
 *
 * @param code the application's own code and settings, and the texts that it has given to a library's objects
 * @param settings all the settings of those objects, which can be compared only on one release of Spring Security; empty
 *     text where there are none
 */
public record Fingerprint(String code, String settings) {
    public static String hashOf(String text) {
        try {
            return HexFormat.of()
                    .formatHex(
                            MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8)),
                            0,
                            Long.BYTES);
        } catch (NoSuchAlgorithmException impossible) {
            throw new IllegalStateException(impossible);
        }
    }
}
