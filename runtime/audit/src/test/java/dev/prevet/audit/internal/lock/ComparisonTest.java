package dev.prevet.audit.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Row;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each side is the lines of a lock, with a semicolon between two lines and a comma between two fields. */
class ComparisonTest {
    private static final BeanMethod STILL_THERE = new BeanMethod("shop.Orders", "kept()");

    private final Logic logic = new Logic();

    @TempDir
    Path folder;

    private List<Row> rows(String lines) throws Exception {
        String text =
                "# Prevet access lock, format 1.\n" + lines.replace("; ", "\n").replace(", ", "   ");
        return new LockFile(Files.writeString(folder.resolve("access.lock"), text), logic).read();
    }

    private Comparison compare(String before, String after) throws Exception {
        return Comparison.of(
                rows(before), rows(after), logic, gone -> gone.contains(STILL_THERE) ? Set.of(STILL_THERE) : Set.of());
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            GET /a, A                        | GET /a, A or B                          | GET /a is wider
            GET /a, A                        | GET /a, B                               | GET /a admits others
            GET /a, ?{one}                   | GET /a, ?{other}                        | GET /a has changed in a part that cannot be read
            GET /a, A                        | GET /a, A; GET /b, A                    | GET /b is new
            GET /a, A                        | GET /a, A; HEAD /a, anyone, alias-of GET /a | HEAD /a is wider
            GET /{x}, B; GET /me, A, part-of GET /{x} | GET /{x}, B                    | GET /me admits others
            GET /me, A; GET /{x}, anyone     | GET /{x}, anyone                        | GET /me, which now goes to GET /{x}, is wider
            GET /a, A, calls shop.Orders.all() | GET /a, A                             | GET /a no longer reaches shop.Orders.all()
            GET /a, A                        | GET /a, A, starts anyone                | GET /a, in who gets it to run before @PostAuthorize, is wider
            GET /a, A, returns {mine}        | GET /a, A                               | GET /a, in the elements that it returns, is wider
            GET /a, A; shop.Orders.kept(), A | GET /a, A                               | shop.Orders.kept() is wider
            """)
    void failsWhereSomeoneNewMayGetIn(String before, String after, String failure) throws Exception {
        assertThat(compare(before, after).failures()).singleElement().asString().startsWith(failure + "\n");
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            GET /a, A or B                   | GET /a, A | GET /a is narrower
            GET /a, A; GET /b, anyone        | GET /a, A | GET /b is gone
            GET /a, A; shop.Orders.gone(), A | GET /a, A | shop.Orders.gone() is gone
            """)
    void onlyNotesWhatLetsNobodyIn(String before, String after, String notice) throws Exception {
        Comparison comparison = compare(before, after);

        assertThat(comparison.failures()).isEmpty();
        assertThat(comparison.notices()).singleElement().asString().startsWith(notice + "\n");
    }

    @Test
    void theSameMeaningInOtherWordsIsNoChange() throws Exception {
        Comparison comparison =
                compare("GET /a/{id}, A and (B or C)", "GET /a/{key}, authenticated and (A and C or B and A)");

        assertThat(comparison.failures()).isEmpty();
        assertThat(comparison.notices()).isEmpty();
    }
}
