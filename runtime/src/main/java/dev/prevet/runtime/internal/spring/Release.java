package dev.prevet.runtime.internal.spring;

import java.lang.module.ModuleDescriptor;
import org.springframework.security.core.Authentication;

/** The Spring Security releases whose behaviour the runtime mirrors. */
public enum Release {
    V5_7,
    V6_5,
    V7,
    UNKNOWN;

    public static final String VERSION = version();
    public static final Release CURRENT = of(VERSION);

    static Release of(String version) {
        if (version.startsWith("5.7.")) {
            return V5_7;
        }
        if (version.startsWith("6.5.")) {
            return V6_5;
        }
        return version.startsWith("7.") ? V7 : UNKNOWN;
    }

    private static String version() {
        String fromManifest = Authentication.class.getPackage().getImplementationVersion();
        if (fromManifest != null) {
            return fromManifest;
        }
        // Packages of a named module carry no manifest data.
        ModuleDescriptor module = Authentication.class.getModule().getDescriptor();
        return module == null ? "unknown" : module.rawVersion().orElse("unknown");
    }
}
