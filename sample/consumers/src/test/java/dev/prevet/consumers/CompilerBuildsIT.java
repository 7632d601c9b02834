package dev.prevet.consumers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Plain Spring, built by a compiler on the command line. */
class CompilerBuildsIT {
    private static final String SERVICE = "src/main/java/shop/Service.java";
    private static final String APP = "src/main/java/shop/App.java";

    private final Workspace project = new Workspace("plain");

    CompilerBuildsIT() throws IOException {}

    private static void assertGeneratedRulesDecide(Workspace.Result run) {
        assertThat(run.succeeded().lines().filter(line -> line.matches("asked .*|\\w+ is (granted|denied)")))
                .containsExactly(
                        "asked by generated code",
                        "ADMIN is granted",
                        "USER is denied",
                        "asked by generated code",
                        "ADMIN is granted",
                        "USER is denied");
    }

    private Workspace.Result runApp(String... options) throws IOException, InterruptedException {
        return project.java(
                Stream.concat(Stream.of(options), Stream.of("-cp", Workspace.classPath("classes"), "shop.App"))
                        .toArray(String[]::new));
    }

    /** The lint category "processing" warns of every annotation that no processor claims, and Prevet claims none. */
    @ParameterizedTest(name = "JDK {0}")
    @ValueSource(ints = {17, 25})
    void javacWithEveryWarningAsAnError(int jdk) throws Exception {
        project.jdk = jdk == 25 ? Workspace.jdk25() : project.jdk;

        assertThat(project.javac(
                                "-cp",
                                Workspace.classPath(),
                                "-Xlint:all,-processing",
                                "-Xdoclint:all,-missing",
                                "-Werror")
                        .succeeded())
                .isEmpty();
        assertGeneratedRulesDecide(runApp());
    }

    @Test
    void classesCompiledOnJdk17AreCurrentOnJdk25() throws Exception {
        project.javac("-cp", Workspace.classPath()).succeeded();
        project.jdk = Workspace.jdk25();

        assertGeneratedRulesDecide(runApp());
    }

    @Test
    void eclipseCompiler() throws Exception {
        String[] command = {
            "-jar",
            Workspace.jar("ecj"),
            "-17",
            "-d",
            "classes",
            "-s",
            "generated",
            "-cp",
            Workspace.classPath(),
            "-processorpath",
            Workspace.jar("prevet-processor"),
            "src"
        };
        assertThat(project.java(command).succeeded()).isEmpty();
        assertGeneratedRulesDecide(runApp());

        project.replace(SERVICE, "#items.empty", "#items.emty");
        assertThat(project.java(command).failed())
                .contains("Service.java (at line", "[prevet:UnknownProperty]", "Did you mean empty?");
    }

    @Test
    void namedModule() throws Exception {
        project.write("src/main/java/module-info.java", """
                module shop {
                    requires dev.prevet.runtime;
                    requires spring.context;
                    requires spring.security.config;
                    requires spring.security.core;
                    requires org.apache.commons.logging;
                    opens shop;
                }""");
        // spring-security-access shares packages with spring-security-core, so no module can use the voter chain.
        project.replace(APP, "Managed.class, Voted.class", "Managed.class, Managed.class");
        String modules = Workspace.classPath().replace(Workspace.jar("spring-security-access"), "classes");
        project.javac("--module-path", modules).succeeded();

        assertGeneratedRulesDecide(project.java(
                "--module-path", modules, "--add-modules", "ALL-MODULE-PATH", "--module", "shop/shop.App"));
    }

    @Test
    void aspectjMode() throws Exception {
        String mode = "mode = org.springframework.context.annotation.AdviceMode.ASPECTJ";
        project.replace(APP, "@EnableMethodSecurity", "@EnableMethodSecurity(" + mode + ")");
        project.replace(APP, "prePostEnabled = true", "prePostEnabled = true, " + mode);
        project.replace(
                APP,
                "List.of(Managed.class, Voted.class)",
                "List.of(Boolean.getBoolean(\"voted\") ? Voted.class : Managed.class)");
        project.write(
                SERVICE,
                project.read(SERVICE)
                        .replace(
                                "@Override",
                                "@Override public int read(List<? extends String> items) { return inner(items); }")
                        .replaceFirst("public int read(\\([^)]*\\) \\{\n)", "private int inner$1"));
        project.javac("-cp", Workspace.classPath()).succeeded();

        StringBuilder output = new StringBuilder();
        for (String aspect : List.of(
                "authorization.method.aspectj.PreAuthorizeAspect",
                "access.intercept.aspectj.aspect.AnnotationSecurityAspect")) {
            project.write("aop.xml", """
                    <aspectj>
                      <aspects><aspect name="org.springframework.security.%s"/></aspects>
                      <weaver options="-Xlint:ignore"><include within="shop.*"/></weaver>
                    </aspectj>""".formatted(aspect));
            output.append(runApp(
                            "-javaagent:" + Workspace.jar("aspectjweaver"),
                            "-Dorg.aspectj.weaver.loadtime.configuration=file:aop.xml",
                            "-Dvoted=" + aspect.startsWith("access"))
                    .succeeded());
        }
        assertGeneratedRulesDecide(new Workspace.Result(0, output.toString()));
    }

