package dev.prevet.scenarios.fingerprints;

import dev.prevet.scenarios.harness.Application;
import dev.prevet.scenarios.harness.Project;
import dev.prevet.scenarios.harness.ScenarioFile;
import dev.prevet.scenarios.harness.Side;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.springframework.core.io.ClassPathResource;

/** An application whose deciding code uses what compilers translate in different ways. */
final class Workshop {
    private Workshop() {}

    static Project compile(Side side, String variant, String... options) throws IOException {
        String text = ScenarioFile.textOf(new ClassPathResource("workshop.txt"));
        return Project.write(ScenarioFile.blueprintOf(text, side), "workshop/" + variant)
                .compile(options);
    }

    /** The requests come first, so that coverage probes have fired when the audit reads the classes. */
    static String lockOf(Application started) throws Exception {
        try (started) {
            started.confirmAnswers();
            return Files.readString(started.writeLock());
        }
    }

    /** For another JDK: takes a folder and releases, and writes there a lock for each release that it compiles for. */
    public static void main(String[] arguments) throws Exception {
        for (int i = 1; i < arguments.length; i++) {
            String release = arguments[i];
            Project project = compile(
                    Side.BEFORE,
                    "javac " + Runtime.version().feature() + " for " + release,
                    "-g",
                    "--release",
                    release);
            Files.writeString(Path.of(arguments[0], release + ".lock"), lockOf(Application.start(project)));
        }
    }
}
