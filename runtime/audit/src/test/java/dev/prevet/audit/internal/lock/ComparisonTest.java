package dev.prevet.audit.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Lock;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each side is the lines of a lock, with a semicolon between two lines and a comma between two fields. #1 stands for a fingerprint. */
class ComparisonTest {
    private static final BeanMethod STILL_THERE = new BeanMethod("shop.Orders", "kept()");

    private final Logic logic = new Logic();

    @TempDir
    Path folder;

    private Lock lock(String lines) throws Exception {
        String text = "# Prevet access lock, format 2.\nprofiles, default; spring-security, 7.0; "
                + (lines.contains("way 1") ? "" : "way 1, nothing; ") + lines;
        return LockReader.read(
                Files.writeString(
                        folder.resolve("access.lock"),
                        text.replace("; ", "\n")
                                .replaceAll("(?<!access lock), ", "   ")
                                .replaceAll("#(\\d)", "000000000000000$1")),
                logic);
    }

    private Comparison compare(String before, String after) throws Exception {
        return Comparison.of(
                lock(before), lock(after), logic, gone -> gone.contains(STILL_THERE) ? Set.of(STILL_THERE) : Set.of());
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
            GET /a, A; GET /b, A             | GET /a, anyone; GET /b, anyone          | Each of these 2 is wider
            GET /a, A, for header K=1        | GET /a, A                               | GET /a is new
            ANY /a, A                        | ANY /a, A; GET /a, A                    | GET /a is new
            GET /a, {@x.may()}; GET /b, {@x.may()}; checker @x.may, #1 | GET /a, {@x.may()}; GET /b, {@x.may()}; checker @x.may, #2 | The checker @x.may has changed
            GET /a, {@x.may()}; checker @x.may, #1 | GET /a, {@y.may()}; checker @y.may, #2 | The checker @x.may has given way to @y.may
            GET /a, ?{M}; manager M, #1, settings #2 | GET /a, ?{M}; manager M, #1, settings #3 | The manager M has other settings
            GET /a, ?{M}; GET /b, ?{N}; manager M, #1; manager N, #2 | GET /a, ?{N}; GET /b, ?{N}; manager N, #2 | GET /a has changed in a part that cannot be read
            GET /a, A, guard G(#body); guard G, #1 | GET /a, A                         | GET /a has lost the guard G
            GET /a, A, guard G(#body); guard G, #1 | GET /a, A, guard G(#body) in #2; guard G, #1 | GET /a gives G other values, or reaches it on other paths
            GET /a, A                        | GET /a, A, through a cache()            | GET /a now goes through a cache
            GET /a, A; way 1, through F; filter F, #1 | GET /a, A                      | GET /a no longer passes F
            GET /a, A; way 1, through F, through G | GET /a, A; way 1, through G, through F | GET /a passes its filters in another order: G, F
            GET /a, A                        | GET /a, A; login Users, #1              | The login Users is new, and takes part in decisions
            s.O.all(), A                     | s.P.all(), A or B                       | s.P.all() is wider
            """)
    void failsWhereSomeoneNewMayGetIn(String before, String after, String failure) throws Exception {
        assertThat(compare(before, after).failures().paragraphs())
                .singleElement()
                .satisfies(text -> assertThat(text.lines().findFirst()).contains(failure));
    }

    @ParameterizedTest(name = "{2}")
    @CsvSource(delimiter = '|', textBlock = """
            GET /a, A or B                   | GET /a, A | GET /a is narrower
            GET /a, A; GET /b, anyone        | GET /a, A | GET /b is gone
            GET /a, A; shop.Orders.gone(), A | GET /a, A | shop.Orders.gone() is gone
            """)
    void onlyNotesWhatLetsNobodyIn(String before, String after, String notice) throws Exception {
        Comparison comparison = compare(before, after);

        assertThat(comparison.failures().paragraphs()).isEmpty();
        assertThat(comparison.notices().paragraphs()).singleElement().asString().startsWith(notice + "\n");
    }

    @Test
    void theSameMeaningInOtherWordsIsNoChange() throws Exception {
        Comparison comparison =
                compare("GET /a/{id}, A and (B or C)", "GET /a/{key}, authenticated and (A and C or B and A)");

        assertThat(comparison.failures().paragraphs()).isEmpty();
        assertThat(comparison.notices().paragraphs()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        GET /a, {@x.may()}; checker @x.may, #1 | GET /a, {@y.can()}; checker @y.can, #1
        GET /a, ?{M}; GET /b, ?{M no. 2}; manager M, #1; manager M no. 2, #2 | GET /a, ?{M no. 2}; GET /b, ?{M}; manager M, #2; manager M no. 2, #1
        GET /a, A; way 1, through F for /a; filter F, #1 | GET /a, A; way 1, through G for /a; filter G, #1
        GET /a, A, guard G(); GET /b, A, guard H(); guard G, #1; guard H, #1 | GET /a, A, guard I(); GET /b, A, guard I(); guard I, #1
        GET /a, {O.all() allows it}, calls s.O.all(); s.O.all(), {x} | GET /a, {P.list(int) allows it}, calls t.P.list(int); t.P.list(int), {x}
        ANY /a/{id}, A | GET /a/{id:[0-9]+}, A, for header K=1
        GET /a, {F is younger than PT30M} | GET /a, {F is younger than PT5M}
        GET /a, A | GET /a, A, guard G(); guard G, #1
        """)
    void passesARenameAndWhatTakesFewerRequests(String before, String after) throws Exception {
        assertThat(compare(before, after).failures().paragraphs()).isEmpty();
    }
}
