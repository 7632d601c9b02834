package dev.prevet.scenarios;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.scenarios.harness.Application;
import dev.prevet.scenarios.harness.Project;
import dev.prevet.scenarios.harness.ScenarioFile;
import dev.prevet.scenarios.harness.Side;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.json.JsonMapper;

/** The report calls a route open only if nothing stands there that may refuse. */
class ReportedGuardsIT {
    private static final String SOURCE = """
            base   logged-in
            import org.aopalliance.intercept.MethodInterceptor
            import org.springframework.aop.Advisor
            import org.springframework.aop.support.NameMatchMethodPointcutAdvisor
            send   GET /closed; as COOK -> 403
            send   GET /logged; as COOK -> 200
            --- App
            static Advisor around(String method, MethodInterceptor advice) {
                NameMatchMethodPointcutAdvisor advisor = new NameMatchMethodPointcutAdvisor(advice);
                advisor.setMappedName(method);
                return advisor;
            }

            static class Holiday implements MethodInterceptor {
                boolean closed = true;

                @Override
                public Object invoke(org.aopalliance.intercept.MethodInvocation call) throws Throwable {
                    if (closed) {
                        throw new AccessDeniedException("closed");
                    }
                    return call.proceed();
                }
            }

            static class Diary implements MethodInterceptor {
                final List<String> callers = new ArrayList<>();

                @Override
                public Object invoke(org.aopalliance.intercept.MethodInvocation call) throws Throwable {
                    callers.add(SecurityContextHolder.getContext().getAuthentication().getName());
                    return call.proceed();
                }
            }

            @Bean
            static Advisor holiday() {
                return around("closedRota", new Holiday());
            }

            @Bean
            static Advisor diary() {
                return around("loggedRota", new Diary());
            }

            @RestController
            static class Rotas {
                @GetMapping("/closed")
                public void closedRota() {}

                @GetMapping("/logged")
                public void loggedRota() {}
            }
            """;

    @Test
    void aspectThatMayRefuseIsListedAndOneThatOnlyLogsIsNot(@TempDir Path folder) throws Exception {
        try (Application application =
                Application.start(Project.write(ScenarioFile.blueprintOf(SOURCE, Side.AFTER), "reported guards")
                        .compile())) {
            application.confirmAnswers();
            application.audit().writeReport(folder);
        }
        Map<String, String> guards = new JsonMapper()
                .readTree(folder.resolve("access.json"))
                .path("methods")
                .valueStream()
                .filter(entry -> entry.path("type").asString().endsWith("Rotas"))
                .collect(Collectors.toMap(
                        entry -> entry.at("/routes/0/path").asString(),
                        entry -> entry.path("guards").toString()));

        assertThat(guards).isEqualTo(Map.of("/closed", "[\"Holiday\"]", "/logged", "[]"));
    }
}
