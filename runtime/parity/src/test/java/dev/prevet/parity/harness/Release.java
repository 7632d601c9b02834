package dev.prevet.parity.harness;

import java.util.Arrays;
import org.springframework.security.core.SpringSecurityCoreVersion;

/** The Spring Security that the tests run on. */
public final class Release {
    private static final int[] NUMBERS = Arrays.stream(
                    SpringSecurityCoreVersion.getVersion().split("\\D+", -1))
            .limit(3)
            .mapToInt(Integer::parseInt)
            .toArray();

    public static final int MAJOR = NUMBERS[0];

    private Release() {}

    /** Whether this is the given release or a later one. The minor and the patch may be left out. */
    public static boolean atLeast(int... release) {
        return Arrays.compare(NUMBERS, release) >= 0;
    }
}
