package dev.prevet.processor.read;

import dev.prevet.processor.model.Model;
import dev.prevet.processor.model.Spring;
import dev.prevet.runtime.internal.shared.Release;
import java.io.File;
import java.io.IOException;
import java.net.JarURLConnection;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.Objects;
import java.util.jar.Attributes;
import java.util.jar.JarFile;
import java.util.jar.Manifest;
import javax.annotation.processing.Filer;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;

/**
 * The Spring Security on the class path.
 *
 * @param version null where its jar cannot be found, as on the module path
 */
public record InstalledRelease(@Nullable String version, Release release) {
    public static boolean isPresent(Model model) {
        return model.find(Spring.AUTHENTICATION) != null;
    }

    public static boolean isSecurity5(Model model) {
        return isPresent(model) && !Release.readsJakarta(name -> model.find(name) != null);
    }

    /** Before Framework 7, an attribute overrides that of its name on a meta-annotation, unless the name is {@code value}. */
    static boolean overridesAttributesByName(Model model) {
        return model.find(Spring.framework("core.retry.RetryTemplate")) == null;
    }

    /** A merged jar has the application's manifest, and the runtime serves none of it either. */
    public static InstalledRelease find(Filer filer, Model model) {
        try {
            URI file = filer.getResource(StandardLocation.CLASS_PATH, Spring.security("core"), "Authentication.class")
                    .toUri();
            if (file.toURL().openConnection() instanceof JarURLConnection connection) {
                try (JarFile jar =
                        new JarFile(new File(connection.getJarFileURL().toURI()))) {
                    Manifest manifest = jar.getManifest();
                    Attributes main = manifest == null ? new Attributes() : manifest.getMainAttributes();
                    String version = "spring-security-core".equals(main.getValue(Attributes.Name.IMPLEMENTATION_TITLE))
                            ? main.getValue(Attributes.Name.IMPLEMENTATION_VERSION)
                            : null;
                    return new InstalledRelease(
                            Objects.requireNonNullElse(version, "(version unknown)"),
                            version == null ? Release.UNKNOWN : Release.of(version));
                }
            }
        } catch (IOException | URISyntaxException | RuntimeException unreadable) {
            // The classes tell enough.
        }
        return new InstalledRelease(null, Release.byClasses(name -> model.find(name) != null));
    }

    /** Why no generated code runs on the stack, or null if it does. */
    public @Nullable String obstacleOn(Stack stack) {
        return (stack == Stack.VOTER_CHAIN ? release.servesVoterChain() : release.servesManagerStack())
                ? null
                : "Prevet does not serve "
                        + (stack == Stack.VOTER_CHAIN ? "@EnableGlobalMethodSecurity" : "@EnableMethodSecurity")
                        + " on " + (version == null ? "this Spring Security" : "Spring Security " + version);
    }
}
