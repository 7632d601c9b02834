package dev.prevet.parity.harness;

import org.springframework.security.core.SpringSecurityCoreVersion;

/** The Spring Security that the tests run on. */
public final class Release {
    public static final int MAJOR =
            Integer.parseInt(SpringSecurityCoreVersion.getVersion().substring(0, 1));

    private Release() {}
}
