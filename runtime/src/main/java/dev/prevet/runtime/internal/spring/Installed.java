package dev.prevet.runtime.internal.spring;

import dev.prevet.runtime.internal.shared.Release;
import java.io.IOException;
import java.lang.module.ModuleDescriptor;
import java.net.JarURLConnection;
import java.net.URL;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.Manifest;
import org.jspecify.annotations.Nullable;
import org.springframework.security.core.Authentication;

/** The Spring Security on the class path. */
public final class Installed {
    private static final String UNKNOWN = "(version unknown)";

    public static final String VERSION = versionOf(Authentication.class, "spring-security-core");

    public static final Release RELEASE = release();

    /** The package of the JSR-250 annotations that Spring reads, with its last dot. */
    public static final String JSR250 =
            (Release.readsJakarta(Installed::has) ? "jakarta" : "javax") + ".annotation.security.";

    private Installed() {}

    public static boolean has(String className) {
        return find(className) != null;
    }

    static @Nullable Class<?> find(String className) {
        try {
            return Class.forName(className, false, Installed.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError absent) {
            return null;
        }
    }

    /** Jars of different releases were never tested together. */
    private static Release release() {
        Release core = Release.of(VERSION);
        Class<?> config = find(Hidden.SECURITY + "config.annotation.method.configuration.EnableGlobalMethodSecurity");
        return config == null || Release.of(versionOf(config, "spring-security-config")) == core
                ? core
                : Release.UNKNOWN;
    }

    /** In a merged jar the manifest is the application's, so a version counts only beside the artifact's own name. */
    static String versionOf(Class<?> type, String artifact) {
        ModuleDescriptor module = type.getModule().getDescriptor();
        if (module != null) {
            return module.name().equals(artifact.replace('-', '.'))
                    ? module.rawVersion().orElse(UNKNOWN)
                    : UNKNOWN;
        }
        Package home = type.getPackage();
        return artifact.equals(home.getImplementationTitle())
                ? Objects.requireNonNullElse(home.getImplementationVersion(), UNKNOWN)
                : versionInJarOf(type, artifact);
    }

    /** A package has the manifest of its first class, and Spring AOT puts classes of the application's into Spring's. */
    private static String versionInJarOf(Class<?> type, String artifact) {
        URL file = type.getResource(type.getSimpleName() + ".class");
        try {
            Manifest manifest =
                    file != null && file.openConnection() instanceof JarURLConnection jar ? jar.getManifest() : null;
            Attributes main = manifest == null ? new Attributes() : manifest.getMainAttributes();
            return artifact.equals(main.getValue(Attributes.Name.IMPLEMENTATION_TITLE))
                    ? Objects.requireNonNullElse(main.getValue(Attributes.Name.IMPLEMENTATION_VERSION), UNKNOWN)
                    : UNKNOWN;
        } catch (IOException unreadable) {
            return UNKNOWN;
        }
    }
}
