package dev.prevet.parity.harness;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.prevet.parity.domain.Authz;
import dev.prevet.parity.domain.Journal;
import dev.prevet.runtime.EnablePrevet;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.MapPropertySource;
import org.springframework.security.core.Authentication;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** A real application context around a fixture's classes. */
public final class Application implements AutoCloseable {
    public final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();

    private final Fixture fixture;
    private final ListAppender<ILoggingEvent> log = new ListAppender<>();
    private List<String> startJournal = List.of();

    @Configuration(proxyBeanMethods = false)
    @EnablePrevet
    static class WithPrevet {}

    /** A bean is a class, or the simple name of one of the fixture's. */
    public Application(Fixture fixture, boolean prevet, Object... beans) {
        this.fixture = fixture;
        context.setClassLoader(fixture.loader());
        context.registerBean("authz", Authz.class);
        for (Object bean : beans) {
            context.register(bean instanceof Class<?> type ? type : fixture.load((String) bean));
        }
        if (prevet) {
            context.register(WithPrevet.class);
        }
    }

    public Application with(String property, String value) {
        context.getEnvironment()
                .getPropertySources()
                .addFirst(new MapPropertySource(property, Map.of(property, value)));
        return this;
    }

    public Application start() {
        Logger logger = (Logger) org.slf4j.LoggerFactory.getLogger("dev.prevet.runtime");
        logger.setLevel(Level.DEBUG);
        log.start();
        logger.addAppender(log);
        ClassLoader before = ClassUtils.overrideThreadContextClassLoader(fixture.loader());
        try {
            Journal journal = Journal.start();
            context.refresh();
            startJournal = List.copyOf(journal.entries);
        } finally {
            ClassUtils.overrideThreadContextClassLoader(before);
            logger.detachAppender(log);
        }
        return this;
    }

    /** What beans wrote to the journal during the start. */
    public List<String> startJournal() {
        return startJournal;
    }

    /** What Prevet logged at start-up, each line with its level in front. */
    public List<String> log() {
        return log.list.stream()
                .map(event -> event.getLevel() + " " + event.getFormattedMessage())
                .toList();
    }

    public List<String> warnings() {
        return log().stream().filter(line -> line.startsWith("WARN")).toList();
    }

    public Object bean(String simpleName) {
        return context.getBean(StringUtils.uncapitalize(simpleName));
    }

    public Observation call(String bean, String methodName, Authentication caller, Object... arguments) {
        Object proxy = bean(bean);
        Class<?> type = Proxy.isProxyClass(proxy.getClass()) ? proxy.getClass() : fixture.load(bean);
        Method method = Arrays.stream(ReflectionUtils.getAllDeclaredMethods(type))
                .filter(each -> each.getName().equals(methodName) && !each.isBridge())
                .findFirst()
                .orElseThrow();
        return call(proxy, method, caller, arguments);
    }

    public static Observation call(Object proxy, Method method, Authentication caller, Object... arguments) {
        ReflectionUtils.makeAccessible(method);
        // SpEL finds a T(..) through the thread's loader.
        ClassLoader before =
                ClassUtils.overrideThreadContextClassLoader(proxy.getClass().getClassLoader());
        try {
            return Observation.of(caller, () -> method.invoke(proxy, arguments));
        } finally {
            ClassUtils.overrideThreadContextClassLoader(before);
        }
    }

    @Override
    public void close() {
        context.close();
    }
}
