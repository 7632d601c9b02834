package dev.prevet.audit;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** Tells how to accept a lock with the build tool that runs the test. */
final class BuildTool {
    static final String ACCEPT = "prevet.accept";

    private BuildTool() {}

    private static boolean isGradle() {
        return System.getProperty("org.gradle.test.worker") != null;
    }

    static String commandToAccept() {
        String test = StackWalker.getInstance()
                .walk(frames -> frames.map(StackWalker.StackFrame::getClassName)
                        .filter(name -> Stream.of(AccessAudit.class, LockCheck.class, BuildTool.class)
                                .noneMatch(own -> own.getName().equals(name)))
                        .findFirst()
                        .map(name -> name.replaceAll(".*\\.|\\$.*", ""))
                        .orElse(""));
        String accept = " -D" + ACCEPT + "=true";
        if (isGradle()) {
            return launcherOf("gradle") + " test --tests " + test + accept;
        }
        return launcherOf("mvn") + (test.endsWith("IT") ? " verify -Dit.test=" : " test -Dtest=") + test + accept;
    }

    private static String launcherOf(String tool) {
        return Files.isRegularFile(Path.of(tool + "w")) ? "./" + tool + "w" : tool;
    }

    /** Empty text unless the build lacks the manual's lines, which always set the property. */
    static String warning() {
        return isGradle() && System.getProperty(ACCEPT) == null
                ? "\nGradle does not pass " + ACCEPT + " to this test, and may not run it again when the lock changes."
                        + " Add the lines under \"Gradle\" in Prevet's docs/setup.md to your build."
                : "";
    }
}
