package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import javax.tools.JavaFileObject;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What a generated class inherits or imports must not hide a name that it spells. */
class HiddenNamesTest {
    @ParameterizedTest
    @ValueSource(strings = {"shop.FORMAT", "shop.SUFFIX", "app.FORMAT"})
    void inheritedConstantHidesNoType(String type) {
        assertCompiles(
                file(type, "enum", "{ PDF; public static boolean isOn() { return true; } }"),
                service("#one == T(" + type + ").PDF and T(" + type + ").isOn()", type + " one"));
    }

    private static void assertCompiles(JavaFileObject... sources) {
        Compilation compilation = Compilations.prevet().compile(sources);

        assertThat(Compilations.complaints(compilation)).isEmpty();
        assertThat(compilation.generatedSourceFiles()).hasSize(1);
    }

    private static JavaFileObject service(String rule, String parameters) {
        return file(
                "app.Service",
                "class",
                "{ @org.springframework.security.access.prepost.PreAuthorize(\"" + rule + "\") public void read("
                        + parameters + ") {} }");
    }

    private static JavaFileObject file(String name, String kind, String body) {
        int dot = name.lastIndexOf('.');
        return JavaFileObjects.forSourceString(
                name, "package " + name.substring(0, dot) + "; public " + kind + " " + name.substring(dot + 1) + body);
    }

    @ParameterizedTest
    @CsvSource({"lib.shop, shop.Member", "lib.Shop, Shop.Member", "lib.dev, shop.Caller", "lib.java, shop.Object"})
    void importHidesNoPackage(String first, String second) {
        assertCompiles(
                file(first, "class", "{ public boolean open; }"),
                file(second, "class", "{ public boolean open; }"),
                service("#one.open and #other.open", first + " one, " + second + " other"));
    }
}
