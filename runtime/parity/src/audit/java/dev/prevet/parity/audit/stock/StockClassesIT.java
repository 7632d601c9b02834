package dev.prevet.parity.audit.stock;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.internal.method.Bystanders;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.util.ClassUtils;
import org.springframework.web.filter.GenericFilterBean;
import org.springframework.web.servlet.HandlerMapping;

/** No filter and no handler mapping in Spring's jars is skipped in silence. */
class StockClassesIT {
    /** The audit reads these, and gives one a line of its own only if the application has put code or settings into it. */
    private static final Set<String> UNDERSTOOD = Set.of(
            "CorsFilter",
            "DefaultLoginPageGeneratingFilter",
            "DefaultLogoutPageGeneratingFilter",
            "ExceptionTranslationFilter",
            "LogoutFilter",
            "SecurityContextHolderAwareRequestFilter",
            "SecurityContextHolderFilter",
            "SecurityContextPersistenceFilter",
            "SessionManagementFilter");

    private static SpringClasses spring;
    private static Host host;
    private static List<String> plainLock;

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        spring = SpringClasses.read();
        host = new Host(folder);
        plainLock = host.lock();
    }

    @AfterAll
    static void stop() {
        host.close();
    }

    static List<Class<?>> filters() {
        return spring.concrete(ClassUtils.getAllInterfacesForClassAsSet(GenericFilterBean.class).stream()
                .filter(type -> type.getName().endsWith(".servlet.Filter"))
                .findFirst()
                .orElseThrow());
    }

    static List<Class<?>> decidingFilters() {
        return filters().stream()
                .filter(type -> !Bystanders.includes(type) && !UNDERSTOOD.contains(type.getSimpleName()))
                .toList();
    }

    static List<Class<?>> mappings() {
        return spring.concrete(HandlerMapping.class);
    }

    @Test
    void scanReachesTheJarsOfFrameworkAndSecurity() {
        assertThat(filters()).map(Class::getSimpleName).contains("ForwardedHeaderFilter", "SwitchUserFilter");
        assertThat(mappings()).map(Class::getSimpleName).contains("BeanNameUrlHandlerMapping", "RouterFunctionMapping");
    }

    @Test
    void scanReachesTheJarsOfBoot() {
        assertThat(filters()).map(Class::getName).anyMatch(name -> name.startsWith("org.springframework.boot."));
    }

    @ParameterizedTest
    @MethodSource("decidingFilters")
    void filterInAChainIsNamedInTheLock(Class<?> type) throws IOException {
        assertNamed(type, host.lockWithInChain(Specimens.of(type)));
    }

    @ParameterizedTest
    @MethodSource("decidingFilters")
    void filterInTheContainerIsNamedInTheLock(Class<?> type) throws IOException {
        assertNamed(type, host.lockWithInContainer(Specimens.of(type)));
    }

    @ParameterizedTest
    @MethodSource("mappings")
    void mappingHasItsRouteOrItsOwnNameInTheLock(Class<?> type) throws IOException {
        assertThat(newIn(host.lockWithBean(Specimens.mappingOf(type))))
                .as("the lines that %s adds", type.getName())
                .anyMatch(line -> line.contains(Specimens.PATH) || line.contains("mapping " + titleOf(type)));
    }

    /** A filter whose settings are rules shows as those, or as an unknown condition where a specimen has none. */
    private static void assertNamed(Class<?> type, List<String> lock) {
        boolean readsRules = type.getSimpleName()
                .matches("AuthorizationFilter|FilterSecurityInterceptor|AnonymousAuthenticationFilter");
        assertThat(newIn(lock))
                .as("the lines that %s adds", type.getName())
                .anyMatch(line -> line.contains(titleOf(type))
                        || (readsRules && line.matches(".*URL rules.*URL rules.*|.*\\?\\{.*")));
    }

    private static List<String> newIn(List<String> lock) {
        return lock.stream().filter(line -> !plainLock.contains(line)).toList();
    }

    private static String titleOf(Class<?> type) {
        return type.isAnonymousClass()
                ? "a class in " + type.getEnclosingClass().getSimpleName()
                : type.getSimpleName();
    }
}
