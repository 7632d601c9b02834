package dev.prevet.benchmark;

import dev.prevet.audit.AccessAudit;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.mock.web.MockServletContext;
import org.springframework.util.Assert;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** A web application of any size, and what auditing it costs in a new JVM. */
final class AuditLoad {
    private static final int ROUTES_PER_CONTROLLER = 25;
    private static final int PERMISSIONS = 1_000;

    private AuditLoad() {}

    /** Each fifth controller has a URL rule that splits one of its routes. Each tenth has a further route with no rule. The first route's rule has 100 conditions. */
    static Path write(int routes, int steps) throws IOException {
        Path root = Path.of("target/load/audit" + routes + "-" + steps);
        Path sources = Files.createDirectories(root.resolve("src/load"));
        int controllers = routes / ROUTES_PER_CONTROLLER;
        String head = Stream.of(
                        "context.annotation",
                        "stereotype",
                        "web.bind.annotation",
                        "security.access.prepost",
                        "security.config.annotation.web.builders")
                .map(name -> "import org.springframework." + name + ".*;")
                .collect(Collectors.joining(" ", "package load; ", "\n"));
        for (int i = 0; i < controllers; i++) {
            StringBuilder service = new StringBuilder("@Service public static class Back {\n");
            StringBuilder controller = new StringBuilder(
                    "@RestController public class C%d { final Back back; Step step; C%<d(Back back) { this.back = back; }\n"
                            .formatted(i));
            for (int j = 0; j < ROUTES_PER_CONTROLLER; j++) {
                int route = i * ROUTES_PER_CONTROLLER + j;
                String rule = IntStream.range(0, route == 0 ? 50 : 1)
                        .mapToObj(k -> "(hasRole('R%d') or @acl.has('p:%d'))"
                                .formatted(route % ROUTES_PER_CONTROLLER + k, (route + k) % PERMISSIONS))
                        .collect(Collectors.joining(" and "));
                if (j == 0 && i % 10 == 0) {
                    controller.append("@DeleteMapping(\"/c%d/r0/{id}\") public void forgotten() {}\n".formatted(i));
                }
                service.append("@PreAuthorize(\"hasAnyRole('R%d', 'STAFF')\") public void m%<d() {}\n".formatted(j));
                controller.append(
                        "@PreAuthorize(\"%s\") @GetMapping(\"/c%d/r%d/{id}\") public void h%<d() { back.m%<d(); %s }\n"
                                .formatted(rule, i, j, steps == 0 ? "" : "step.run(step, step);"));
            }
            Files.writeString(sources.resolve("C" + i + ".java"), head + controller + service + "} }");
        }
        Files.writeString(sources.resolve("Step.java"), head + stepsOf(steps));
        Files.writeString(sources.resolve("Security.java"), head + """
                @Configuration @org.springframework.web.servlet.config.annotation.EnableWebMvc
                @org.springframework.security.config.annotation.web.configuration.EnableWebSecurity
                @org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity
                public class Security {
                    @Bean org.springframework.security.web.SecurityFilterChain chain(HttpSecurity http) {
                        return http.authorizeHttpRequests(rules -> {
                            for (int i = 0; i < %d; i += 5) {
                                rules.requestMatchers("/c" + i + "/r1/me").hasRole("OWNER").requestMatchers("/c" + i + "/**").hasRole("STAFF");
                            }
                            rules.anyRequest().authenticated();
                        }).build();
                    }
                }""".formatted(controllers));
        return root;
    }

    /** Beans of one interface, each of which may call any other, and passes itself on. */
    private static String stepsOf(int count) {
        return IntStream.range(0, count)
                .mapToObj("""
                        @Component class Step%d implements Step {
                            java.util.List<Step> all;
                            C0.Back back;

                            public void run(Step first, Step previous) {
                                for (Step next : all) {
                                    next.run(previous, this);
                                }
                                back.m0();
                            }
                        }
                        """::formatted)
                .collect(
                        Collectors.joining("", "public interface Step { void run(Step first, Step previous); }\n", ""));
    }

    /** Prints the seconds from the start of the audit to the end of its checks, the context's heap, the heap that the audit keeps, and the seconds for likely holes. */
    static void measure(Path root) throws IOException {
        Thread.currentThread()
                .setContextClassLoader(new URLClassLoader(
                        new URL[] {root.resolve("classes").toUri().toURL()}));
        try (GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext())) {
            new ClassPathBeanDefinitionScanner(context).scan("load");
            context.refresh();
            long own = heap();
            long start = System.nanoTime();
            AccessAudit audit = AccessAudit.of(context);
            audit.assertNoFindings();
            audit.writeLock(root.resolve("access.lock"));
            audit.assertSameAs(root.resolve("access.lock"));
            double seconds = (System.nanoTime() - start) / 1e9;
            long searching = System.nanoTime();
            Assert.state(!audit.likelyHoles().isEmpty(), "The load has likely holes.");
            double forHoles = (System.nanoTime() - searching) / 1e9;
            long kept = heap() - own;
            audit.writeReport(root);
            System.out.println(seconds + " " + own + " " + kept + " " + forHoles);
        }
    }

    private static long heap() {
        System.gc();
        return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
    }
}
