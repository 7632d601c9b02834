package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Fixture;
import java.io.File;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Supplier;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Opcodes;
import org.springframework.security.core.SpringSecurityCoreVersion;
import org.springframework.util.ClassUtils;

/** Spring Security's classes in another jar than their own, or with a field that Prevet does not know. */
class RepackedSpringIT {
    private static final String VERSION = SpringSecurityCoreVersion.getVersion();
    private static final Fixture FIXTURE = Fixture.of("""
            public class Till {
                @DenyAll public String never() { return ""; }
                @PreAuthorize("T(fixture.Till).asker()") public String asked() { return asker; }
                static String asker;
                public static boolean asker() {
                    asker = Arrays.toString(new Throwable().getStackTrace()).contains("_SecurityMetadata") ? "Prevet" : "SpEL";
                    return true;
                }
            }""", """
            @dev.prevet.runtime.EnablePrevet
            @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity(jsr250Enabled = true)
            public class Main implements java.util.function.Supplier<String> {
                public String get() {
                    try (var context = new org.springframework.context.annotation.AnnotationConfigApplicationContext(Main.class, Till.class)) {
                        String asker = context.getBean(Till.class).asked();
                        try {
                            return asker + " grants" + context.getBean(Till.class).never();
                        } catch (org.springframework.security.access.AccessDeniedException denied) {
                            return asker + " denies";
                        }
                    }
                }
            }""");

    @TempDir
    Path directory;

    @Test
    void faithfulCopyIsServed() throws Exception {
        assertThat(run("spring-security-core", VERSION, "")).isEqualTo("Prevet denies");
    }

    @Test
    void versionOfTheApplicationIsNotTakenForSprings() throws Exception {
        assertThat(run("shop", "5.7.2", "")).isEqualTo("SpEL denies");
        assertThat(run("shop", VERSION, "")).isEqualTo("SpEL denies");
    }

    @Test
    void fieldThatSpringAddsLeavesItInCharge() throws Exception {
        assertThat(run("spring-security-core", VERSION, "DefaultMethodSecurityExpressionHandler.class"))
                .isEqualTo("SpEL denies");
    }

    /** Runs the fixture with spring-security-core under the given manifest, and with one more field in the named class. */
    private String run(String title, String version, String widened) throws Exception {
        List<URL> path =
                new ArrayList<>(List.of(FIXTURE.file("").getParent().toUri().toURL()));
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            boolean core = Path.of(entry).getFileName().toString().startsWith("spring-security-core-");
            path.add((core ? repack(entry, title, version, widened) : Path.of(entry))
                    .toUri()
                    .toURL());
        }
        try (URLClassLoader loader =
                new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            ClassLoader before = ClassUtils.overrideThreadContextClassLoader(loader);
            try {
                return (String) ((Supplier<?>) loader.loadClass("fixture.Main")
                                .getConstructor()
                                .newInstance())
                        .get();
            } finally {
                ClassUtils.overrideThreadContextClassLoader(before);
            }
        }
    }

    private Path repack(String jar, String title, String version, String widened) throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_TITLE, title);
        manifest.getMainAttributes().put(Attributes.Name.IMPLEMENTATION_VERSION, version);
        Path copy = Files.createTempFile(directory, "repacked", ".jar");
        try (JarFile in = new JarFile(jar);
                JarOutputStream out = new JarOutputStream(Files.newOutputStream(copy), manifest)) {
            for (JarEntry entry : Collections.list(in.entries())) {
                if (!entry.getName().equals(JarFile.MANIFEST_NAME)) {
                    byte[] bytes = in.getInputStream(entry).readAllBytes();
                    out.putNextEntry(new JarEntry(entry.getName()));
                    out.write(
                            !widened.isEmpty() && entry.getName().endsWith(widened) ? withAnotherField(bytes) : bytes);
                }
            }
        }
        return copy;
    }

    private static byte[] withAnotherField(byte[] bytes) {
        ClassWriter writer = new ClassWriter(0);
        new ClassReader(bytes).accept(writer, 0);
        writer.visitField(Opcodes.ACC_PRIVATE, "lockedDown", "Z", null, null).visitEnd();
        return writer.toByteArray();
    }
}
