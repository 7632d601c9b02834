package dev.prevet.scenarios.harness;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.AccessAudit;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;
import org.springframework.test.annotation.DirtiesContext;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextManager;
import org.springframework.util.ClassUtils;

/** A compiled project, running as a Spring Boot application on a loopback port. */
public final class Application implements AutoCloseable {
    private final Project project;
    private final URLClassLoader loader;
    private final ClassLoader outerLoader;
    private final ConfigurableApplicationContext server;
    private TestContext test;
    private AccessAudit audit;

    private Application(
            Project project, URLClassLoader loader, ClassLoader outerLoader, ConfigurableApplicationContext server) {
        this.project = project;
        this.loader = loader;
        this.outerLoader = outerLoader;
        this.server = server;
    }

    public static Application start(Project project) throws IOException {
        return start(
                project,
                new URLClassLoader(new URL[] {project.classes().toUri().toURL()}, Application.class.getClassLoader()));
    }

    public static Application start(Project project, URLClassLoader loader) {
        SpringApplication boot = new SpringApplication(
                new DefaultResourceLoader(loader), ClassUtils.resolveClassName("payroll.App", loader));
        boot.setRegisterShutdownHook(false);
        ClassLoader outerLoader = ClassUtils.overrideThreadContextClassLoader(loader);
        try {
            return new Application(
                    project,
                    loader,
                    outerLoader,
                    boot.run("--server.address=127.0.0.1", "--server.port=0", "--server.shutdown=immediate"));
        } catch (RuntimeException failure) {
            ClassUtils.overrideThreadContextClassLoader(outerLoader);
            throw failure;
        }
    }

    /** Made at the first call, so a test chooses whether requests come before it. */
    public AccessAudit audit() {
        if (audit == null && project.blueprint().testMembers() != null) {
            test = new TestContextManager(ClassUtils.resolveClassName("payroll.AppTest", loader)).getTestContext();
        }
        if (audit == null) {
            audit = AccessAudit.of(test == null ? server : test.getApplicationContext());
        }
        return audit;
    }

    public Path writeLock() {
        Path lock = project.folder().resolve("access.lock");
        audit().writeLock(lock);
        return lock;
    }

    Path writeReport() {
        Path report = project.folder().resolve("report");
        audit().writeReport(report);
        return report;
    }

    /** Sends each request of the blueprint, and fails if an answer is not the one that is written there. */
    public void confirmAnswers() throws Exception {
        Client client = new Client(server.getEnvironment());
        for (Exchange exchange : project.blueprint().exchanges()) {
            Client.Reply reply = client.send(exchange);
            String what = "the real answer to %s in %s: %s".formatted(exchange.request(), project.folder(), reply);
            assertThat(reply.status()).as("%s", what).isEqualTo(exchange.status());
            exchange.shown()
                    .forEach(text -> assertThat(reply.body()).as("%s", what).contains(text));
            exchange.withheld()
                    .forEach(text -> assertThat(reply.body()).as("%s", what).doesNotContain(text));
        }
    }

    @Override
    public void close() throws IOException {
        try (loader;
                server) {
            if (test != null) {
                test.markApplicationContextDirty(DirtiesContext.HierarchyMode.EXHAUSTIVE);
            }
        } finally {
            ClassUtils.overrideThreadContextClassLoader(outerLoader);
        }
    }
}
