package dev.prevet.consumers;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import org.junit.jupiter.api.Test;

/** Follows docs/tutorial.md, with its own snippets and the output that it promises. */
class TutorialIT {
    @Test
    void eachStepEndsAsTheTutorialSays() throws Exception {
        Iterator<String> files = Readme.blocks("tutorial", "java").iterator();
        Iterator<String> output = Readme.blocks("tutorial", "text").iterator();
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
        assertThat(project.read("target/generated-sources/annotations/shop/Invoices_SecurityMetadata.java"))
                .isEqualToIgnoringNewLines(
                        Readme.blocks("generated-code", "java").get(0));

        project.write("src/test/java/shop/AccessTest.java", files.next());
        project.maven("test", "-Dmaven.test.skip=false", "-Dprevet.accept=true").succeeded();
        assertThat(project.read("access.lock")).contains(output.next() + "\n");

        project.replace(invoices, "hasRole('ADMIN')", "hasAnyRole('ADMIN', 'SUPPORT')");
        assertThat(project.maven("test", "-Dmaven.test.skip=false").failed()).contains(output.next(), output.next());
        assertThat(files).isExhausted();
        assertThat(output).isExhausted();
    }
}
