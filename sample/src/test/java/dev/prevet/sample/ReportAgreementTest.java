package dev.prevet.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Holds each cell of the report's matrix, and its list of routes, against the running application. */
class ReportAgreementTest {
    private static final JsonNode METHODS = JsonMapper.shared()
            .readTree(Path.of("target/generated-sources/annotations/prevet/access.json"))
            .get("methods");

    @AfterEach
    void signOut() {
        SecurityContextHolder.clearContext();
    }

    @ParameterizedTest
    @ValueSource(strings = {"voter", "manager"})
    void reportSaysWhatTheApplicationEnforces(String profile) throws Exception {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(OrdersApplication.class)
                .profiles(profile)
                .run("--server.port=0", "--logging.level.root=warn")) {
            Set<String> verdicts = new TreeSet<>();
            Set<String> routes = new TreeSet<>();
            for (JsonNode entry : METHODS) {
                entry.get("routes")
                        .forEach(route -> routes.add(route.get("method").asString() + " "
                                + route.get("path").asString()));
                for (String authority : List.of("ROLE_CUSTOMER", "ROLE_SUPPORT", "ROLE_ADMIN", "ROLE_OTHER")) {
                    JsonNode access = entry.get("access");
                    String verdict = access.get("byAuthority")
                            .path(authority)
                            .asString(access.get("otherwise").asString());
                    verdicts.add(verdict);
                    assertThat(observe(context, entry, authority))
                            .as("%s for %s", entry.get("method"), authority)
                            .isEqualTo(verdict);
                }
            }
            assertThat(verdicts).containsExactly("denied", "depends", "granted");
            assertThat(routes).isEqualTo(mappedRoutes(context));
        }
    }

    /** Calls the method about a small order of the caller's, and about a large one of somebody else's. */
    private static String observe(ApplicationContext context, JsonNode entry, String authority) throws Exception {
        Class<?> type = Class.forName(entry.get("type").asString());
        String signature = entry.get("method").asString();
        Method method = Arrays.stream(type.getDeclaredMethods())
                .filter(candidate -> signature.startsWith(candidate.getName() + "("))
                .findFirst()
                .orElseThrow();
        OrderStore store = context.getBean(OrderStore.class);
        Set<Boolean> granted = new HashSet<>();
        for (Order order : List.of(store.add("caller", "Pen", 100), store.add("another", "Sofa", 90_000))) {
            Object[] arguments = Arrays.stream(method.getParameterTypes())
                    .map(parameter -> parameter == long.class
                            ? (Object) order.id()
                            : parameter == Order.class ? order : new ArrayList<>())
                    .toArray();
            SecurityContextHolder.getContext()
                    .setAuthentication(new TestingAuthenticationToken("caller", "", authority));
            try {
                method.invoke(context.getBean(type), arguments);
                granted.add(true);
            } catch (InvocationTargetException refused) {
                assertThat(refused).hasCauseInstanceOf(AccessDeniedException.class);
                // A refusal from inside the method's body is that of the service behind it.
                granted.add(Arrays.stream(refused.getCause().getStackTrace())
                        .anyMatch(frame -> frame.getClassName().equals(type.getName())));
            }
        }
        return granted.size() == 2 ? "depends" : granted.contains(true) ? "granted" : "denied";
    }

    private static Set<String> mappedRoutes(ApplicationContext context) {
        Set<String> routes = new TreeSet<>();
        context.getBean(RequestMappingHandlerMapping.class).getHandlerMethods().forEach((mapping, handler) -> {
            if (handler.getBeanType().getPackage().equals(OrdersApplication.class.getPackage())) {
                mapping.getMethodsCondition()
                        .getMethods()
                        .forEach(method -> mapping.getPatternValues().forEach(path -> routes.add(method + " " + path)));
            }
        });
        return routes;
    }
}
