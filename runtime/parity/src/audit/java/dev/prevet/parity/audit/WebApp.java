package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Release;
import dev.prevet.runtime.EnablePrevet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.context.annotation.AnnotatedBeanDefinitionReader;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpMethod;
import org.springframework.mock.web.MockServletContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.test.context.TestSecurityContextHolder;
import org.springframework.security.test.web.servlet.request.SecurityMockMvcRequestPostProcessors;
import org.springframework.security.test.web.servlet.setup.SecurityMockMvcConfigurers;
import org.springframework.stereotype.Component;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.request.MockHttpServletRequestBuilder;
import org.springframework.test.web.servlet.request.MockMvcRequestBuilders;
import org.springframework.test.web.servlet.setup.MockMvcBuilders;
import org.springframework.util.ClassUtils;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.support.GenericWebApplicationContext;

/** A fixture's classes in a real web context, with its audit, and MockMvc to hold the audit against. */
final class WebApp implements AutoCloseable {
    /** The ways to write URL rules on this release. The older one builds a FilterSecurityInterceptor. */
    static final List<String> URL_STYLES = Release.atLeast(7)
            ? List.of("authorizeHttpRequests")
            : List.of("authorizeHttpRequests", "authorizeRequests");

    static final String MANAGER_STACK = "@EnableMethodSecurity(securedEnabled = true, jsr250Enabled = true)";
    static final String VOTER_CHAIN =
            "@EnableGlobalMethodSecurity(prePostEnabled = true, securedEnabled = true, jsr250Enabled = true)";

    private static final String IMPORTS = Stream.of(
                    "beans.factory.annotation",
                    "context.annotation",
                    "http",
                    "stereotype",
                    "web.bind.annotation",
                    "web.servlet.config.annotation",
                    "security.access.hierarchicalroles",
                    "security.authorization",
                    "security.config.annotation.method.configuration",
                    "security.config.annotation.web.builders",
                    "security.config.annotation.web.configuration",
                    "security.web",
                    "security.web.util.matcher")
            .map(name -> "import org.springframework." + name + ".*; ")
            .collect(Collectors.joining());

    final GenericWebApplicationContext context = new GenericWebApplicationContext(new MockServletContext());
    final AccessAudit audit;
    private final MockMvc mvc;

    @Configuration(proxyBeanMethods = false)
    @EnablePrevet
    static class WithPrevet {}

    /** The members are nested classes of one class, and each that is a component becomes a bean. */
    WebApp(String members) {
        this(members, false);
    }

    WebApp(String members, boolean withPrevet) {
        String source = IMPORTS + "public class App { "
                + members.replace(".match(", Release.MAJOR == 5 ? ".antMatchers(" : ".requestMatchers(")
                        .replace(".only(", Release.MAJOR == 5 ? ".antMatcher(" : ".securityMatcher(")
                + " @Configuration(proxyBeanMethods = false) @EnableWebMvc @EnableWebSecurity static class Web {} }";
        Fixture fixture = withPrevet ? Fixture.of(source) : new Fixture().recompile(source);
        ClassLoader before = ClassUtils.overrideThreadContextClassLoader(fixture.loader());
        try {
            context.setClassLoader(fixture.loader());
            context.getServletContext()
                    .setAttribute(WebApplicationContext.ROOT_WEB_APPLICATION_CONTEXT_ATTRIBUTE, context);
            AnnotatedBeanDefinitionReader reader = new AnnotatedBeanDefinitionReader(context);
            Arrays.stream(fixture.load("App").getDeclaredClasses())
                    .filter(type -> AnnotatedElementUtils.isAnnotated(type, Component.class))
                    .forEach(reader::register);
            if (withPrevet) {
                reader.register(WithPrevet.class);
            }
            // MockMvc leaves its request on the thread when a call throws, which would make the request scope active.
            RequestContextHolder.resetRequestAttributes();
            context.refresh();
            audit = AccessAudit.of(context);
            mvc = MockMvcBuilders.webAppContextSetup(context)
                    .apply(SecurityMockMvcConfigurers.springSecurity())
                    .build();
        } finally {
            ClassUtils.overrideThreadContextClassLoader(before);
        }
    }

    /** A configuration class with one chain, whose rules are calls on the registry {@code r}. */
    static String security(String stack, String style, String rules, String more) {
        return "@Configuration(proxyBeanMethods = false) " + stack
                + " static class Security { @Bean @org.springframework.core.annotation.Order(2)"
                + " SecurityFilterChain chain(HttpSecurity http) throws Exception { return http.csrf(c -> c.disable())."
                + style + "(r -> " + rules
                + ").build(); } " + more + " }\n";
    }

    static String security(String rules) {
        return security(MANAGER_STACK, "authorizeHttpRequests", rules, "");
    }

    /** A bean method for the hierarchy. */
    static String hierarchy(String text) {
        return "@Bean static RoleHierarchy roles() { "
                + (Release.MAJOR == 5
                                ? "var h = new RoleHierarchyImpl(); h.setHierarchy(\"%s\"); return h;"
                                : "return RoleHierarchyImpl.fromHierarchy(\"%s\");")
                        .formatted(text)
                + " }";
    }

    static Authentication user(String... authorities) {
        return Callers.named("user", authorities);
    }

    /** Whether the request is not refused. */
    boolean getsIn(String method, String path, Authentication caller) throws Exception {
        MockHttpServletRequestBuilder request = MockMvcRequestBuilders.request(HttpMethod.valueOf(method), path);
        ClassLoader before = ClassUtils.overrideThreadContextClassLoader(context.getClassLoader());
        try {
            int status = mvc.perform(
                            caller == null
                                    ? request
                                    : request.with(SecurityMockMvcRequestPostProcessors.authentication(caller)))
                    .andReturn()
                    .getResponse()
                    .getStatus();
            return status != 401 && status != 403;
        } catch (Exception failure) {
            Throwable cause = NestedExceptionUtils.getMostSpecificCause(failure);
            assertThat(cause).isInstanceOfAny(AuthenticationException.class, AccessDeniedException.class);
            return false;
        } finally {
            TestSecurityContextHolder.clearContext();
            ClassUtils.overrideThreadContextClassLoader(before);
        }
    }

    /** The verdict, once MockMvc is seen not to contradict it. */
    Verdict verdict(String method, String path, Authentication caller) throws Exception {
        Verdict verdict = audit.verdict(method, path, caller);
        if (verdict != Verdict.DEPENDS) {
            assertThat(getsIn(method, path, caller))
                    .as("%s %s as %s, which is %s", method, path, caller, verdict)
                    .isEqualTo(verdict == Verdict.GRANTED);
        }
        return verdict;
    }

    Path lock() throws IOException {
        Path lock =
                Files.createTempDirectory(Path.of("target/fixtures"), "lock").resolve("access.lock");
        audit.writeLock(lock);
        return lock;
    }

    /** The lines of the lock's routes and methods, without the fixture's package, the numbers of their ways, and what filters serve. */
    List<String> lines() throws IOException {
        return Files.readString(lock())
                .split("\n\n", -1)[1]
                .replaceAll("\n +(?=and |or )", " ")
                .replaceAll("\n +", "   ")
                .lines()
                .filter(line -> !line.contains("   for a filter"))
                .map(line -> line.replace("fixture.App$", "").replaceFirst("   way \\d+", ""))
                .toList();
    }

    @Override
    public void close() {
        context.close();
    }
}
