package dev.prevet.scenarios.fingerprints;

import java.io.IOException;
import java.io.InputStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSigner;
import java.security.CodeSource;
import org.jacoco.core.instr.Instrumenter;
import org.jacoco.core.runtime.OfflineInstrumentationAccessGenerator;

/** Puts JaCoCo's probes into classes. */
final class Probes {
    private static final Instrumenter JACOCO = new Instrumenter(new OfflineInstrumentationAccessGenerator());

    private Probes() {}

    /** As the agent does: the loaded classes have probes, and their files have none. */
    static URLClassLoader addedOnLoading(Path classes) throws IOException {
        URL location = classes.toUri().toURL();
        return new URLClassLoader(new URL[] {location}, Probes.class.getClassLoader()) {
            @Override
            protected Class<?> findClass(String name) throws ClassNotFoundException {
                try (InputStream file = Files.newInputStream(classes.resolve(name.replace('.', '/') + ".class"))) {
                    byte[] probed = JACOCO.instrument(file, name);
                    return defineClass(name, probed, 0, probed.length, new CodeSource(location, (CodeSigner[]) null));
                } catch (IOException absent) {
                    throw new ClassNotFoundException(name, absent);
                }
            }
        };
    }
}
