package dev.prevet.scenarios.harness;

import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.springframework.core.io.ClassPathResource;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

/** A blueprint's sources and resources in a folder under target, where they stay for a look after a failure. */
public final class Project {
    private static final JavaCompiler JAVAC = ToolProvider.getSystemJavaCompiler();

    /** Shared, because opening the jars takes longer than compiling an application. */
    private static final StandardJavaFileManager JARS = JAVAC.getStandardFileManager(null, null, null);

    private static final List<String> USUAL_IMPORTS =
            ScenarioFile.textOf(new ClassPathResource("imports.txt")).lines().toList();

    private final Blueprint blueprint;
    private final Path folder;
    private final List<Path> sources = new ArrayList<>();

    private Project(Blueprint blueprint, Path folder) {
        this.blueprint = blueprint;
        this.folder = folder;
    }

    public static Project write(Blueprint blueprint, String name) throws IOException {
        Project project = new Project(
                blueprint,
                Path.of("target/applications", name.replaceAll("[^\\w/]+", "-")).toAbsolutePath());
        FileSystemUtils.deleteRecursively(project.folder);
        project.writeClass("App", "@SpringBootConfiguration\n@EnableAutoConfiguration", blueprint.members());
        if (blueprint.testMembers() != null) {
            project.writeClass("AppTest", "@SpringBootTest(classes = App.class)", blueprint.testMembers());
        }
        project.writeResources();
        return project;
    }

    private void writeClass(String name, String annotations, String members) throws IOException {
        String imports = Stream.concat(USUAL_IMPORTS.stream(), blueprint.imports().stream())
                .map("import %s;\n"::formatted)
                .collect(Collectors.joining());
        sources.add(writeFile(
                folder.resolve(name + ".java"), """
                package payroll;

                %s
                %s
                public class %s {
                %s}
                """.formatted(imports, annotations, name, members.indent(4))));
    }

    private void writeResources() throws IOException {
        List<String> properties = new ArrayList<>(List.of(
                "spring.main.banner-mode=off",
                "spring.autoconfigure.exclude="
                        + String.join(",", Feature.autoConfigurationsOutside(blueprint.features()))));
        if (blueprint.features().contains(Feature.JWT)) {
            writeFile(classes().resolve("issuer.pem"), Issuer.publicKey());
            properties.add("spring.security.oauth2.resourceserver.jwt.public-key-location=classpath:issuer.pem");
        }
        properties.addAll(blueprint.properties());
        writeFile(classes().resolve("application.properties"), String.join("\n", properties));
        for (Map.Entry<String, String> file : blueprint.files().entrySet()) {
            writeFile(classes().resolve(file.getKey()), file.getValue());
        }
    }

    private static Path writeFile(Path file, String text) throws IOException {
        Files.createDirectories(file.getParent());
        return Files.writeString(file, text);
    }

    public Project compile(String... options) {
        List<String> all = new ArrayList<>(
                List.of("-parameters", "-proc:none", "-d", classes().toString()));
        all.addAll(List.of(options));
        StringWriter errors = new StringWriter();
        boolean compiled = JAVAC.getTask(errors, JARS, null, all, null, JARS.getJavaFileObjectsFromPaths(sources))
                .call();
        Assert.state(compiled, errors::toString);
        return this;
    }

    public Path classes() {
        return folder.resolve("classes");
    }

    Path folder() {
        return folder;
    }

    Blueprint blueprint() {
        return blueprint;
    }
}
