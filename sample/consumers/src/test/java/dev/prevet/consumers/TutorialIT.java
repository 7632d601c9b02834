package dev.prevet.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** Follows docs/tutorial.md, with its own snippets and the output that it promises. */
class TutorialIT {
    private static Iterator<String> blocks(String language) throws IOException {
        return Pattern.compile("(?s)```" + language + "\n(.*?)\n```")
                .matcher(Files.readString(Path.of("../../docs/tutorial.md")))
                .results()
                .map(block -> block.group(1))
                .iterator();
    }

    @Test
    void eachStepEndsAsTheTutorialSays() throws Exception {
        Iterator<String> files = blocks("java");
        Iterator<String> output = blocks("text");
        String invoices = "src/main/java/shop/Invoices.java";
        Workspace project = BootProject.withoutService(
                "4.2.0",
                BootProject.artifacts("starter-web", "starter-test") + Readme.dependency() + Readme.auditDependency(),
                "tutorial");

        project.write(invoices, files.next());
        assertThat(project.maven("compile").failed()).contains(output.next());

        project.replace(invoices, "#user", "#customer");
        project.write("src/test/java/shop/InvoicesTest.java", files.next());
        String tested = project.maven("test", "-Dmaven.test.skip=false").succeeded();
        assertThat(project.read("target/generated-sources/annotations/shop/Invoices_SecurityMetadata.java"))
                .contains(output.next());
        assertThat(tested).contains(output.next());

        project.write("src/test/java/shop/AccessTest.java", files.next());
        project.maven("test", "-Dmaven.test.skip=false", "-Dprevet.accept=true").succeeded();
        assertThat(project.read("access.lock")).contains(output.next() + "\n");

        project.replace(invoices, "hasRole('ADMIN')", "hasAnyRole('ADMIN', 'SUPPORT')");
        assertThat(project.maven("test", "-Dmaven.test.skip=false").failed()).contains(output.next(), output.next());
        assertThat(files).isExhausted();
        assertThat(output).isExhausted();
    }
}
