package dev.prevet.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.testing.compile.Compilation;
import com.networknt.schema.InputFormat;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.tools.StandardLocation;
import org.junit.jupiter.api.Test;

class ReportTest {
    static final String MARKUP = "</script><img src=x onerror=document.title=1>";
    static final String SOURCE = """
            @Retention(RetentionPolicy.RUNTIME) @PreAuthorize("hasRole('ADMIN')") @interface IsAdmin {}
            interface Api { @PreAuthorize("hasAnyRole('USER', 'ADMIN') and @authz.can('read', #id)") void read(Long id); }
            @RestController @RequestMapping({"/api/orders", "v2/"}) class Orders implements Api {
              @GetMapping("/{id}") public void read(Long id) {}
              @DeleteMapping(path = "{id}") @IsAdmin public void delete(Long id) {}
              @RequestMapping public void index() {}
              @PreAuthorize("principal.id == 1 or @nowhere.can()") public void untyped() {}
            }
            @Secured("%s") class Odd { public void call() {} }
            """.formatted(MARKUP);

    static String file(String source, String name) {
        Compilation compilation = Compilations.compile(source, "-Aprevet.report=true");
        return Compilations.text(compilation
                .generatedFile(StandardLocation.SOURCE_OUTPUT, "prevet/" + name)
                .orElseThrow());
    }

    /** After a deliberate change, run with -Dprevet.golden=write and read the diff. */
    @Test
    void matchesTheGoldenFile() throws IOException {
        Path golden = Path.of("src/test/resources/golden/access.json");
        if ("write".equals(System.getProperty("prevet.golden"))) {
            Files.writeString(golden, file(SOURCE, "access.json"));
        }

        assertThat(file(SOURCE, "access.json")).isEqualTo(Files.readString(golden));
    }

    @Test
    void doesNotDependOnTheOrderOfTheSources() {
        String odd = SOURCE.substring(SOURCE.indexOf("@Secured"));

        assertThat(file(odd + SOURCE.replace(odd, ""), "access.json")).isEqualTo(file(SOURCE, "access.json"));
    }

    @Test
    void followsTheDocumentedSchema() throws IOException {
        var schema = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(Files.readString(Path.of("../docs/access.schema.json")));
        String json = file(SOURCE, "access.json");

        assertThat(schema.validate(json, InputFormat.JSON)).isEmpty();
        assertThat(schema.validate(json.replace("\"granted\"", "\"maybe\""), InputFormat.JSON))
                .isNotEmpty();
    }

    @Test
    void isNotWrittenUnlessAskedFor() {
        assertThat(Compilations.compile(SOURCE).generatedFile(StandardLocation.SOURCE_OUTPUT, "prevet/access.json"))
                .isEmpty();
    }

    private static JsonObject row(String source, String method) {
        return JsonParser.parseString(file(source, "access.json"))
                .getAsJsonObject()
                .getAsJsonArray("methods")
                .asList()
                .stream()
                .map(JsonElement::getAsJsonObject)
                .filter(each -> each.get("method").getAsString().equals(method))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void keepsAFindingWhoseMethodHasNoRule() {
        String source = "// -Aprevet.warn=all\nclass Old { @javax.annotation.security.DenyAll public void a() {} }";

        assertThat(row(source, "a()").get("findings").toString()).contains("WrongNamespace");
    }

    @Test
    void methodThatNoProxyInterceptsIsNotCalledDenied() {
        String source = "@PreAuthorize(\"hasRole('A')\") class Half { public void a() {} public final void b() {} }";

        assertThat(row(source, "a()").getAsJsonObject("access").get("otherwise").getAsString())
                .isEqualTo("denied");
        assertThat(row(source, "b()").getAsJsonObject("access").get("otherwise").getAsString())
                .isEqualTo("granted");
        assertThat(row(source, "b()").get("findings").toString()).contains("UnproxyableMethod");
    }

    @Test
    void repositorysRuleCoversWhatItInheritsAndRunsInSpring() {
        String source =
                "@PreAuthorize(\"hasRole('A')\") interface All extends org.springframework.data.repository.CrudRepository<Order, Long> {}";

        assertThat(row(source, "count()").get("rules").toString()).contains("hasRole", "\"runsAs\":\"spring\"");
    }

    @Test
    void saysJavaOnlyWithTheRuntime() {
        List<File> withoutRuntime = Compilations.classPath().stream()
                .filter(entry -> !entry.getPath().matches(".*(prevet-runtime[^/]*|runtime.target.classes)"))
                .toList();
        Compilation compilation = Compilations.prevet("-Aprevet.report=true")
                .withClasspath(withoutRuntime)
                .compile(Compilations.source("Case", "class Plain { @Secured(\"ROLE_A\") public void a() {} }"));

        assertThat(Compilations.text(compilation
                        .generatedFile(StandardLocation.SOURCE_OUTPUT, "prevet/access.json")
                        .orElseThrow()))
                .contains("the Prevet runtime is not on the class path")
                .doesNotContain("\"java\"");
    }
}
