package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Whatever the text, there is a finding or code that compiles. {@code -Dprevet.batches=N} runs more batches. */
class ArbitraryTextTest {
    private static final List<String> VALID = List.of(
            "hasRole('ADMIN') or #order.owner == authentication.name",
            "@authz.can('doc:read', #order?.id ?: 0L) && !(#n % 2 == -1.5e3f)",
            "#order.lines.?[count > #n].![item][0] matches '[a-z]+\\d'",
            "T(shop.Order$Status).PAID == #order.status ? {1, 2}.contains(#n) : {a: 'b'}[a] != null",
            "new java.math.BigDecimal(#n) between {0x1F, 2 ^ 3} and #s instanceof T(String[])",
            "(#s = #s + \"x\") != '' and #n++ > new int[] {1}[0] and #f(&authz, #this, #root.this)",
            "new String[] {'a'}[0] == new String[2][1] or #order instanceof T(shop.Order$Rush) and #order.rush",
            "#order.flags['a'] and #order.lines.^[true].count() > #order.lines.$[false]?.count and @'authz'.any()");
    private static final Pattern TOKEN = Pattern.compile("\\w+|.");

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(0, Integer.getInteger("prevet.batches", 6) - 1L);
    }

    @Property(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void processorNeverFails(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<String> texts = IntStream.range(0, 400)
                .mapToObj(i -> i % 8 == 0 ? noise(random) : mutant(random))
                .toList();
        String types = IntStream.range(0, texts.size())
                .mapToObj(i -> "class S" + i + " { " + Compilations.ruled(texts.get(i))
                        + " public void m(Order order, int n, String s) {} }")
                .collect(Collectors.joining("\n"));

        Compilation compilation =
                Compilations.compile(types, "-Aprevet.warn=all", "-Aprevet.report=true", "-Xlint:all");

        assertThat(Compilations.findings(compilation))
                .isNotEmpty()
                .filteredOn(finding -> finding.contains("InternalError"))
                .map(finding ->
                        texts.get(Integer.parseInt(finding.substring(0, finding.indexOf(' '))) - 1) + "\n" + finding)
                .isEmpty();
        assertThat(Compilations.complaints(compilation)).isEmpty();
        assertThat(compilation.generatedSourceFiles()).hasSameSizeAs(texts);
    }

    private static String noise(Random random) {
        return random.ints(random.nextInt(12), 0, random.nextBoolean() ? 0x80 : 0x10000)
                .mapToObj(Character::toString)
                .collect(Collectors.joining());
    }

    private static String mutant(Random random) {
        List<String> tokens = tokens(random);
        for (int edits = 1 + random.nextInt(2); edits > 0 && tokens.size() > 1; edits--) {
            int at = random.nextInt(tokens.size());
            List<String> donor = tokens(random);
            switch (random.nextInt(5)) {
                case 0 -> tokens.remove(at);
                case 1 -> tokens.add(at, noise(random));
                case 2 ->
                    tokens = new ArrayList<>(
                            random.nextBoolean() ? tokens.subList(at, tokens.size()) : tokens.subList(0, at + 1));
                default -> tokens.set(at, donor.get(random.nextInt(donor.size())));
            }
        }
        return String.join("", tokens);
    }

    private static List<String> tokens(Random random) {
        return TOKEN.matcher(VALID.get(random.nextInt(VALID.size())))
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(ArrayList::new));
    }
}
