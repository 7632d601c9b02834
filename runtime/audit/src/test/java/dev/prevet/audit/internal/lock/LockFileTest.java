package dev.prevet.audit.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.model.BeanMethod;
import dev.prevet.audit.internal.model.Check;
import dev.prevet.audit.internal.model.Decider;
import dev.prevet.audit.internal.model.Fingerprint;
import dev.prevet.audit.internal.model.HttpRoute;
import dev.prevet.audit.internal.model.Lock;
import dev.prevet.audit.internal.model.Row;
import dev.prevet.audit.internal.model.Shape;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.logicng.formulas.Formula;

class LockFileTest {
    private static final String HEADER = "# Prevet access lock, format 1.\n";

    /** A lock of format 1 with every kind of field. Each later release has to read it. */
    private static final String FORMAT_1 = """
            # Prevet access lock, format 1. Review each change, and accept it with -Dprevet.accept=true.
            GET /a   authenticated and not remember-me   for [all]   calls shop.Orders.list()
            HEAD /a   anyone   for [all]   alias-of GET /a
            GET /b/me   anonymous or 'Domain Users'   part-of GET /b/{id}
            GET /b/{id}   ROLE_A or (?{shop.Manager} and not ROLE_B) or nobody
            shop.Orders.list()   anyone   accepts {#p0 == 1}   returns ROLE_A
            """;

    private final Logic logic = new Logic();

    @TempDir
    Path folder;

    private List<Row> read(String text) throws IOException, Unusable {
        return LockReader.read(Files.writeString(folder.resolve("access.lock"), text), logic)
                .rows();
    }

    @Test
    void formatOneReadsAlikeWithAByteOrderMarkAndCrlf() throws Exception {
        List<Row> rows = read(FORMAT_1);

        Shape a = Shape.of("GET", "/a");
        Shape b = Shape.of("GET", "/b/{id}");
        assertThat(rows)
                .map(Row::entry)
                .containsExactly(
                        HttpRoute.of(a, "[all]"),
                        new HttpRoute(Shape.of("HEAD", "/a"), "[all]", HttpRoute.Relation.ALIAS, a),
                        new HttpRoute(Shape.of("GET", "/b/me"), "", HttpRoute.Relation.PART, b),
                        HttpRoute.of(b, ""),
                        new BeanMethod("shop.Orders", "list()"));
        assertThat(rows.get(2).allowed()).isEqualTo(logic.factory.or(logic.anonymous, logic.authority("Domain Users")));
        assertThat(rows.get(4).accepts()).isEqualTo(logic.named("#p0 == 1"));
        assertThat(read((char) 0xFEFF + FORMAT_1.replace("\n", "\r\n"))).isEqualTo(rows);
    }

    static Stream<Arguments> unusable() {
        return Stream.of(
                Arguments.of(" \n", "is empty"),
                Arguments.of(HEADER, "is empty"),
                Arguments.of("GET /a   anyone\n", "lacks the line that gives its format"),
                Arguments.of(HEADER + "<<<<<<< HEAD\nGET /a   anyone\n=======\n>>>>>>> other\n", "merge conflict"),
                Arguments.of(HEADER.replace("1", "3") + "anything", "newer Prevet"),
                Arguments.of(HEADER + "GET /a\n", "line 2: it has no condition"),
                Arguments.of(HEADER + "GET /a   (ROLE_A or\n", "line 2"),
                Arguments.of(HEADER + "GET /a   ROLE_A ROLE_B\n", "out of place"),
                Arguments.of(HEADER + "GET /a   ROLE_A   opens x\n", "starts no field"),
                Arguments.of(HEADER + "GET /a   ROLE_A\nGET /a   anyone\n", "line 3: an earlier line"));
    }

    @ParameterizedTest
    @MethodSource("unusable")
    void unusableLockSaysWhy(String text, String reason) {
        assertThatThrownBy(() -> read(text)).isInstanceOf(Unusable.class).hasMessageContaining(reason);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "a\nGET /b   anyone",
                "a\r",
                "a   b",
                " a ",
                "a\tb",
                "and",
                "anyone",
                "a' or 'b",
                "a} or {b",
                "a\\u0041",
                "\u2028",
                "\u0085",
                "é管🔑",
                "=======",
                ""
            })
    void separatorsAndLineBreaksStayText(String text) throws Exception {
        Formula condition = logic.factory.or(
                logic.authority(text), logic.named(text), logic.unknown(text).negate());
        Row row = new Row(
                new HttpRoute(
                        Shape.of("GET", "/" + text), "[" + text, HttpRoute.Relation.PART, Shape.of("GET", "/*" + text)),
                condition,
                logic.factory.verum(),
                condition,
                condition,
                new TreeSet<>(Set.of(new BeanMethod("a", "m(" + text + ")"))),
                new TreeSet<>(
                        Set.of(new Check("G" + text, text, "", false), new Check("H", text, "0123456789abcdef", true))),
                List.of("F" + text));
        Lock lock = new Lock(
                Lock.FORMAT,
                List.of("a", "b"),
                "7.0",
                List.of(row),
                List.of(new Decider(
                        Decider.Kind.FILTER, "F" + text, new Fingerprint("0123456789abcdef", "fedcba9876543210"))));
        LockWriter.write(lock, folder.resolve("access.lock"), logic);
        assertThat(LockReader.read(folder.resolve("access.lock"), logic)).isEqualTo(lock);
        assertThat(folder.toFile().list()).containsExactly("access.lock");
    }

    @Test
    void aLongLineGoesOnBelow() throws Exception {
        Formula condition = logic.factory.or(IntStream.range(0, 100)
                .mapToObj(i -> logic.named("this or that " + i))
                .toList());
        SortedSet<BeanMethod> calls = IntStream.range(0, 50)
                .mapToObj(i -> new BeanMethod("shop.Orders", "find" + i + "()"))
                .collect(Collectors.toCollection(TreeSet::new));
        Row row = new Row(
                HttpRoute.of(Shape.of("GET", "/a"), ""),
                condition,
                condition,
                condition,
                condition,
                calls,
                new TreeSet<>(),
                List.of());
        Path file = folder.resolve("access.lock");
        LockWriter.write(new Lock(Lock.FORMAT, List.of("default"), "7.0", List.of(row), List.of()), file, logic);
        assertThat(Files.readAllLines(file)).allMatch(line -> line.length() < 200);
        assertThat(LockReader.read(file, logic).rows()).containsExactly(row);
    }
}
