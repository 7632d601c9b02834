package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.security.core.SpringSecurityCoreVersion;

class ReleaseNoteIT {
    @Test
    void buildSaysOnceWhereNoGeneratedCodeWillRun() throws IOException {
        Fixture fixture = new Fixture()
                .compile(
                        List.of("-Aprevet.stack=manager", "-Aprevet.report=true"),
                        "public class One { @Secured(\"ROLE_A\") public void a() {} }",
                        "public class Two { @Secured(\"ROLE_A\") public void a() {} }");
        boolean served = Stacks.served().contains(Stacks.ManagerStack.class);

        assertThat(fixture.notes())
                .filteredOn(note -> note.contains("Prevet does not serve @EnableMethodSecurity on Spring Security "
                        + SpringSecurityCoreVersion.getVersion()))
                .hasSize(served ? 0 : 1);
        assertThat(Files.readString(fixture.file("../prevet/access.json")))
                .contains(served ? "\"java\"" : "\"spring\"");
    }
}
