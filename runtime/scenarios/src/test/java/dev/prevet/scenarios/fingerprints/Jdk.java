package dev.prevet.scenarios.fingerprints;

import java.io.File;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** An installed JDK. */
record Jdk(Path home, int release) {
    static final String PROPERTY = "prevet.jdks";
    static final int OLDEST = 17;

    /** One for each release but the running one, from the homes that the property lists, or else from beside the running one. */
    static List<Jdk> others() throws IOException {
        SortedMap<Integer, Jdk> byRelease = new TreeMap<>();
        for (Path home : homes()) {
            if (Files.exists(home.resolve("release")) && Files.exists(home.resolve("lib/ct.sym"))) {
                int release = releaseOf(home);
                byRelease.putIfAbsent(release, new Jdk(home, release));
            }
        }
        byRelease.remove(Runtime.version().feature());
        return new ArrayList<>(byRelease.tailMap(OLDEST).values());
    }

    private static List<Path> homes() throws IOException {
        String listed = System.getProperty(PROPERTY);
        if (listed != null) {
            return Stream.of(listed.split(File.pathSeparator, -1)).map(Path::of).toList();
        }
        try (Stream<Path> siblings =
                Files.list(Path.of(System.getProperty("java.home")).getParent())) {
            return siblings.sorted().toList();
        }
    }

    private static int releaseOf(Path home) throws IOException {
        Properties release = new Properties();
        try (Reader file = Files.newBufferedReader(home.resolve("release"))) {
            release.load(file);
        }
        return Integer.parseInt(release.getProperty("JAVA_VERSION", "0").replaceFirst("^\"?(\\d+).*", "$1"));
    }

    /** Runs a class on this JVM's class path. */
    ProcessBuilder java(Class<?> main, List<String> arguments) {
        List<String> command = new ArrayList<>(List.of(
                home.resolve("bin/java").toString(), "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", main.getName()));
        command.addAll(arguments);
        ProcessBuilder process = new ProcessBuilder(command);
        process.environment().put("CLASSPATH", System.getProperty("java.class.path"));
        return process;
    }
}
