package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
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

    /** How much of a rule runs as SpEL. */
    enum Spel {
        NONE,
        PART,
        WHOLE
    }

    private static Arguments row(String name, Spel spel, String expression) {
        return Arguments.of(Named.of(name, expression), spel);
    }

    private static String joined(int count, String format, String between) {
        return IntStream.range(0, count).mapToObj(format::formatted).collect(Collectors.joining(between));
    }

    static Stream<Arguments> belowTheLimits() {
        return Stream.of(
                row("a run of or", Spel.WHOLE, joined(900, "#n==%d", "||")),
                row("a short run of or", Spel.NONE, joined(30, "#n==%d", "||")),
                row("many conditions", Spel.WHOLE, joined(300, "(#n>%d or #s=='%<d')", " and ")),
                row("some conditions", Spel.NONE, joined(30, "(#n>%d or #s=='%<d')", " and ")),
                row("a sum", Spel.WHOLE, "#n" + "+1".repeat(4_990) + ">0"),
                row("a deep sum", Spel.WHOLE, "#n" + "+1".repeat(140) + ">0"),
                row("a short sum", Spel.NONE, "#n" + "+1".repeat(35) + ">0"),
                row("a deep sum left to SpEL", Spel.WHOLE, "#order.id" + "+1".repeat(140) + ">0"),
                row("a short sum left to SpEL", Spel.PART, "#n>0 and #order.id" + "+1".repeat(30) + ">0"),
                row("a chain", Spel.PART, "#s" + ".trim()".repeat(1_400) + ".empty"),
                row("a deep chain", Spel.WHOLE, "#s" + ".trim()".repeat(290) + ".empty"),
                row("a short chain", Spel.NONE, "#s" + ".trim()".repeat(35) + ".empty"),
                row("brackets", Spel.WHOLE, "(#n>0 and ".repeat(95) + "true" + ")".repeat(95)),
                row("some brackets", Spel.NONE, "(#n>0 and ".repeat(35) + "true" + ")".repeat(35)),
                row("choices", Spel.WHOLE, joined(190, "#n>%d?#s==null:", "") + "false"),
                row("some choices", Spel.NONE, joined(30, "#n>%d?#s==null:", "") + "false"),
                row("calls", Spel.WHOLE, "@authz.any(".repeat(190) + "#s" + ")".repeat(190)));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("belowTheLimits")
    void expressionBelowTheLimitsIsTranslatedAsFarAsJavacAllows(String expression, Spel expected) {
        Compilation compilation = compile(expression);

        assertThat(compilation.diagnostics()).isEmpty();
        String generated = Compilations.generated(compilation, "Service");
        assertThat(generated).contains("readPreAuthorize");
        assertThat(
                        generated.contains("usesSpel(\"the whole expression")
                                ? Spel.WHOLE
                                : generated.contains("usesSpel(") ? Spel.PART : Spel.NONE)
                .isEqualTo(expected);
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

        assertThat(Compilations.findings(Compilations.compile(
                        declarations + "\nclass Service { @A1 public void read() {} }", "-Aprevet.stack=manager")))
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
