package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Proxies;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.BeanUtils;

/**
 * Generated classes live on in users' jars, so every released format must keep working. The files of each format under
 * src/test/resources/formats are as a release wrote them: never regenerate or edit them.
 */
class ReleasedFormatsIT {
    private static String source(String path) throws IOException {
        return Files.readString(Path.of("../src/test/resources/formats", path + ".txt"));
    }

    private static Fixture released(String path) throws IOException {
        return new Fixture()
                .recompile(source(path), source(path + "_SecurityMetadata").replace("package fixture;", ""));
    }

    static Stream<Arguments> formats() {
        return Stacks.served().stream().flatMap(stack -> Stream.of(Arguments.of(stack, 1), Arguments.of(stack, 2)));
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void format1RulesThatCanDifferGoToSpelAndOthersDoNot(Class<?> stack) throws IOException {
        Fixture fixture = released("1/Faulty");
        Object guard = BeanUtils.instantiateClass(fixture.load("Faulty$Guard"));
        Map<String, Object[]> faulty = Map.of(
                "suffix", new Object[] {30_000},
                "elements", new Object[] {guard, List.of(7)},
                "overload", new Object[] {guard, null},
                "literal", new Object[] {BeanUtils.instantiateClass(fixture.load("Faulty$Stricter"))});
        try (Twins twins = new Twins(fixture, stack, "Faulty")) {
            faulty.forEach((method, arguments) -> {
                Observation call = twins.compare("Faulty", method, Callers.USER, () -> arguments);
                assertThat(call.isGranted()).as(method).isFalse();
                assertThat(call.isDenied() || method.equals("overload"))
                        .as(method)
                        .isTrue();
                assertThat(call.journal().generatedEvaluations).as(method).isZero();
            });
            Observation root = twins.compare("Faulty", "root", Callers.USER, () -> new Object[] {guard});
            assertThat(root.outcome()).isEqualTo("ArrayList [public]");
            Observation sound = twins.compare("Faulty", "sound", Callers.USER, () -> new Object[] {guard, 1});
            assertThat(sound.isGranted()).isTrue();
            assertThat(sound.journal().generatedEvaluations).isOne();
            assertThat(twins.prevet.log()).noneMatch(line -> line.startsWith("WARN"));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void format2RulesThatNameAnotherMemberGoToSpelAndOthersDoNot(Class<?> stack) throws IOException {
        Fixture fixture = released("2/Faulty");
        Object guard = BeanUtils.instantiateClass(fixture.load("Faulty$Guard"));
        Object base = BeanUtils.instantiateClass(fixture.load("Faulty$Base"));
        Object sub = BeanUtils.instantiateClass(fixture.load("Faulty$Sub"));
        try (Twins twins = new Twins(fixture, context -> Proxies.choose(context, true), stack, "Faulty")) {
            BiFunction<String, Object, Observation> call =
                    (method, argument) -> twins.compare("Faulty", method, Callers.USER, () -> new Object[] {argument});
            assertThat(call.apply("overload", guard).isDenied()).isTrue();
            assertThat(call.apply("field", sub).isDenied()).isTrue();
            assertThat(twins.compare("Faulty", "namesake", Callers.USER).journal().generatedEvaluations)
                    .isZero();
            assertThat(call.apply("first", Optional.of(base)).isGranted()).isEqualTo(Release.atLeast(7));
            assertThat(call.apply("second", Optional.of(sub)).isGranted()).isFalse();

            Observation sound = call.apply("sound", guard);
            assertThat(sound.isGranted()).isTrue();
            assertThat(sound.journal().generatedEvaluations).isOne();
        }
    }

    @ParameterizedTest(name = "format {1} on {0}")
    @MethodSource("formats")
    void releasedClassIsCurrentAndAnswersAsSpringDoes(Class<?> stack, int format) throws IOException {
        Fixture fixture = released(format + "/Kept");
        try (Twins twins = new Twins(
                fixture, context -> Proxies.choose(context, true), stack, "Kept", Collaborators.Permissions.class)) {
            assertThat(twins.prevet.warnings())
                    .allMatch(line -> line.contains("@HasRole, whose {placeholders}")
                            || line.contains("has no PermissionEvaluator"));
            twins.compareAllGenerated(fixture.load("Kept"));
        }
    }
}
