package dev.prevet.consumers;

import static dev.prevet.consumers.BootProject.JAR;
import static dev.prevet.consumers.BootProject.SERVICE;
import static dev.prevet.consumers.BootProject.boot;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Base64;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class MavenBuildsIT {
    @ParameterizedTest(name = "Boot {0} on JDK {1}")
    @CsvSource({"3.5.16, 17", "4.2.0, 25"})
    void readmeExampleRunsFromTheFatJar(String version, int jdk) throws Exception {
        Workspace project = boot(version, Readme.dependency());
        project.jdk = jdk == 25 ? Workspace.jdk25() : project.jdk;
        project.maven("package").succeeded();

        assertThat(project.java("-jar", JAR).succeeded())
                .contains(
                        "manager stack: 1 rules generated (0 with parts in SpEL), 0 left",
                        "owner is granted",
                        "ADMIN is granted",
                        "stranger is denied");
        assertThat(project.read("target/generated-sources/annotations/shop/OrderService_SecurityMetadata.java")
                        .replaceAll("\\s+", " "))
                .contains(
                        Readme.part("private boolean cancelPreAuthorize.*?\n}").replaceAll("\\s+", " "));
    }

    @Test
    void laterBuildsWithoutCleanFollowTheSources() throws Exception {
        Workspace project = boot("4.2.0", Readme.dependency());
        project.write(
                "src/main/java/shop/Doomed.java",
                project.read(SERVICE)
                        .replace("OrderService", "Doomed")
                        .replace("Order order", "Doomed.Own order")
                        .replace("class Doomed {", "class Doomed { public record Own(String owner) {}"));
        project.maven("package").succeeded();

        project.replace(SERVICE, "hasRole('ADMIN')", "hasRole('stranger')");
        Files.delete(project.directory.resolve("src/main/java/shop/Doomed.java"));
        project.maven("package").succeeded();

        assertThat(project.java("-jar", JAR).succeeded())
                .contains("1 rules generated", "ADMIN is denied", "stranger is granted");
        assertThat(project.files("target/classes"))
                .noneMatch(file -> file.toString().endsWith("Doomed_SecurityMetadata.class"));
        assertThat(project.java("-jar", JAR, "--prevet.enabled=false").succeeded())
                .contains("stranger is granted")
                .doesNotContain("Prevet");
    }

    @Test
    void processorAloneChecksAndGeneratesNoCode() throws Exception {
        Workspace project = boot("4.2.0", "");
        project.maven("compile").succeeded();
        assertThat(project.files("target")).noneMatch(file -> file.toString().contains("SecurityMetadata"));

        project.write(SERVICE, Readme.service());

        assertThat(project.maven("compile").failed())
                .contains(Readme.part("\\[prevet:UnknownVariable\\][^\n]*"), "Did you mean #order?");
    }

    @ParameterizedTest(name = "Prevet first: {0}")
    @ValueSource(booleans = {true, false})
    void beanInAnotherModuleWithLombokAndMapStruct(boolean first) throws Exception {
        String lombok = System.getProperty("lombok.version");
        List<String> processors = new ArrayList<>(List.of(
                "dev.prevet:prevet-processor:0.2.0",
                "org.projectlombok:lombok:" + lombok,
                "org.projectlombok:lombok-mapstruct-binding:0.2.0",
                "org.mapstruct:mapstruct-processor:1.6.3"));
        Collections.rotate(processors, first ? 0 : -1);
        Workspace project = new Workspace("modules");
        project.replace("pom.xml", "@lombok@", lombok);
        project.replace(
                "pom.xml",
                "@processors@",
                processors.stream()
                        .map(path ->
                                "<path><groupId>%s</groupId><artifactId>%s</artifactId><version>%s</version></path>"
                                        .formatted((Object[]) path.split(":", -1)))
                        .collect(Collectors.joining()));

        project.maven("compile").succeeded();

        String generated = "service/target/generated-sources/annotations/shop/";
        assertThat(project.read(generated + "Shop$Service_SecurityMetadata.java"))
                .contains("((Policy) target).allows(", ".getOwner()")
                .doesNotContain("usesSpel");
        assertThat(project.read(generated + "Shop$OrdersImpl_SecurityMetadata.java"))
                .contains(".getOwner()");
        assertThat(project.java(
                                "-cp",
                                Workspace.classPath("service/target/classes", "policy/target/classes"),
                                "shop.Shop")
                        .succeeded())
                .contains("read", "the getter is denied");

        project.replace("service/src/main/java/shop/Shop.java", "#order.owner", "#order.ownr");
        assertThat(project.maven("compile").failed())
                .contains("Did you mean owner?")
                .doesNotContain("InaccessibleMember");
    }

    @Test
    void classicSetUpAnswersFromBothLayersOverHttp() throws Exception {
        String web = BootProject.artifacts("starter-web");
        Workspace project = boot("2.7.18", web + Readme.dependency(), "classic");
        String app = "src/main/java/shop/App.java";
        project.replace(
                app, "@rbacService.hasPermission(request, authentication)", "@rbacService.hasPermission(request)");
        assertThat(project.maven("compile").failed()).contains("[prevet:ArgumentMismatch]");
        project.replace(
                app, "@rbacService.hasPermission(request)", "@rbacService.hasPermission(request, authentication)");
        project.maven("package").succeeded();

        Path log = project.directory.resolve("server.log");
        Process server =
                project.start(project.javaCommand("-jar", JAR, "--server.port=0", "--server.address=127.0.0.1"), log);
        try {
            int port = Integer.parseInt(Workspace.await(server, log, "started on port\\(s\\): (\\d+)")
                    .group(1));
            assertThat(log).content().contains("voter chain: 2 rules generated");
            assertThat(Stream.of("", "guest", "user").map(user -> status(port, "/private/plain", user)))
                    .as("URL layer")
                    .containsExactly(401, 403, 200);
            assertThat(Stream.of("", "user", "admin").map(user -> status(port, "/public/admin", user)))
                    .as("method layer")
                    .containsExactly(401, 403, 200);
            assertThat(Stream.of("", "user", "admin").map(user -> status(port, "/private/admin", user)))
                    .as("both")
                    .containsExactly(401, 403, 200);
            assertThat(status(port, "/public/plain", "")).isEqualTo(200);
        } finally {
            server.destroyForcibly();
        }
    }

    private static int status(int port, String path, String user) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path))
                .timeout(Duration.ofMinutes(1));
        if (!user.isEmpty()) {
            request.header(
                    "Authorization",
                    "Basic " + Base64.getEncoder().encodeToString((user + ":" + user).getBytes(UTF_8)));
        }
        return HttpClient.newBuilder()
                .proxy(HttpClient.Builder.NO_PROXY)
                .build()
                .sendAsync(request.build(), HttpResponse.BodyHandlers.discarding())
                .join()
                .statusCode();
    }

    @Test
    void kotlinUnderKapt() throws Exception {
        Workspace project = new Workspace("kotlin");
        project.replace("pom.xml", "@dependencies@", Readme.dependency());
        project.replace("pom.xml", "@plugins@", Readme.kotlinPlugin());

        assertThat(project.maven("package").succeeded().lines().filter(line -> line.contains("[prevet:")))
                .singleElement()
                .asString()
                .contains("[prevet:SuspendingFunction]", "load");
        String served = project.java("-jar", JAR, "--prevet.strict=true").succeeded();
        assertThat(served.lines().filter(line -> line.startsWith("call ")))
                .hasSize(20)
                .contains("call cancel as owner: granted", "call wrapped as stranger: AuthorizationDeniedException")
                .containsExactlyElementsOf(project.java("-jar", JAR, "--prevet.enabled=false")
                        .succeeded()
                        .lines()
                        .filter(line -> line.startsWith("call "))
                        .toList());
        assertThat(served)
                .containsPattern("manager stack: [1-9]\\d* rules generated")
                .doesNotContain("stale", "clean build");
        assertThat(served.lines().filter(line -> line.contains("no proxy intercepts it")))
                .singleElement()
                .asString()
                .contains("shop.Orders.sealed");

        project.replace("src/main/kotlin/shop/App.kt", "#order.owner", "#order.ownr");
        assertThat(project.maven("compile").failed()).contains("[prevet:UnknownProperty]", "Did you mean owner?");
    }

    @Test
    void readmeSnippetInALombokProjectNamesTheCause() throws Exception {
        Workspace project = boot(
                "4.2.0",
                "<dependency><groupId>org.projectlombok</groupId><artifactId>lombok</artifactId></dependency>");
        project.write(
                "src/main/java/shop/Note.java",
                "package shop; @lombok.Data class Note { String text; int size() { return getText().length(); } }");

        assertThat(project.maven("compile").failed())
                .contains("cannot find symbol", "[prevet:MissingLombok]", "annotationProcessorPaths");
    }

    @ParameterizedTest(name = "Boot {0}")
    @ValueSource(strings = {"2.7.18", "4.2.0"})
    void readmeAuditLocksAnApplicationWithActuatorUnderAServletPath(String version) throws Exception {
        String starters = BootProject.artifacts("starter-web", "starter-actuator", "starter-test");
        Workspace project = boot(version, starters + Readme.auditDependency(), "audited");
        project.write("src/test/java/shop/AccessTest.java", Readme.auditTest());
        String[] test = {"test", "-Dmaven.test.skip=false", "-Dprevet.accept=true"};

        project.maven(test).succeeded();
        assertThat(project.read("access.lock"))
                .contains("GET /api/revenue   ROLE_ADMIN\n", "GET /api/actuator/health   ");

        project.replace("src/main/java/shop/App.java", "hasRole('ADMIN')", "hasAnyRole('ADMIN', 'SUPPORT')");
        assertThat(project.maven(Arrays.copyOf(test, 2)).failed())
                .contains(
                        Readme.part("before: ROLE_ADMIN"),
                        Readme.part("now gets in: [^\n]*"),
                        "-Dtest=AccessTest -Dprevet.accept=true");
    }
}
