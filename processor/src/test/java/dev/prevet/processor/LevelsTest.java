package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LevelsTest {
    private static final String BROKEN = """
            %s class Service {
              %s @PreAuthorize("hasRole('ADMIN') or #ordr.owner == authentication.name") public void cancel(Order order, String reason) {}
              @PreAuthorize("hasRole('A')") public void read() {}
            }""";

    @Test
    void findingShowsExcerptCaretAndSuggestion() {
        assertThat(Compilations.findings(Compilations.compile(BROKEN.formatted("", ""))))
                .containsExactly("""
                2 error [prevet:UnknownVariable] cancel(Order, String) has no parameter named 'ordr'; Spring would use null.
                      hasRole('ADMIN') or #ordr.owner == authentication.name
                                          ^^^^^
                  Did you mean #order?""");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Aprevet.warn=UnknownVariable | | | 1
            -Aprevet.warn=all | | | 1
            -Aprevet.off=UnknownBean,UnknownVariable | | | 0
            -Aprevet.error=all | @SuppressWarnings("prevet:UnknownVariable") | | 0
            -Aprevet.report=false | | @SuppressWarnings({"unchecked", "prevet:UnknownVariable"}) | 0
            """)
    void loweredOrSuppressedErrorLeavesThatMethodToSpring(
            String option, String onClass, String onMethod, int warnings) {
        Compilation compilation = Compilations.compile(
                BROKEN.formatted(Objects.toString(onClass, ""), Objects.toString(onMethod, "")), option);

        assertThat(Compilations.findings(compilation))
                .hasSize(warnings)
                .allMatch(finding -> finding.startsWith("2 warning"));
        assertThat(Compilations.generated(compilation, "Service"))
                .contains(".leftToSpring(\"it has a finding, UnknownVariable\")", "readPreAuthorize")
                .doesNotContain("cancelPreAuthorize");
    }

    @Test
    void namedCheckBeatsAll() {
        String source = "class Service { @PreAuthorize(\"@nowhere.can(#nope)\") public void read() {} }";

        assertThat(Compilations.findings(
                        Compilations.compile(source, "-Aprevet.off=all", "-Aprevet.error=UnknownBean")))
                .singleElement()
                .asString()
                .startsWith("1 error [prevet:UnknownBean]");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            -Aprevet.eror=all | error | Did you mean -Aprevet.error?
            -Aprevet.error=MisingRule | error | Did you mean MissingRule?
            -Aprevet.stack=voters | error | It takes voter or manager or reactive.
            -Aprevet.report=yes | error | does not take 'yes'
            -Aprevet.principal=shop.Nobody | warning | names the type 'shop.Nobody'
            """)
    void mistypedOptionIsReported(String option, String level, String text) {
        Compilation compilation = Compilations.compile("class Service { @PermitAll public void read() {} }", option);

        assertThat(Compilations.findings(compilation))
                .singleElement()
                .asString()
                .contains(level + " [prevet:InvalidOption]", text);
    }

    @Test
    void mistypedSuppressionIsReportedAndSuppressesNothing() {
        assertThat(Compilations.findings(
                        Compilations.compile(BROKEN.formatted("@SuppressWarnings(\"prevet:UnknownVar\")", ""))))
                .hasSize(2)
                .first()
                .asString()
                .startsWith("1 warning [prevet:InvalidOption] There is no check named 'UnknownVar'");
    }
}
