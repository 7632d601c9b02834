package dev.prevet.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The parts of Spring Boot that change how Prevet runs. */
class BootToolsIT {
    @Test
    void actuatorObservesGeneratedRulesAndTheStartSaysSo() throws Exception {
        Workspace project = BootProject.boot("4.2.0", BootProject.artifacts("starter-actuator") + Readme.dependency());
        project.write("src/main/java/shop/Observer.java", """
                package shop;
                import io.micrometer.observation.*;
                @org.springframework.stereotype.Component
                class Observer implements ObservationHandler<Observation.Context> {
                    public boolean supportsContext(Observation.Context context) { return true; }
                    public void onStop(Observation.Context context) {
                        System.out.println("observed " + context.getName() + context.getAllKeyValues());
                    }
                }""");
        project.maven("package").succeeded();

        String served = project.java("-jar", BootProject.JAR).succeeded();
        assertThat(served).contains("1 rules generated", "slower path. Micrometer observes each decision");
        assertThat(outcomesIn(served))
                .hasSize(6)
                .isEqualTo(outcomesIn(project.java("-jar", BootProject.JAR, "--prevet.enabled=false")
                        .succeeded()));
    }

    private static List<String> outcomesIn(String log) {
        return log.lines()
                .filter(line -> line.matches("observed .*|\\w+ is (granted|denied)"))
                .toList();
    }

    @Test
    void devtoolsRestartRunsTheChangedRule() throws Exception {
        Workspace project = BootProject.boot("4.2.0", BootProject.artifacts("devtools") + Readme.dependency());
        project.maven("compile", "dependency:build-classpath", "-Dmdep.outputFile=classpath")
                .succeeded();
        project.write("target/classes/.restart", "");
        Path log = project.directory.resolve("application.log");
        Process application = project.start(
                project.javaCommand(
                        "-cp",
                        "target/classes" + File.pathSeparator + project.read("classpath"),
                        "shop.App",
                        "--spring.main.keep-alive=true",
                        "--spring.devtools.livereload.enabled=false",
                        "--spring.devtools.restart.trigger-file=.restart"),
                log);
        try {
            Workspace.await(application, log, "stranger is denied");
            project.replace(BootProject.SERVICE, "hasRole('ADMIN')", "hasRole('stranger')");
            project.maven("compile").succeeded();
            project.write("target/classes/.restart", "now");
            Workspace.await(application, log, "stranger is granted");
        } finally {
            application.destroyForcibly();
        }

        String output = Files.readString(log);
        assertThat(outcomesIn(output))
                .containsExactly(
                        "owner is granted",
                        "ADMIN is granted",
                        "stranger is denied",
                        "owner is granted",
                        "ADMIN is denied",
                        "stranger is granted");
        assertThat(output.lines().filter(line -> line.contains("dev.prevet.runtime")))
                .hasSize(2)
                .allMatch(line -> line.contains("restartedMain")
                        && line.endsWith("1 rules generated (0 with parts in SpEL), 0 left to Spring."));
    }
}
