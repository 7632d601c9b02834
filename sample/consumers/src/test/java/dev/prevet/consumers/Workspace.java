package dev.prevet.consumers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.springframework.util.FileSystemUtils;

/** A copy of a project from src/projects, and the commands that are run in it. */
final class Workspace {
    private static final Duration PATIENCE = Duration.ofMinutes(10);

    final Path directory;
    Path jdk = Path.of(System.getProperty("java.home"));

    /** How a command ended. */
    record Result(int status, String output) {
        String succeeded() {
            assertThat(status).as(output).isZero();
            return output;
        }

        String failed() {
            assertThat(status).as(output).isNotZero();
            return output;
        }
    }

    /** Later projects are laid over earlier ones. */
    Workspace(String... projects) throws IOException {
        directory = Files.createTempDirectory(
                Files.createDirectories(Path.of("target/builds").toAbsolutePath()), projects[0]);
        for (String project : projects) {
            FileSystemUtils.copyRecursively(Path.of("src/projects", project), directory);
        }
    }

    /** A JDK 25, from JAVA25_HOME or the usual place. Without one the test is skipped. */
    static Path jdk25() throws IOException {
        List<Path> homes = new ArrayList<>(
                Stream.ofNullable(System.getenv("JAVA25_HOME")).map(Path::of).toList());
        if (Files.isDirectory(Path.of("/usr/lib/jvm"))) {
            try (Stream<Path> installed = Files.list(Path.of("/usr/lib/jvm"))) {
                installed
                        .filter(home -> home.getFileName().toString().contains("25"))
                        .forEach(homes::add);
            }
        }
        Assumptions.assumeFalse(homes.isEmpty(), "There is no JDK 25; set JAVA25_HOME.");
        return homes.get(0);
    }

    /** The jar on the tests' own class path whose name starts so. */
    static String jar(String name) {
        return jars().filter(jar -> Path.of(jar).getFileName().toString().startsWith(name))
                .findFirst()
                .orElseThrow();
    }

    /** Spring and the Prevet runtime, after the given entries. */
    static String classPath(String... first) {
        return Stream.concat(
                        Stream.of(first),
                        jars().filter(jar -> jar.matches(
                                ".*(spring-|micrometer|jspecify|commons-logging|jakarta|prevet-runtime)[^/\\\\]*")))
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static Stream<String> jars() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.endsWith(".jar"));
    }

    String read(String file) throws IOException {
        return Files.readString(directory.resolve(file));
    }

    void write(String file, String content) throws IOException {
        Files.createDirectories(directory.resolve(file).getParent());
        Files.writeString(directory.resolve(file), content);
    }

    void replace(String file, String text, String replacement) throws IOException {
        assertThat(read(file)).contains(text);
        write(file, read(file).replace(text, replacement));
    }

    List<Path> files(String folder) throws IOException {
        try (Stream<Path> files = Files.walk(directory.resolve(folder))) {
            return files.filter(Files::isRegularFile)
                    .map(directory::relativize)
                    .sorted()
                    .toList();
        }
    }

    Result maven(String... goals) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                "-B",
                "-Dmaven.test.skip",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository")));
        command.addAll(List.of(goals));
        // An empty .mvn keeps Maven from taking the JVM flags of the build around this one.
        Files.createDirectories(directory.resolve(".mvn"));
        return run(command);
    }

    /** Its daemon lives until a test stops it, or it has been idle for two minutes. */
    Result gradle(String... tasks) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                "gradle",
                "--console=plain",
                "-Dorg.gradle.daemon.idletimeout=120000",
                "-Dmaven.repo.local=" + System.getProperty("maven.repository")));
        command.addAll(List.of(tasks));
        return run(command);
    }

    /** Compiles everything under src into the folder "classes". */
    Result javac(String... options) throws IOException, InterruptedException {
        List<String> command =
                tool("javac", "-J-XX:TieredStopAtLevel=1", "-d", "classes", "-processorpath", jar("prevet-processor"));
        command.addAll(List.of(options));
        files("src").forEach(source -> command.add(source.toString()));
        return run(command);
    }

    Result java(String... arguments) throws IOException, InterruptedException {
        return run(javaCommand(arguments));
    }

    /** Strict, so that a run with stale metadata or none cannot pass. */
    List<String> javaCommand(String... arguments) {
        List<String> command = tool("java", "-XX:TieredStopAtLevel=1", "-Dprevet.strict=true");
        command.addAll(List.of(arguments));
        return command;
    }

    Process start(List<String> command, Path log) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(directory.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        builder.environment().put("JAVA_HOME", jdk.toString());
        builder.environment()
                .merge(
                        "MAVEN_OPTS",
                        "-XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m",
                        (own, added) -> own + " " + added);
        return builder.start();
    }

    /** Waits until a running process has logged something that matches the pattern. */
    static Matcher await(Process process, Path log, String pattern) throws IOException, InterruptedException {
        for (int tries = 0; tries < 1_200 && process.isAlive(); tries++) {
            Matcher found = Pattern.compile(pattern).matcher(Files.readString(log));
            if (found.find()) {
                return found;
            }
            Thread.sleep(100);
        }
        throw new AssertionError(Files.readString(log));
    }

    private List<String> tool(String name, String... arguments) {
        List<String> command =
                new ArrayList<>(List.of(jdk.resolve("bin").resolve(name).toString()));
        command.addAll(List.of(arguments));
        return command;
    }

    private Result run(List<String> command) throws IOException, InterruptedException {
        Path log = Files.createTempFile(directory.getParent(), "command", ".log");
        Process process = start(command, log);
        try {
            assertThat(process.waitFor(PATIENCE.toSeconds(), TimeUnit.SECONDS))
                    .as("%s ends", command)
                    .isTrue();
            return new Result(process.exitValue(), new String(Files.readAllBytes(log), UTF_8));
        } finally {
            process.destroyForcibly();
        }
    }
}
