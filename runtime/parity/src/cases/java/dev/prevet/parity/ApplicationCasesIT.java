package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.runtime.EnablePrevet;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.BeanUtils;
import org.springframework.beans.BeansException;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;
import org.springframework.mock.web.MockServletContext;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** Whole applications: what the build and the start say of each, and that its calls end as they do without Prevet. */
public class ApplicationCasesIT {
    private static final List<Authentication> CALLERS =
            List.of(Callers.named("admin", "ROLE_ADMIN"), Callers.named("bob", "ROLE_USER", "PAY", "SCOPE_read"));

    /** What a case's calls can use. */
    public abstract static class Client {
        GenericWebApplicationContext context;

        public abstract List<Callable<Object>> all();

        protected <T> T bean(Class<T> type) {
            return context.getBean(type);
        }

        protected Authentication caller() {
            return SecurityContextHolder.getContext().getAuthentication();
        }

        /** Makes a call with the caller's authorities, and another principal. */
        protected Object as(Object principal, Callable<Object> call) throws Exception {
            SecurityContextHolder.getContext()
                    .setAuthentication(
                            new UsernamePasswordAuthenticationToken(principal, "", caller().getAuthorities()));
            return call.call();
        }

        protected String get(String path) throws Exception {
            return MockMvcBuilders.webAppContextSetup(context)
                    .build()
                    .perform(MockMvcRequestBuilders.get(path))
                    .andReturn()
                    .getResponse()
                    .getContentAsString();
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnablePrevet
    static class WithPrevet {}

    static Stream<ApplicationCase> cases() throws IOException {
        return Stream.of(
                        ApplicationCase.in("working.txt"),
                        ApplicationCase.in("broken.txt"),
                        ApplicationCase.in("quiet.txt"),
                        ApplicationCase.in("members.txt"),
                        ApplicationCase.in("lookups.txt"),
                        ApplicationCase.in("set-ups.txt"))
                .flatMap(cases -> cases)
                .filter(each -> !each.with(Release.MAJOR == 6 ? "security-7" : "security-6"));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("cases")
    void hasItsVerdict(ApplicationCase application) {
        Fixture fixture = new Fixture();
        boolean builds = application.compile(fixture);
        List<String> said = new ArrayList<>();
        for (Diagnostic<?> finding : fixture.findings()) {
            assertThat(finding.getLineNumber()).as("the line of %s", finding).isPositive();
            said.add(finding.getKind().name().toLowerCase(Locale.ROOT) + " "
                    + finding.getMessage(null).replaceFirst("\\[prevet:(\\w+)]", "$1"));
        }
        List<String> expected = application.all("expect");
        assertThat(builds)
                .as("builds, with %s", fixture.errors())
                .isEqualTo(!expected.get(0).startsWith("error "));
        if (builds) {
            fixture.recompile(application.calls());
            List<String> stock = outcomesOf(run(application, fixture, false, new ArrayList<>()));
            List<Observation> prevet = run(application, fixture, true, said);
            assertThat(outcomesOf(prevet)).isEqualTo(stock);
            if (expected.contains("generated code")) {
                assertThat(prevet).allMatch(call -> call.journal().generatedEvaluations > 0, "ran generated code");
            }
            if (expected.contains("silence") || expected.contains("no error")) {
                assertThat(stock).as("stock Spring runs it").anyMatch(outcome -> !outcome.startsWith("throws"));
            }
        }
        for (String verdict : expected) {
            if (verdict.equals("silence")) {
                assertThat(said).isEmpty();
            } else if (verdict.startsWith("start ")) {
                assertThat(said)
                        .anyMatch(line ->
                                line.startsWith("start ") && line.contains(verdict.substring("start ".length())));
            } else if (!verdict.equals("no error") && !verdict.equals("generated code")) {
                assertThat(said).anyMatch(line -> line.startsWith(verdict + " "));
            }
        }
    }

    private static List<String> outcomesOf(List<Observation> calls) {
        return calls.stream().map(Observation::outcome).toList();
    }

    /** Makes each call, and adds Prevet's warnings and errors to what was said. */
    private static List<Observation> run(
            ApplicationCase application, Fixture fixture, boolean prevet, List<String> said) {
        Logger logger = (Logger) org.slf4j.LoggerFactory.getLogger("dev.prevet.runtime");
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        logger.setLevel(ch.qos.logback.classic.Level.DEBUG);
        log.start();
        logger.addAppender(log);
        ClassLoader before = ClassUtils.overrideThreadContextClassLoader(fixture.loader());
        try (GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext())) {
            context.setClassLoader(fixture.loader());
            context.setAllowCircularReferences(false);
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource(
                            "case",
                            Map.of(
                                    "prevet.strict",
                                    application.with("strict"),
                                    "prevet.verify",
                                    application.with("verify"))));
            new ClassPathBeanDefinitionScanner(context).scan("fixture");
            if (prevet) {
                new AnnotatedBeanDefinitionReader(context).register(WithPrevet.class);
            }
            context.refresh();
            Client client = (Client) BeanUtils.instantiateClass(fixture.load("Calls"));
            client.context = context;
            return CALLERS.stream()
                    .flatMap(caller -> client.all().stream().map(call -> Observation.of(caller, call)))
                    .toList();
        } catch (BeansException failure) {
            return List.of(new Observation(
                    "throws at the start: "
                            + failure.getMostSpecificCause().getClass().getSimpleName(),
                    new Journal()));
        } finally {
            ClassUtils.overrideThreadContextClassLoader(before);
            logger.detachAppender(log);
            log.list.stream()
                    .filter(event -> event.getLevel().isGreaterOrEqual(ch.qos.logback.classic.Level.WARN))
                    .forEach(event -> said.add("start " + event.getFormattedMessage()));
        }
    }
}
