package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.JavaFileObjects;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import javax.tools.JavaFileObject;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.GenerationMode;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;

/** Generated code must compile whatever the user's packages, classes, members and parameters are called. */
class GeneratedNamesTest {
    private static final List<String> LOWER = List.of(
            "id",
            "shop",
            "caller",
            "target",
            "failure",
            "element",
            "rule",
            "rules",
            "dev",
            "java",
            "order",
            "evaluate",
            "declare",
            "format",
            "readPreAuthorize",
            "checkerAllows",
            "status",
            "var1",
            "to",
            "value");
    private static final List<String> UPPER = List.of(
            "Status",
            "Caller",
            "Member",
            "Spel",
            "RuleTable",
            "Object",
            "String",
            "Override",
            "Throwable",
            "Generated",
            "SuppressWarnings",
            "Long",
            "GeneratedMetadataSource",
            "Boolean",
            "id",
            "status",
            "caller",
            "target",
            "order");

    @Provide
    Arbitrary<Long> seeds() {
        return Arbitraries.longs().between(0, Integer.getInteger("prevet.batches", 3) - 1L);
    }

    @Property(tries = 100_000, generation = GenerationMode.EXHAUSTIVE, shrinking = ShrinkingMode.OFF)
    void generatedCodeCompiles(@ForAll("seeds") long seed) {
        Random random = new Random(seed);
        List<JavaFileObject> sources = new ArrayList<>();
        for (int i = 0; i < 60; i++) {
            sources.addAll(application(random, i));
        }

        Compilation compilation = Compilations.prevet().compile(sources);

        assertThat(Compilations.findings(compilation)).isEmpty();
        assertThat(Compilations.complaints(compilation)).isEmpty();
        assertThat(compilation.generatedSourceFiles()).hasSize(60);
    }

    /** Two enums of one simple name, so that one is spelled in full, and a class beside the secured one. */
    private static List<JavaFileObject> application(Random random, int number) {
        String root =
                pick(random, LOWER.stream().filter(name -> !name.equals("java")).toList());
        String home = pick(random, List.of("app", root)) + ".n" + number;
        String type = pick(random, UPPER);
        String one = root + ".a" + number + "." + type;
        String other = root + ".b" + number + "." + type;
        String first = random.nextBoolean() ? root : pick(random, LOWER);
        String second = pick(
                random,
                Stream.concat(LOWER.stream(), UPPER.stream())
                        .filter(name -> !name.equals(first))
                        .toList());
        String neighbour =
                pick(random, UPPER.stream().filter(name -> !name.equals(root)).toList());
        String constant = pick(random, UPPER);
        String rule = "#" + first + " > 0 and T(" + one + ")." + constant + ".takes(#" + first + ", T(" + other + ")."
                + constant + ") and T(" + other + ").allows(#" + second + ") and T(" + one + ").allows(#" + second
                + ")";
        String members = " { " + constant + "; public boolean takes(long " + first + ", java.lang.Object " + second
                + ") { return true; }" + " public static boolean allows(int " + first + ") { return true; } }";
        return List.of(
                file(one, "public enum " + type + members),
                file(other, "public enum " + type + members),
                file(home + "." + neighbour, "public class " + neighbour + " {}"),
                file(
                        home + ".Service",
                        "public class Service { @org.springframework.security.access.prepost.PreAuthorize(\"" + rule
                                + "\") public void read(long " + first + ", int " + second + ") {} }"));
    }

    private static JavaFileObject file(String name, String declaration) {
        return JavaFileObjects.forSourceString(
                name, "package " + name.substring(0, name.lastIndexOf('.')) + "; " + declaration);
    }

    private static String pick(Random random, List<String> names) {
        return names.get(random.nextInt(names.size()));
    }
}
