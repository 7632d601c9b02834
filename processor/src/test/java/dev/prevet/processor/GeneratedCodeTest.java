package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratedCodeTest {
    private static final String SERVICE = "class Service { @PreAuthorize(\"hasRole('A')\") public void read() {} }";

    /** After a deliberate change, run with -Dprevet.golden=write and read the diff. */
    @Test
    void matchesTheGoldenFile() throws IOException {
        Compilation compilation = Compilations.prevet("-Xlint:all,-processing,-classfile,-path", "-Werror")
                .compile(Compilations.withShop(JavaFileObjects.forResource("golden/OrderService.java")));
        Path golden = Path.of("src/test/resources/golden/OrderService_SecurityMetadata.java");
        if ("write".equals(System.getProperty("prevet.golden"))) {
            Files.writeString(golden, Compilations.generated(compilation, "OrderService"));
        }

        assertThat(compilation.diagnostics()).isEmpty();
        assertThat(Compilations.generated(compilation, "OrderService")).isEqualTo(Files.readString(golden));
    }

    @Test
    void compilesAsJava8() {
        Compilation compilation = Compilations.prevet("--release", "8").compile(Compilations.source("Service", """
                class Service { @PreAuthorize("#count > 0 and (#name ?: 'x').length() > 1") public void read(int count, String name) {} }"""));

        assertThat(compilation.status()).isEqualTo(Compilation.Status.SUCCESS);
        assertThat(Compilations.generated(compilation, "Service")).doesNotContain("usesSpel");
    }

    @ParameterizedTest
    @ValueSource(strings = {"\\u2028", "\\u2029", "\\u0085", "\\013", "\\f", "\\r", "\\n"})
    void lineBreaksOfEveryKindStayText(String escape) {
        Compilation compilation = Compilations.compile("""
                @PreAuthorize("#text == 'aBREAKb' or #text == T(shop.Service).TEXT or {'BREAK'}.contains(#text)")
                class Service {
                    public static final String TEXT = "cBREAKd";

                    @Secured("eBREAKf")
                    public void read(String text) {}
                }""".replace("BREAK", escape));

        assertThat(Compilations.complaints(compilation)).isEmpty();
        assertThat(Compilations.generated(compilation, "Service")).isASCII().contains("Objects.equals(text, \"a\\");
    }

    @Test
    void nestedAndUnderscoredNamesDoNotCollide() {
        Compilation compilation = Compilations.compile(
                "class A { private static " + SERVICE + " } " + SERVICE.replace("Service", "A_Service"));

        assertThat(Compilations.generated(compilation, "A$Service")).contains("shop.A.Service");
        assertThat(Compilations.generated(compilation, "A_Service")).contains("shop.A_Service");
    }

    @Test
    void usersNamesDoNotClashWithThoseOfGeneratedCode() {
        Compilation compilation = Compilations.prevet("-Xlint:all").compile(Compilations.source("Service", """
                class Caller { public boolean can(Object caller, java.lang.String target, int failure) { return true; } }
                class Member { public int size; }
                class String { public boolean ok; }
                class Service {
                  @PreAuthorize("#caller.can(#dev, #java, #Member.size) and #Spel.ok and #a$b == #Spel")
                  public void evaluate(Caller caller, Object dev, java.lang.String java, Member Member, String Spel, Object a$b) {}
                }"""));

        assertThat(Compilations.complaints(compilation)).isEmpty();
        assertThat(Compilations.generated(compilation, "Service")).doesNotContain("usesSpel");
    }

    @Test
    void typeThatThePackageCannotNameIsLeftToSpel() {
        Compilation compilation = Compilations.compile("""
                class Service {
                  private static class Secret { public boolean isOpen() { return true; } }
                  @PreAuthorize("#secret.open") public void read(Secret secret) {}
                }""");

        assertThat(Compilations.generated(compilation, "Service"))
                .contains("// SpEL evaluates #secret.open: this package cannot name");
    }

    @Test
    void withoutTheVoterChainNoneOfItsTypesIsNamed() {
        assertThat(Compilations.generated(without("spring-security-access"), "Service"))
                .contains("extends GeneratedMetadata {")
                .doesNotContain("voter");
    }

    @Test
    void withoutTheRuntimeNoCodeIsGeneratedButTheReportIs() {
        Compilation compilation = without("runtime", "-Aprevet.report=true");

        assertThat(compilation.generatedSourceFiles()).isEmpty();
        assertThat(Compilations.text(compilation
                        .generatedFile(StandardLocation.SOURCE_OUTPUT, "prevet/access.json")
                        .orElseThrow()))
                .contains("hasRole('A')");
    }

    private static Compilation without(String artifact, String... options) {
        return Compilations.prevet(options)
                .withClasspath(Compilations.classPath().stream()
                        .filter(entry -> !entry.getPath().contains(artifact))
                        .toList())
                .compile(Compilations.source("Service", SERVICE));
    }
}
