package dev.prevet.sample;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/** What {@code mvn -q -Pdemo package} shows. It exits with 1 if any outcome is wrong. */
public final class Demo {
    private static final Path GENERATED =
            Path.of("target/generated-sources/annotations").toAbsolutePath();
    private static final String ROW = "%-9s %-28s %-27s %-12s %-12s %-13s %s%n";
    private static final String BROKEN = """
            import dev.prevet.sample.Order;
            import org.springframework.security.access.prepost.PreAuthorize;

            class BrokenService {
                @PreAuthorize("hasRole('ADMIN') or #ordr.owner == authentication.name")
                public void cancel(Order order, String reason) {}
            }
            """;

    private Demo() {}

    public static void main(String[] arguments) throws IOException, InterruptedException {
        boolean right = showGenerated();
        right &= showRequests();
        right &= showFinding();
        right &= AuditDemo.show();
        System.out.println(right ? "All outcomes are as expected." : "Some outcomes are WRONG.");
        System.exit(right ? 0 : 1);
    }

    private static boolean showGenerated() throws IOException {
        List<Path> classes;
        try (Stream<Path> files = Files.walk(GENERATED)) {
            classes = files.filter(file -> file.toString().endsWith("SecurityMetadata.java"))
                    .sorted()
                    .toList();
        }
        Path report = GENERATED.resolve("prevet/access.html");
        System.out.println("Generated classes:");
        classes.forEach(file -> System.out.println("  " + file));
        System.out.println("Access report:\n  " + report + "\n");
        return !classes.isEmpty() && Files.exists(report);
    }

    private static boolean showRequests() throws IOException, InterruptedException {
        try (RunningSample voter = new RunningSample("voter");
                RunningSample manager = new RunningSample("manager")) {
            System.out.println(voter.summary() + "\n" + manager.summary() + "\n");
            boolean right =
                    voter.summary().contains("voter chain") && manager.summary().contains("manager stack");
            System.out.printf(ROW, "Caller", "Request", "Guarded by", "Expected", "Voter chain", "Manager stack", "");
            for (Exchange exchange : Exchange.ALL) {
                String voted = exchange.actual(voter);
                String managed = exchange.actual(manager);
                boolean same = voted.equals(exchange.expected()) && managed.equals(exchange.expected());
                System.out.printf(
                        ROW,
                        exchange.user().isEmpty() ? "(none)" : exchange.user(),
                        exchange.method() + " " + exchange.path(),
                        exchange.guard(),
                        exchange.expected(),
                        voted,
                        managed,
                        same ? "ok" : "WRONG");
                right &= same;
            }
            return right;
        }
    }

    private static boolean showFinding() throws IOException {
        Path directory = Files.createDirectories(Path.of("target/broken"));
        Path source = Files.writeString(directory.resolve("BrokenService.java"), BROKEN);
        ByteArrayOutputStream output = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler()
                .run(
                        null,
                        output,
                        output,
                        "-processor",
                        "dev.prevet.processor.PrevetProcessor",
                        "-d",
                        directory.toString(),
                        source.toString());
        String messages = output.toString(Charset.defaultCharset());
        System.out.println("\nA rule with a mistake does not compile:\n\n" + messages);
        return status != 0 && messages.contains("[prevet:UnknownVariable]");
    }
}
