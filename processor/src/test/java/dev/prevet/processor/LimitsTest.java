package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tests of this module run in a heap of 256 MB, with the default stack. */
class LimitsTest {
    private static Compilation compile(String expression) {
        return Compilations.compile("class Service { " + Compilations.ruled(expression)
                + " public void read(Order order, int n, String s) {} }");
    }

    static Stream<Named<String>> pastTheLimits() {
        return Stream.of(
                Named.of("long", "true or ".repeat(1_250) + "true"),
                Named.of("brackets", "(".repeat(201) + "true" + ")".repeat(201)),
                Named.of("negations", "!".repeat(9_000) + "true"),
                Named.of("lists", "{".repeat(4_000) + "}".repeat(4_000)),
                Named.of("calls", "hasRole(".repeat(1_000) + "''" + ")".repeat(1_000)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("pastTheLimits")
    void expressionPastTheLimitsGetsOneShortFinding(String expression) {
        assertThat(Compilations.findings(compile(expression)))
                .singleElement()
                .asString()
                .startsWith("1 error [prevet:ExpressionTooLarge]")
                .hasSizeLessThan(300);
    }

    static Stream<Named<String>> belowTheLimits() {
        return Stream.of(
                Named.of(
                        "a run of or",
                        IntStream.range(0, 900).mapToObj(i -> "#n==" + i).collect(Collectors.joining("||"))),
                Named.of(
                        "many conditions",
                        IntStream.range(0, 300)
                                .mapToObj(i -> "(#n>" + i + " or #s=='" + i + "')")
                                .collect(Collectors.joining(" and "))),
                Named.of("a sum", "#n" + "+1".repeat(4_990) + ">0"),
                Named.of("a short sum", "#n" + "+1".repeat(140) + ">0"),
                Named.of("a sum left to SpEL", "#order.id" + "+1".repeat(140) + ">0"),
                Named.of("a chain", "#s" + ".trim()".repeat(1_400) + ".empty"),
                Named.of("a short chain", "#s" + ".trim()".repeat(290) + ".empty"),
                Named.of("brackets", "(#n>0 and ".repeat(95) + "true" + ")".repeat(95)),
                Named.of(
                        "choices",
                        IntStream.range(0, 190)
                                        .mapToObj(i -> "#n>" + i + "?#s==null:")
                                        .collect(Collectors.joining()) + "false"),
                Named.of("calls", "@authz.any(".repeat(190) + "#s" + ")".repeat(190)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("belowTheLimits")
    void expressionBelowTheLimitsCompiles(String expression) {
        Compilation compilation = compile(expression);

        assertThat(compilation.diagnostics()).isEmpty();
        assertThat(Compilations.generated(compilation, "Service")).contains("readPreAuthorize");
    }

    @Test
    void templateThatExplodesGetsAFinding() {
        String attributes = IntStream.range(0, 40)
                .mapToObj(i -> "String a%d() default \"{a%d}{a%<d}\";".formatted(i, i + 1))
                .collect(Collectors.joining());
        Compilation compilation =
                Compilations.compile("@Retention(RetentionPolicy.RUNTIME) @PreAuthorize(\"{a0}\") @interface Bomb { "
                        + attributes + " String a40() default \"x\"; }\nclass Service { @Bomb public void read() {} }");

        assertThat(Compilations.findings(compilation))
                .singleElement()
                .asString()
                .startsWith("2 error [prevet:ExpressionTooLarge]");
    }

    @Test
    void annotationsThatAllAnnotateEachOtherEnd() {
        String all = IntStream.range(0, 14).mapToObj(i -> "@A" + i + " ").collect(Collectors.joining());
        String declarations = IntStream.range(0, 14)
                .mapToObj(i -> "@Retention(RetentionPolicy.RUNTIME) " + all + (i == 0 ? "@DenyAll " : "")
                        + "@interface A" + i + " {} ")
                .collect(Collectors.joining());

        assertThat(Compilations.findings(
                        Compilations.compile(declarations + "\nclass Service { @A1 public void read() {} }")))
                .singleElement()
                .asString()
                .startsWith("2 error [prevet:CompetingRules]")
                .hasSizeLessThan(1_000);
    }

    @ParameterizedTest(name = "{0} distinct members")
    @ValueSource(ints = {1, 2_000})
    void typeWithTwoThousandSecuredMethodsCompiles(int members) {
        String getters = IntStream.range(0, members)
                .mapToObj("public int getN%d() { return 0; }"::formatted)
                .collect(Collectors.joining());
        String methods = IntStream.range(0, 2_000)
                .mapToObj(i -> "@PreAuthorize(\"hasRole('R%d') or #wide.n%d > 0\") public void m%1$d(Wide wide) {}\n"
                        .formatted(i, i % members))
                .collect(Collectors.joining());
        Compilation compilation =
                Compilations.compile("class Wide { " + getters + " } class Service { " + methods + " }");

        assertThat(compilation.diagnostics()).isEmpty();
        assertThat(Compilations.generated(compilation, "Service").contains("leftToSpring"))
                .isEqualTo(members > 1);
    }
}
