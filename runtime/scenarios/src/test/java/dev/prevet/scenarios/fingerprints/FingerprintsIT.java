package dev.prevet.scenarios.fingerprints;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import dev.prevet.scenarios.harness.Application;
import dev.prevet.scenarios.harness.Project;
import dev.prevet.scenarios.harness.Side;
import java.lang.reflect.Method;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The lock is the same however the application is compiled. */
class FingerprintsIT {
    private static final String PROBES = "$jacocoInit";

    private static String usual;

    @BeforeAll
    static void lockWithDebugInformation() throws Exception {
        usual = Workshop.lockOf(Application.start(Workshop.compile(Side.BEFORE, "usual", "-g")));
    }

    /** Without this, the other tests would pass on fingerprints that cover nothing. */
    @Test
    void editInEachDeciderChangesItsFingerprint() throws Exception {
        String edited = Workshop.lockOf(Application.start(Workshop.compile(Side.AFTER, "edited", "-g")));

        assertThat(usual).doesNotContain("could not be read");
        assertThat(usual.lines().filter(line -> !edited.contains(line)).map(line -> line.replaceFirst("   .*", "")))
                .containsExactlyInAnyOrder(
                        "aspect Doorkeeper.check",
                        "checker @policy.mayPay",
                        "filter Sites",
                        "guard Archive.payslipOf",
                        "guard Desk.rota",
                        "manager a lambda in App");
    }

    @Test
    void debugInformationChangesNothing() throws Exception {
        assertThat(Workshop.lockOf(Application.start(Workshop.compile(Side.BEFORE, "stripped", "-g:none"))))
                .isEqualTo(usual);
    }

    @Test
    void probesAddedOnLoadingChangeNothing() throws Exception {
        Project project = Workshop.compile(Side.BEFORE, "probed on loading", "-g");
        URLClassLoader loader = Probes.addedOnLoading(project.classes());

        assertThat(loader.loadClass("payroll.App$Policy").getDeclaredMethods())
                .extracting(Method::getName)
                .contains(PROBES);
        assertThat(Workshop.lockOf(Application.start(project, loader))).isEqualTo(usual);
    }

    @Test
    void anotherJdkChangesNothingForEitherRelease(@TempDir Path folder) throws Exception {
        List<Jdk> others = Jdk.others();
        assumeFalse(
                others.isEmpty(),
                "No JDK of another release lies beside the running one. Name one with -D" + Jdk.PROPERTY + "=HOME.");
        for (Jdk jdk : others) {
            List<String> releases = Stream.of(Jdk.OLDEST, jdk.release())
                    .distinct()
                    .map(String::valueOf)
                    .toList();
            Path locks = Files.createDirectory(folder.resolve("jdk" + jdk.release()));
            Path log = locks.resolve("log");
            Process process = jdk.java(
                            Workshop.class,
                            Stream.concat(Stream.of(locks.toString()), releases.stream())
                                    .toList())
                    .redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            try {
                assertThat(process.waitFor(5, TimeUnit.MINUTES))
                        .as("%s ends", jdk)
                        .isTrue();
            } finally {
                process.destroyForcibly();
            }

            assertThat(process.exitValue()).as("%s", Files.readString(log)).isZero();
            for (String release : releases) {
                assertThat(locks.resolve(release + ".lock"))
                        .as("%s, for release %s", jdk, release)
                        .hasContent(usual);
            }
        }
    }
}
