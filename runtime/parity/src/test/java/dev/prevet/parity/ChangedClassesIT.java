package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.FieldSource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Classes that changed after the processor saw them, so that SpEL now reads a rule differently. */
class ChangedClassesIT {
    /**
     * A library in two versions. The rule grants with the first, and does not with the second.
     *
     * @param parameter the type of the secured method's {@code value}
     * @param argument the Java that makes that value
     * @param library the members of the library's bean, with each difference written as {@code «first¦second»}
     */
    record Upgrade(String name, String rule, String parameter, String argument, String library) {
        String source(int version) {
            return "public class %sLibrary { public static Object argument() { return %s; } %s }"
                    .formatted(name, argument, library.replaceAll("«(.*?)¦(.*?)»", "$" + version));
        }

        String service() {
            return """
                    import fixture.%1$sLibrary.*;
                    public class %1$s {
                        @PreAuthorize("%2$s") public String call(%3$s value) { return ran(""); }
                    }""".formatted(name, rule.replace("@library", "@library" + name), parameter);
        }

        String configuration() {
            return "public class %1$sBeans { @org.springframework.context.annotation.Bean %1$sLibrary library%1$s() { return new %1$sLibrary(); } }"
                    .formatted(name);
        }

        @Override
        public String toString() {
            return name;
        }
    }

    private static final String EITHER =
            "public boolean can(Object any) { return true; } public boolean can(Restricted one) { return false; } ";

    static final List<Upgrade> UPGRADES = List.of(
            new Upgrade(
                    "NewSuperclass",
                    "@library.can(#value)",
                    "Invoice",
                    "new Invoice()",
                    EITHER + "public static class Restricted {} public static class Invoice «¦extends Restricted» {}"),
            new Upgrade(
                    "NewInterface",
                    "@library.can(#value)",
                    "Invoice",
                    "new Invoice()",
                    EITHER
                            + "public interface Restricted {} public static final class Invoice «¦implements Restricted» {}"),
            new Upgrade(
                    "NewGrandparent",
                    "@library.can(#value)",
                    "Invoice",
                    "new Invoice()",
                    EITHER
                            + "public static class Restricted {} public static class Paper «¦extends Restricted» {} public static class Invoice extends Paper {}"),
            new Upgrade(
                    "ElementType",
                    "!@library.blocks(#value)",
                    "List<Long>",
                    "List.of(7L)",
                    "public boolean blocks(List<«Long¦String»> ids) { return ids.contains(\"7\"); }"),
            new Upgrade(
                    "KeyType",
                    "!@library.blocks(#value)",
                    "Map<Long, Long>",
                    "Map.of(7L, 1L)",
                    "public boolean blocks(Map<«Long¦Integer», Long> ids) { return ids.containsKey(7); }"),
            new Upgrade(
                    "BoundVariable",
                    "!@library.ids.blocks(#value)",
                    "List<Long>",
                    "List.of(7L)",
                    "public static class Ids<T extends «Object¦Integer»> { public boolean blocks(List<T> ids) { return ids.contains(7); } }"
                            + " public Ids<«Long¦Integer»> getIds() { return new Ids<>(); }"),
            new Upgrade(
                    "NewConversion",
                    "@library.can(#value)",
                    "Copy",
                    "new Copy()",
                    "public static class Paper {} public static class Copy extends Paper { «¦public Paper toPaper() { return new Paper(); }» }"
                            + " public boolean can(Paper paper) { return paper instanceof Copy; }"),
            new Upgrade(
                    "WiderParameter",
                    "@library.can(#value)",
                    "String",
                    "\"a\"",
                    "public boolean can(«String¦CharSequence» name) { return «true¦false»; }"),
            new Upgrade(
                    "OtherParameter",
                    "@library.can(#value)",
                    "Long",
                    "7L",
                    "public boolean can(«Long¦String» id) { return «true¦false»; }"),
            new Upgrade(
                    "OtherResult",
                    "@library.can()",
                    "Long",
                    "7L",
                    "public «boolean¦String» can() { return «true¦\"false\"»; }"),
            new Upgrade("RemovedMethod", "@library.can()", "Long", "7L", "public boolean «can¦may»() { return true; }"),
            new Upgrade(
                    "ConstantOfClass",
                    "hasRole(T(fixture.ConstantOfClassLibrary).ROLE)",
                    "Long",
                    "7L",
                    "public static final String ROLE = \"«USER¦ADMIN»\";"),
            new Upgrade(
                    "ConstantOfBean",
                    "hasRole(@library.ROLE)",
                    "Long",
                    "7L",
                    "public static final String ROLE = \"«USER¦ADMIN»\";"),
            new Upgrade(
                    "PreferredGetter",
                    "#value.open",
                    "Paper",
                    "new Paper()",
                    "public static class Paper { public boolean isOpen() { return true; } «¦public Boolean getOpen() { return false; }» }"),
            new Upgrade(
                    "RecordStyleGetter",
                    "#value.owner == authentication.name",
                    "Paper",
                    "new Paper()",
                    "public static class Paper { public String «getOwner¦owner»() { return \"«user¦admin»\"; } }"),
            new Upgrade(
                    "PropertyType",
                    "#value.id == 1",
                    "Paper",
                    "new Paper()",
                    "public static class Paper { public «Long¦String» getId() { return «1L¦\"1\"»; } }"),
            new Upgrade(
                    "ReorderedEnum",
                    "#value == T(fixture.ReorderedEnumLibrary$State).A",
                    "State",
                    "State.values()[0]",
                    "public enum State { «A, B¦B, A» }"));

