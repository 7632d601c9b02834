package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import javax.tools.JavaFileObject;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a compilation knows of classes that it sees only as class files. */
class OtherModulesTest {
    @TempDir
    Path library;

    private void compileLibrary(Compilation compilation) throws IOException {
        for (JavaFileObject file : compilation.generatedFiles()) {
            String path = file.toUri().getPath();
            if (path.startsWith("/CLASS_OUTPUT/")) {
                Path target = library.resolve(path.substring("/CLASS_OUTPUT/".length()));
                Files.createDirectories(target.getParent());
                try (InputStream in = file.openInputStream()) {
                    Files.copy(in, target, StandardCopyOption.REPLACE_EXISTING);
                }
            }
        }
    }

    private Compilation compileUser(String source) {
        List<File> classPath = new ArrayList<>(Compilations.classPath());
        classPath.add(library.toFile());
        return Compilations.prevet().withClasspath(classPath).compile(Compilations.source("Service", source));
    }

    @Test
    void beanOfAnotherModuleIsTypedAndGenerated() throws IOException {
        compileLibrary(Compilations.compile(""));
        String source = "class Service { @PreAuthorize(\"@authz.%s('read', #id)\") public void read(Long id) {} }";

        assertThat(Compilations.findings(compileUser(source.formatted("cann"))))
                .singleElement()
                .asString()
                .contains("error [prevet:UnknownMethod]");
        assertThat(Compilations.generated(compileUser(source.formatted("can")), "Service"))
                .contains("((Authz) target).can(")
                .doesNotContain("usesSpel");
    }

    @Test
    void outdatedIndexEntryIsIgnored() throws IOException {
        compileLibrary(Compilations.compile("@Component(\"before\") class Renamed {}"));
        compileLibrary(Compilations.compile("@Component(\"after\") class Renamed {}"));

        assertThat(Compilations.findings(
                        compileUser("class Service { @PreAuthorize(\"@before.can()\") public void read() {} }")))
                .singleElement()
                .asString()
                .contains("warning [prevet:UnknownBean]");
    }

    @Test
    void inheritedMethodWithoutRecordedNamesIsLeftToSpel() throws IOException {
        compileLibrary(Compilations.compile(
                "class Base { @PreAuthorize(\"#id > 0\") public void read(Long id) {} }", "-g:none"));
        Compilation compilation = compileUser("class Service extends Base {}");

        assertThat(Compilations.findings(compilation)).isEmpty();
        assertThat(Compilations.generated(compilation, "Service")).contains("caller.spelPart(0)");
    }

    @Test
    void mistakeInAClassFileIsReportedAtTheOverride() throws IOException {
        compileLibrary(Compilations.compile("""
                interface Api { @PreAuthorize("hasRol('A')") void read(); }
                @PreAuthorize("hasRole('A')") @interface Forgotten {}""", "-Aprevet.off=all"));

        assertThat(
                        Compilations.findings(
                                compileUser(
                                        "class Service implements Api {\n public void read() {}\n @Forgotten public void write() {} }")))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("2 error [prevet:UnknownFunction]")
                                .contains("inherited from Api.read()"),
                        second -> assertThat(second).startsWith("3 error [prevet:MissingRetention]"));
    }
}