    @Test
    void gbkSourcesWithCrlfAndForeignNamesInATurkishLocale() throws Exception {
        project.replace(SERVICE, "items", "条目");
        project.replace(
                SERVICE,
                "hasRole('ADMIN')",
                "hasAnyRole('管理员', '\\ud83d\\udd11') and authentication.isAuthenticated() and #条目.size() > T(Integer).MIN_VALUE");
        project.replace(APP, "\"ROLE_\" + caller", "\"ROLE_\" + caller.replace(\"ADMIN\", \"管理员\")");
        for (Path source : project.files("src")) {
            Files.writeString(
                    project.directory.resolve(source),
                    project.read(source.toString()).replace("\n", "\r\n"),
                    Charset.forName("GBK"));
        }

        assertThat(project.javac(
                                "-cp",
                                Workspace.classPath(),
                                "-encoding",
                                "GBK",
                                "-parameters",
                                "-J-Duser.language=tr",
                                "-J-Duser.country=TR",
                                "-Aprevet.warn=InvalidIpAddress")
                        .succeeded())
                .isEmpty();
        assertGeneratedRulesDecide(runApp("-Duser.language=tr", "-Duser.country=TR"));
    }

    @Test
    void twoBuildsGiveIdenticalBytes() throws Exception {
        Workspace other = new Workspace("plain");
        project.javac("-cp", Workspace.classPath(), "-Aprevet.report=true").succeeded();
        other.javac(
                        "-cp",
                        Workspace.classPath(),
                        "-Aprevet.report=true",
                        "-J-Duser.language=tr",
                        "-J-Duser.timezone=Asia/Tokyo",
                        "-J-XX:+UnlockExperimentalVMOptions",
                        "-J-XX:hashCode=3")
                .succeeded();

        assertThat(project.files("classes"))
                .isEqualTo(other.files("classes"))
                .anyMatch(file -> file.endsWith("Service_SecurityMetadata.class"));
        for (Path file : project.files("classes")) {
            assertThat(project.directory.resolve(file)).hasSameBinaryContentAs(other.directory.resolve(file));
        }
    }

    @Test
    void oldGeneratedSourcesFedBackInAreNeverTrusted() throws Exception {
        project.javac("-cp", Workspace.classPath(), "-s", "src").succeeded();
        assertThat(project.javac("-cp", Workspace.classPath(), "-s", "src").succeeded())
                .isEmpty();

        project.replace(SERVICE, "hasRole('ADMIN')", "hasRole('USER')");

        assertThat(project.javac("-cp", Workspace.classPath(), "-s", "src", "-parameters")
                        .succeeded())
                .contains("Run a clean build");
        assertThat(runApp("-Dprevet.strict=false").succeeded())
                .contains("ADMIN is denied", "USER is granted", "asked by SpEL");
    }

    /** As DevTools does: Spring and Prevet stay loaded, and the application's classes get a new loader. */
    @Test
    void restartLoaderSeesTheNewRules() throws Exception {
        for (String role : List.of("ADMIN", "USER")) {
            project.write(
                    SERVICE, project.read(SERVICE).replaceFirst("hasRole\\('\\w+'\\)", "hasRole('" + role + "')"));
            project.javac("-cp", Workspace.classPath()).succeeded();

            assertThat(restart())
                    .contains("asked by generated code" + System.lineSeparator() + role + " is granted")
                    .doesNotContain("SpEL" + System.lineSeparator());
        }
    }

    private String restart() throws Exception {
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        PrintStream out = System.out;
        ClassLoader base = Thread.currentThread().getContextClassLoader();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {project.directory.resolve("classes").toUri().toURL()}, base)) {

            Thread.currentThread().setContextClassLoader(loader);
            System.setOut(new PrintStream(output, true, UTF_8));
            loader.loadClass("shop.App").getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        } finally {
            System.setOut(out);
            Thread.currentThread().setContextClassLoader(base);
        }
        return output.toString(UTF_8);
    }
}
