package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.prevet.audit.AccessAudit;
import dev.prevet.audit.Verdict;
import dev.prevet.parity.harness.Release;
import java.util.List;
import org.junit.jupiter.api.Test;

class FindingsIT {
    private static List<String> findingsOf(AccessAudit audit) {
        try {
            audit.assertNoFindings();
            return List.of();
        } catch (AssertionError failure) {
            List<String> findings = failure.getMessage()
                    .lines()
                    .filter(line -> line.matches("  \\S.*"))
                    .map(line -> line.strip().replace("fixture.App$", ""))
                    .toList();
            assertThat(failure).hasMessageStartingWith("The access audit has " + findings.size() + " finding");
            return findings;
        }
    }

    @Test
    void eachNamesItsCauseAndCanBeAcceptedSingly() {
        String rules = """
                r.match("/api/**").authenticated().match("/api/admin/**").hasRole("A").match("/api/same").authenticated().match("/amdin/**").hasRole("A")
                 .match("/gone/**", "/*.css").permitAll().match("/closed/**").denyAll().match("/assets/**", "/*.js").authenticated().anyRequest().denyAll()""";
        try (WebApp application =
                new WebApp(WebApp.security("@EnableMethodSecurity", "authorizeHttpRequests", rules, "") + """
                @Configuration(proxyBeanMethods = false) static class Files implements WebMvcConfigurer {
                    public void addResourceHandlers(ResourceHandlerRegistry all) { all.addResourceHandler("/assets/**").addResourceLocations("classpath:/x/"); }
                }
                @RestController static class Routes {
                    @PostMapping("/api/admin/users") @Secured("ROLE_A") public void off() {}
                    @PostMapping("/api/fixed") @PreAuthorize("hasRole('A')") public final void fixed() {}
                    @PostMapping("/api/never") @PreAuthorize("isAnonymous()") public void never() {}
                    @PostMapping("/api/withdrawn") @PreAuthorize("denyAll") public void withdrawn() {}
                    @PostMapping({"/closed/x", "/forgotten"}) public void closed() {}
                }""")) {
            assertThat(findingsOf(application.audit))
                    .containsExactly(
                            "closed-route POST /api/never",
                            "closed-route POST /forgotten",
                            "unenforced-annotation Routes.fixed()",
                            "unenforced-annotation Routes.off()",
                            "unreachable-rule /api/admin/**",
                            "unused-pattern /amdin/**");
            assertThatThrownBy(application.audit::assertNoFindings)
                    .hasMessageContainingAll("the earlier rule for /api/**", "it is final");
            assertThat(findingsOf(application
                            .audit
                            .accepting("unused-pattern /amdin/**")
                            .ignoring("/forgotten")))
                    .hasSize(4)
                    .doesNotContain("unused-pattern /amdin/**", "closed-route POST /forgotten");
        }
    }

    @Test
    void chainsThatLeaveARouteOutOrHideEachOther() throws Exception {
        String chain =
                "@Bean @org.springframework.core.annotation.Order(%d) SecurityFilterChain c%<d(HttpSecurity http) throws Exception {"
                        + " return http.only(\"%s\").authorizeHttpRequests(r -> r.anyRequest().authenticated()).build(); }";
        try (WebApp application =
                new WebApp("@Configuration(proxyBeanMethods = false) @EnableMethodSecurity static class Chains { "
                        + chain.formatted(1, "/api/**") + chain.formatted(2, "/api/admin/**") + " }" + """
                @RestController static class Routes {
                    @GetMapping({"/api/admin/x", "/outside"}) public void all() {}
                    @GetMapping("/ruled") @PreAuthorize("hasRole('A')") public void ruled() {}
                }""")) {
            assertThat(findingsOf(application.audit))
                    .containsExactly(
                            "uncovered-route GET /outside",
                            "uncovered-route GET /ruled",
                            "unreachable-chain /api/admin/**");
            assertThat(application.verdict("GET", "/outside", null)).isEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("GET", "/ruled", WebApp.user("ROLE_A")))
                    .isEqualTo(Verdict.DENIED);
        }
    }

    @Test
    void trailingSlashOpensARouteOnlyOnSecurity5() throws Exception {
        try (WebApp application = new WebApp(
                WebApp.security("r.match(\"/admin\").hasRole(\"A\").anyRequest().permitAll()")
                        + "@RestController static class Routes { @GetMapping(\"/admin\") @PreAuthorize(\"isAuthenticated()\") public void admin() {} }")) {
            assertThat(findingsOf(application.audit))
                    .isEqualTo(Release.MAJOR == 5 ? List.of("trailing-slash GET /admin") : List.of());
            assertThat(application.verdict("GET", "/admin/", null))
                    .isEqualTo(Release.MAJOR == 5 ? Verdict.DENIED : Verdict.GRANTED);
        }
    }

    @Test
    void routeWithAPartThatCanBeCalledIsNotClosed() throws Exception {
        try (WebApp application = new WebApp(
                WebApp.security(
                                "r.match(HttpMethod.GET, \"/page\").permitAll().match(\"/docs/a\").authenticated().anyRequest().denyAll()")
                        + "@RestController static class Routes { @RequestMapping(\"/page\") void page() {} @PostMapping(\"/docs/{name}\") void docs() {} }")) {
            assertThat(application.verdict("GET", "/page", null)).isEqualTo(Verdict.GRANTED);
            assertThat(findingsOf(application.audit)).isEmpty();
        }
    }
}
