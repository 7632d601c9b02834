package dev.prevet.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Follows the tutorial under Gradle, with the lines of docs/setup.md as they stand there. */
class GradleBuildsIT {
    private Workspace project;
    private String sources;

    @Test
    void java() throws Exception {
        project = new Workspace("gradle", "tutorial", "gradle-java");
        sources = "src/main/java/shop/%s.java";
        project.write(
                "build.gradle",
                project.read("build.gradle") + Readme.blocks("setup", "groovy").get(0));
        project.write(
                sources.formatted("Invoices"), Readme.blocks("tutorial", "java").get(0));

        followTheTutorial();

        assertThat(editAndCompareWithACleanBuild("Motto", "always", "never").findings())
                .singleElement()
                .asString()
                .contains("SelfInvocation");
        editARuleAndAChecker();
    }

    @Test
    void kotlinWithKapt() throws Exception {
        project = new Workspace("gradle", "tutorial", "gradle-kotlin");
        sources = "src/main/kotlin/shop/%s.kt";
        List<String> lines = Readme.blocks("setup", "kotlin");
        String[] kapt = lines.get(1).split("\n\n", -1);
        project.replace(
                "build.gradle.kts", "@plugins@", kapt[0].lines().toList().get(1));
        project.write(
                "build.gradle.kts",
                project.read("build.gradle.kts") + lines.get(0).replaceFirst(".*annotationProcessor.*", "") + "\n"
                        + kapt[1]);

        followTheTutorial();

        editAndCompareWithACleanBuild("Motto", "always", "never");
        editARuleAndAChecker();
    }

    private void followTheTutorial() throws Exception {
        List<String> files = Readme.blocks("tutorial", "java");
        List<String> output = Readme.blocks("tutorial", "text");
        String invoices = sources.formatted("Invoices");
        assertThat(project.gradle("classes").failed()).contains(output.get(0));

        project.replace(invoices, "#user", "#customer");
        project.write("src/test/java/shop/InvoicesTest.java", files.get(1));
        project.write("src/test/java/shop/AccessTest.java", files.get(2));
        project.gradle("test", "-Dprevet.accept=true").succeeded();
        assertThat(project.read("build/test-results/test/TEST-shop.InvoicesTest.xml"))
                .contains("in 2 decisions, and found 0 disagreements");
        assertThat(project.read("access.lock")).contains(output.get(3));

        project.gradle("test", "--tests", "AccessTest").succeeded();
        project.replace("access.lock", "ROLE_ADMIN", "ROLE_OWNER");
        String command = "test --tests AccessTest -Dprevet.accept=true";
        assertThat(project.gradle("test", "--tests", "AccessTest").failed())
                .contains("now gets in: a logged-in caller with ROLE_ADMIN", "accept it: gradle " + command);

        project.gradle(command.split(" ", -1)).succeeded();
        assertThat(project.read("access.lock")).contains(output.get(3));
    }

    private void editARuleAndAChecker() throws Exception {
        assertThat(editAndCompareWithACleanBuild("Invoices", "hasRole('ADMIN')", "hasRole('SUPPORT')")
                        .generated()
                        .values())
                .anyMatch(source -> source.contains("hasRole(\"SUPPORT\")"));
        assertThat(editAndCompareWithACleanBuild("Desk", "isOpen", "isStaffed").findings())
                .anyMatch(finding -> finding.contains("UnknownMethod"));
    }

    /** What a build has said and made. A build that fails has made nothing. */
    private record Outcome(int status, SortedSet<String> findings, Map<Path, String> generated, List<Path> classes) {}

    private Outcome editAndCompareWithACleanBuild(String type, String text, String replacement) throws Exception {
        project.replace(sources.formatted(type), text, replacement);
        Outcome next = outcomeOf(project.gradle("classes"));
        assertThat(next).isEqualTo(outcomeOf(project.gradle("clean", "classes")));
        return next;
    }

    private Outcome outcomeOf(Workspace.Result build) throws IOException {
        SortedSet<String> findings = Pattern.compile("\\[prevet:.*")
                .matcher(build.output())
                .results()
                .map(MatchResult::group)
                .collect(Collectors.toCollection(TreeSet::new));
        Map<Path, String> generated = new TreeMap<>();
        for (Path file : build.status() == 0 ? project.files("build/generated") : List.<Path>of()) {
            generated.put(file, project.read(file.toString()));
        }
        return new Outcome(
                build.status(),
                findings,
                generated,
                build.status() == 0 ? project.files("build/classes/java/main") : List.of());
    }
}
