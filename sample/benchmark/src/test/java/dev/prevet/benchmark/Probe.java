package dev.prevet.benchmark;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

/** Measures one thing in a JVM of its own, and prints the figures. */
public final class Probe {
    private Probe() {}

    /** Runs {@link #main}, and gives its figures. An argument that starts with a dash is for the JVM. */
    static double[] run(String... arguments) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-classpath",
                System.getProperty("java.class.path"),
                Probe.class.getName()));
        for (String argument : arguments) {
            command.add(argument.startsWith("-") ? 1 : command.size(), argument);
        }
        Process process = new ProcessBuilder(command)
                .redirectError(ProcessBuilder.Redirect.INHERIT)
                .start();
        String output = new String(process.getInputStream().readAllBytes(), UTF_8).strip();
        Assert.state(process.waitFor() == 0, output);
        // The audit prints its coverage before the figures.
        return Arrays.stream(output.substring(output.lastIndexOf('\n') + 1).split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    public static void main(String[] arguments) throws IOException, ReflectiveOperationException {
        Path root = Path.of(arguments[1]);
        if (arguments[0].equals("heap")) {
            ApplicationContext context = StartupBenchmark.start(Variant.valueOf(arguments[2]), root);
            System.gc();
            System.out.println(
                    ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
            ((ConfigurableApplicationContext) context).close();
        } else if (arguments[0].equals("audit")) {
            AuditLoad.measure(root);
        } else {
            compile(root, arguments[0].equals("prevet"));
        }
    }

    /** Prints the seconds that javac took, and the bytes that it allocated. */
    private static void compile(Path root, boolean prevet) throws IOException {
        Path classes = root.resolve("classes");
        FileSystemUtils.deleteRecursively(classes);
        List<String> options = new ArrayList<>(List.of(
                "-parameters", "-g", "-d", Files.createDirectories(classes).toString()));
        options.addAll(
                prevet
                        ? List.of("-Werror", "-processor", "dev.prevet.processor.PrevetProcessor")
                        : List.of("-proc:none"));
        try (Stream<Path> files = Files.list(root.resolve("src/load"))) {
            files.sorted().forEach(file -> options.add(file.toString()));
        }
        long start = System.nanoTime();
        Assert.state(
                ToolProvider.getSystemJavaCompiler().run(null, null, null, options.toArray(String[]::new)) == 0,
                "javac failed");
        double seconds = (System.nanoTime() - start) / 1e9;
        System.out.println(seconds + " "
                + ((com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean())
                        .getCurrentThreadAllocatedBytes());
    }
}