    private static final Fixture BUILT = build();
    private static final Fixture UPGRADED = build().recompile(sources(upgrade -> upgrade.source(2)));

    private static Fixture build() {
        return new Fixture()
                .recompile(sources(upgrade -> upgrade.source(1)))
                .compile(
                        List.of("-parameters", "-Aprevet.warn=all"),
                        UPGRADES.stream()
                                .flatMap(each -> Stream.of(each.service(), each.configuration()))
                                .toArray(String[]::new));
    }

    private static String[] sources(Function<Upgrade, String> source) {
        return UPGRADES.stream().map(source).toArray(String[]::new);
    }

    @ParameterizedTest
    @FieldSource("UPGRADES")
    void ruleFollowsTheLibraryThatIsThereAtRunTime(Upgrade upgrade) {
        for (Class<?> stack : Stacks.served()) {
            Observation before = call(BUILT, stack, upgrade);
            Observation after = call(UPGRADED, stack, upgrade);

            assertThat(before.isGranted()).as("granted before: %s", before).isTrue();
            assertThat(before.journal().generatedEvaluations).isPositive();
            assertThat(after.isGranted()).as("granted after: %s", after).isFalse();
        }
    }

    private static Observation call(Fixture fixture, Class<?> stack, Upgrade upgrade) {
        Supplier<Object[]> arguments = () -> new Object[] {
            ReflectionUtils.invokeMethod(
                    ClassUtils.getMethod(fixture.load(upgrade.name() + "Library"), "argument"), null)
        };
        try (Twins twins = new Twins(fixture, stack, upgrade.name(), upgrade.name() + "Beans")) {
            return twins.compare(upgrade.name(), "call", Callers.USER, arguments);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            @PreAuthorize("#from == authentication.name");        String to, String from
            @PreAuthorize("#from == authentication.name");        String source, String from
            @PreAuthorize("#from matches 'user'");                String to, String from
            @PostAuthorize("#from == authentication.name");       String to, String from
            @PreAuthorize("#from == authentication.name");        String source, String target
            """)
    void parameterNamesFollowTheDebugInformation(String rule, String renamed) {
        assumeFalse(Release.atLeast(6, 2), "Spring Framework 6.1 stopped reading debug information");
        String source = "public class Bank { " + rule + " public String move(%s) { return ran(\"\"); } }";
        Fixture fixture = new Fixture().compile(List.of("-g"), source.formatted("String from, String to"));
        assertThat(move(fixture).isGranted()).isTrue();

        fixture.compile(List.of("-g", "-proc:none"), source.formatted(renamed));

        assertThat(move(fixture).isDenied()).isTrue();
    }

    private static Observation move(Fixture fixture) {
        try (Twins twins = new Twins(fixture, Stacks.VoterChain.class, "Bank")) {
            return twins.compare("Bank", "move", Callers.USER, () -> new Object[] {"user", "admin"});
        }
    }
}
