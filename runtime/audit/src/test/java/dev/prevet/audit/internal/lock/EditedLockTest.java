package dev.prevet.audit.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.Lock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The lock as people and their editors leave it. */
class EditedLockTest {
    private static final String LOCK = """
            # Prevet access lock, format 2.
            profiles   default
            spring-security   7.0

            GET /a   ROLE_A or (ROLE_B and not ROLE_C)   calls shop.Orders.list()
            GET /b   ROLE_A
                or ROLE_B
                guard Orders.check(#segment1)

            way 1   through CsrfFilter   through URL rules

            guard Orders.check   0123456789abcdef
            """;

    private final Logic logic = new Logic();

    @TempDir
    Path folder;

    private Lock read(String text) throws IOException, Unusable {
        return LockReader.read(Files.writeString(folder.resolve("access.lock"), text), logic);
    }

    static Stream<Named<String>> harmlessEdits() {
        return Stream.of(
                Named.of("an indented comment", LOCK.replace("GET /b", "  # reviewed   anyone\nGET /b")),
                Named.of(
                        "a comment inside an entry", LOCK.replace("    or ROLE_B", "    # for support\n    or ROLE_B")),
                Named.of("a licence in comments", "# Copyright the shop\n#\n\n" + LOCK),
                Named.of("a licence in Java's style", "/*\n * Licensed under   the usual terms\n */\n" + LOCK),
                Named.of("operators in capitals", LOCK.replace(" or ", " OR ").replace(" and not ", " AND NOT ")),
                Named.of("no-break spaces", LOCK.replace("   ", "\u00a0\u00a0\u00a0")),
                Named.of("tabs", LOCK.replace("    ", "\t").replace("   ", "\t")),
                Named.of("spaces at the ends of lines", LOCK.replace("\n", "  \n")),
                Named.of("every line indented", LOCK.indent(2)));
    }

    @ParameterizedTest
    @MethodSource("harmlessEdits")
    void editKeepsTheMeaning(String edited) throws Exception {
        assertThat(edited).isNotEqualTo(LOCK);
        assertThat(read(edited)).isEqualTo(read(LOCK));
    }

    @Test
    void authorityMayBeNamedLikeAnOperator() throws Exception {
        Lock lock = read(LOCK.replace("ROLE_A or (ROLE_B and not ROLE_C)", "OR OR NOT or AND"));

        assertThat(lock.rows().get(0).allowed())
                .isEqualTo(logic.factory.or(logic.authority("OR"), logic.authority("NOT"), logic.authority("AND")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            'GET /b   ROLE_A'       | 'GET /b ROLE_A'        | 6
            'ROLE_C)   calls'       | 'ROLE_C) calls'        | 5
            'way 1   through'       | 'way 1 through'        | 10
            'check   0123'          | 'check\u00a00123'     | 12
            """)
    void singleSpaceIsRefusedByName(String written, String edited, int line) {
        assertThatThrownBy(() -> read(LOCK.replace("\n    guard Orders.check(#segment1)", "\n")
                        .replace(written, edited)))
                .isInstanceOfSatisfying(
                        Unusable.class, refusal -> assertThat(refusal.repair).startsWith("Mend that line"))
                .hasMessageContainingAll("line " + line + ":", "a tab, or by two or more spaces");
    }

    @Test
    void entryAboveTheHeaderIsNotSkipped() {
        assertThatThrownBy(() -> read("# A notice\nGET /c   ROLE_A\n" + LOCK))
                .hasMessage("lacks the line that gives its format above line 2");
    }

    @Test
    void mergeConflictIsNamedByItsLine() {
        assertThatThrownBy(() -> read(LOCK.replace("GET /b", "<<<<<<< HEAD\nGET /b")))
                .hasMessage("has a merge conflict at line 6");
    }

    private static String routes(int count, IntFunction<String> condition) {
        return IntStream.range(0, count)
                .mapToObj(i -> "GET /r/" + i + "   " + condition.apply(i) + "\n")
                .collect(Collectors.joining());
    }

    private static String anyOf(int count, String prefix) {
        return IntStream.range(0, count).mapToObj(i -> prefix + i).collect(Collectors.joining(" or "));
    }

    static Stream<Arguments> beyondTheLimits() {
        return Stream.of(
                Arguments.of(Named.of("size", "#".repeat(20_000_000)), "larger than 20 MB"),
                Arguments.of(Named.of("entries", routes(100_000, i -> "anyone")), "more than 100,000 entries"),
                Arguments.of(
                        Named.of("depth", "GET /c   " + "(".repeat(501) + "A" + ")".repeat(501)),
                        "nested more than 500 deep"),
                Arguments.of(Named.of("one condition", "GET /c   " + anyOf(500_000, "A")), "more than 5000 operands"),
                Arguments.of(
                        Named.of("all conditions", routes(400, i -> anyOf(1_000, "A" + i + "_"))),
                        "more than 300000 operands"));
    }

    @ParameterizedTest
    @MethodSource("beyondTheLimits")
    void lockBeyondALimitIsRefusedByNameAndInFewWords(String more, String limit) {
        assertThatThrownBy(() -> read(LOCK + more))
                .isInstanceOfSatisfying(
                        Unusable.class,
                        refusal -> assertThat(refusal.getMessage() + refusal.repair)
                                .hasSizeLessThan(1_000))
                .hasMessageContaining(limit);
    }

    @Test
    void fiftyThousandRoutesAreWithinTheLimits() throws Exception {
        assertThat(read(LOCK + routes(50_000, i -> "authenticated and {@acl.has('doc:" + i + "')}"))
                        .rows())
                .hasSize(50_002);
    }

    @Test
    void listOfChangesStaysShort() {
        Changes changes = new Changes();
        IntStream.range(0, 10_000).forEach(i -> changes.add("GET /" + i, "is wider", "cause " + i, "x".repeat(10_000)));

        assertThat(String.join("\n", changes.paragraphs()))
                .hasSizeLessThan(30_000)
                .endsWith("There are 9950 more changes.");
    }
}
