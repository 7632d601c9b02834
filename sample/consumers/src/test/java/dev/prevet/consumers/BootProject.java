package dev.prevet.consumers;

import java.io.IOException;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** A Spring Boot project with the README's plugin. */
final class BootProject {
    static final String SERVICE = "src/main/java/shop/OrderService.java";
    static final String JAR = "target/app-1.jar";

    private BootProject() {}

    /** With the README's service, mended. */
    static Workspace boot(String version, String dependencies, String... overlays) throws IOException {
        Workspace project = withoutService(version, dependencies, overlays);
        project.write(SERVICE, Readme.service().replace("#ordr", "#order"));
        return project;
    }

    static Workspace withoutService(String version, String dependencies, String... overlays) throws IOException {
        Workspace project = new Workspace(
                Stream.concat(Stream.of("boot"), Stream.of(overlays)).toArray(String[]::new));
        project.replace("pom.xml", "@boot@", version);
        project.replace("pom.xml", "@dependencies@", dependencies);
        project.replace("pom.xml", "@plugins@", Readme.plugin());
        return project;
    }

    /** The dependencies on artifacts of Boot's, each named without {@code spring-boot-}. */
    static String artifacts(String... names) {
        return Stream.of(names)
                .map(
                        "<dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-%s</artifactId></dependency>"
                                ::formatted)
                .collect(Collectors.joining());
    }
}
