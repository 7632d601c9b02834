package dev.prevet.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is published. */
class ArtifactsIT {
    @ParameterizedTest
    @CsvSource({"processor, PrevetProcessor", "runtime, EnablePrevet", "runtime/audit, AccessAudit"})
    void jarHasAModuleNameSourcesJavadocAndNothingForeign(String module, String type) throws IOException {
        String artifact = module.substring(module.indexOf('/') + 1);
        String base = "../../" + module + "/target/prevet-" + artifact + "-0.2.0";
        try (JarFile jar = new JarFile(base + ".jar");
                JarFile sources = new JarFile(base + "-sources.jar");
                JarFile javadoc = new JarFile(base + "-javadoc.jar")) {
            assertThat(jar.getManifest().getMainAttributes().getValue("Automatic-Module-Name"))
                    .isEqualTo("dev.prevet." + artifact);
            assertThat(jar.stream().map(JarEntry::getName).filter(name -> name.endsWith(".class")))
                    .allMatch(name -> name.startsWith("dev/prevet/" + artifact + "/"));
            assertThat(sources.getEntry("dev/prevet/" + artifact + "/" + type + ".java"))
                    .isNotNull();
            assertThat(javadoc.stream().map(JarEntry::getName)).anyMatch(name -> name.endsWith("/" + type + ".html"));
        }
    }

    @Test
    void installedProcessorBringsNoDependency() throws IOException {
        Path pom = Path.of(
                System.getProperty("maven.repository"), "dev/prevet/prevet-processor/0.2.0/prevet-processor-0.2.0.pom");

        assertThat(Files.readString(pom))
                .contains("<artifactId>prevet-processor</artifactId>")
                .doesNotContain("<artifactId>spring-expression", "<artifactId>logicng");
    }
}
