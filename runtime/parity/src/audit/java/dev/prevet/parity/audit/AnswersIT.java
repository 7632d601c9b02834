package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.audit.Verdict;
import dev.prevet.parity.harness.Release;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.core.Authentication;

/** The condition of each route, as the lock has it. */
class AnswersIT {
    static Stream<Arguments> setups() {
        return WebApp.URL_STYLES.stream()
                .flatMap(style -> Stream.of(
                        Arguments.of(WebApp.MANAGER_STACK, style, false),
                        Arguments.of(WebApp.VOTER_CHAIN, style, true)));
    }

    @ParameterizedTest
    @MethodSource("setups")
    void combinesUrlRulesAndMethodRules(String stack, String style, boolean withPrevet) throws Exception {
        String rules = """
                r.match("/staff/me").authenticated().match("/staff/*").hasRole("HR").match(HttpMethod.GET, "/report").hasRole("HR")
                 .match("/files/own/**").hasRole("HR").match("/**").permitAll()""";
        try (WebApp application = new WebApp(WebApp.security(stack, style, rules, "") + """
                @Component("acl") public static class Acl { public static final String READ = "doc:read"; public boolean has(String what) { return true; } }
                @RestController static class Routes {
                    @GetMapping("/staff/{id}") public void staff() {}
                    @GetMapping("/report") public void report() {}
                    @PostMapping("/files/**") public void files() {}
                    @PostMapping("/own/{name}") @PreAuthorize("authentication.name == #name or hasRole('HR')") public void own(@PathVariable String name) {}
                    @PostMapping("/docs") @PreAuthorize("@acl.has(T(fixture.App$Acl).READ)") public void docs() {}
                    @PostMapping("/list") @PostFilter("filterObject == 1") public List<Integer> list() { return null; }
                    @PostMapping("/final") @Secured("ROLE_HR") public final void fixed() {}
                }""", withPrevet)) {
            assertThat(application.lines())
                    .filteredOn(line -> !line.matches("\\S+ /\\S+/   .*"))
                    .containsExactly(
                            "POST /docs   {@acl.has('doc:read')}",
                            "POST /files/**   anyone",
                            "POST /files/own/**   ROLE_HR   part-of POST /files/**",
                            "POST /final   anyone",
                            "POST /list   anyone   returns {1 == filterObject}",
                            "POST /own/{name}   ROLE_HR or {#segment2 == authentication.name}",
                            "GET /report   ROLE_HR",
                            "HEAD /report   anyone   alias-of GET /report",
                            "GET /staff/me   authenticated   part-of GET /staff/{id}",
                            "GET /staff/{id}   ROLE_HR");
            assertThat(application.verdict("HEAD", "/report", null)).isEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("POST", "/final", null)).isEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("POST", "/own/x", WebApp.user())).isEqualTo(Verdict.DEPENDS);
            assertThat(application.verdict("POST", "/own/x", WebApp.user("ROLE_HR")))
                    .isEqualTo(Verdict.GRANTED);
        }
    }

    @Test
    void followsManyBeansThatCallEachOtherAndWhatTheyAreHanded() throws Exception {
        String steps = IntStream.range(0, 40).mapToObj("""
                @Service static class Step%d implements Step {
                    List<Step> all = List.of();

                    public void run(Step first, Step previous, Job job) {
                        job.finish();
                        for (Step next : all) {
                            next.run(previous, this, job);
                        }
                    }
                }
                """::formatted).collect(Collectors.joining());
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + steps + """
                public interface Step { void run(Step first, Step previous, Job job); }

                public interface Job { void finish(); }

                record Wiping(Vault vault) implements Job {
                    public void finish() { vault.wipe(); }
                }

                @Service static class Vault {
                    int wiped;

                    @PreAuthorize("hasRole('A')") public void wipe() { wiped++; }
                }

                @RestController static class Routes {
                    @Autowired List<Step> steps;
                    Job job;

                    @Autowired void use(Vault vault) { job = new Wiping(vault); }

                    @PostMapping("/run") void run() {
                        for (Step step : steps) {
                            step.run(step, step, job);
                        }
                    }
                }""")) {
            assertThat(application.lines())
                    .contains("POST /run   ROLE_A or {the methods that it calls allow it}   calls Vault.wipe()");
            assertThat(application.getsIn("POST", "/run", WebApp.user())).isFalse();
            assertThat(application.getsIn("POST", "/run", WebApp.user("ROLE_A")))
                    .isTrue();
        }
    }

    @Test
    void followsHandlersIntoTheServicesBehindThem() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                public interface Api { void wipe(long id); }
                @Service static class Vault implements Api {
                    long wiped;

                    @PreAuthorize("hasRole('A')")
                    public void wipe(long id) {
                        wiped = id;
                    }
                }
                @Service static class Middle { @Autowired Api api; void pass() { api.wipe(1L + Math.abs(2)); } }
                @Service static class Inner { @Secured("ROLE_A") public void guarded() {} public void open() { guarded(); } }
                @RestController static class Routes {
                    @Autowired Api api; @Autowired Middle middle; @Autowired Inner inner;
                    static void helper(double pad, Api given) { given.wipe(pad > 0 ? 1 : 2); }
                    @PostMapping("/direct") void direct() { try { api.wipe(1); } finally { Math.abs(1); } }
                    @PostMapping("/bean") void bean() { middle.pass(); }
                    @PostMapping("/helper") void viaHelper() { Api local = api; helper(1.0, local); }
                    @PostMapping("/both") void both(@RequestParam(defaultValue = "false") boolean x) { if (x) { api.wipe(1); } else { middle.pass(); } }
                    @PostMapping("/maybe") void maybe(@RequestParam(defaultValue = "false") boolean x) { if (x) { api.wipe(1); } }
                    @PostMapping("/caught") void caught() { try { api.wipe(1); } catch (RuntimeException refused) { return; } }
                    @PostMapping("/lambda") void lambda() { List.<Long>of().forEach(id -> api.wipe(id)); }
                    @PostMapping("/self") void self() { inner.open(); new Vault().wipe(1); }
                }""")) {
            String sometimes = "   ROLE_A or {the methods that it calls allow it}   calls Vault.wipe(long)";
            assertThat(application.lines())
                    .map(line -> line.replaceFirst(" in \\p{XDigit}{16}", ""))
                    .containsExactly(
                            "POST /bean   ROLE_A   calls Vault.wipe(long)",
                            "POST /both   ROLE_A   calls Vault.wipe(long)",
                            "POST /caught"
                                    + sometimes.replace(
                                            "   calls", "   through a rule whose denial is caught()   calls"),
                            "POST /direct   ROLE_A   calls Vault.wipe(long)",
                            "POST /helper   ROLE_A   calls Vault.wipe(long)",
                            "POST /lambda" + sometimes,
                            "POST /maybe" + sometimes,
                            "POST /self   anyone",
                            "Inner.guarded()   ROLE_A",
                            "Vault.wipe(long)   ROLE_A");
            for (String path : List.of("/bean", "/both", "/direct", "/helper")) {
                assertThat(application.verdict("POST", path, WebApp.user())).isEqualTo(Verdict.DENIED);
            }
            assertThat(application.verdict("POST", "/self", null)).isEqualTo(Verdict.GRANTED);
        }
    }

    @Test
    void whatCannotBeReadIsNeitherOpenNorClosed() throws Exception {
        String any = Release.MAJOR == 5 ? "requestMatchers" : "match";
        try (WebApp application = new WebApp(
                WebApp.security("r.match(\"/own\").access((who, what) -> new AuthorizationDecision(true))"
                                + ".match(\"/known\").authenticated()." + any
                                + "(request -> request.getHeader(\"X\") != null).denyAll().anyRequest().permitAll()")
                        + "@RestController static class Routes { @PostMapping({\"/own\", \"/known\", \"/other\"}) void all() {} }")) {
            assertThat(application.lines())
                    .contains(
                            "POST /known   authenticated",
                            "POST /other   not ?{the request matches a lambda in Security no. 2}",
                            "POST /own   ?{a lambda in Security}");
            assertThat(application.verdict("POST", "/own", null)).isEqualTo(Verdict.DEPENDS);
            assertThat(application.verdict("POST", "/other", null)).isEqualTo(Verdict.DEPENDS);
            assertThat(application.verdict("POST", "/known", null)).isEqualTo(Verdict.DENIED);
        }
    }

    @Test
    void handlersOfOnePathAreToldApartAndFunctionsAreListed() throws Exception {
        try (WebApp application =
                new WebApp(WebApp.security("r.match(\"/fn/**\").hasRole(\"B\").anyRequest().permitAll()") + """
                @RestController static class Routes {
                    @PostMapping("/x") public void plain() {}
                    @PostMapping(path = "/x", params = "all") @Secured("ROLE_A") public void all() {}
                }
                @Configuration(proxyBeanMethods = false) static class Functions {
                    @Bean org.springframework.web.servlet.function.RouterFunction<?> routes() {
                        return org.springframework.web.servlet.function.RouterFunctions.route().path("/fn", b -> b.POST("/{id}", request -> null)).build();
                    }
                }""")) {
            assertThat(application.lines())
                    .containsExactly("POST /fn/{id}   ROLE_B", "POST /x   ROLE_A   for param all", "POST /x   anyone");
            assertThat(application.verdict("POST", "/x", null)).isEqualTo(Verdict.DEPENDS);
        }
    }

    @Test
    void ruleWithAHundredConditionsStaysItsSize() throws Exception {
        String rule = IntStream.range(0, 50)
                .mapToObj(i -> "(hasRole('A" + i + "') or @acl.has('" + i + "'))")
                .collect(Collectors.joining(" and "));
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().authenticated()")
                + "@RestController static class Routes { @PostMapping(\"/x\") @PreAuthorize(\"" + rule
                + "\") public void x() {} }")) {
            assertThat(application.lines())
                    .singleElement()
                    .asString()
                    .hasSizeLessThan(rule.length())
                    .contains(IntStream.range(0, 50)
                            .mapToObj(i -> "(ROLE_A" + i + " or {@acl.has('" + i + "')})")
                            .toList());
            application.audit.assertSameAs(application.lock());
        }
    }

    @Test
    void aFinalFieldOfASingletonIsAConstant() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @Component("roles") public static class Roles {
                    public final String HR = "ROLE_HR"; public String open = "ROLE_HR";
                    public final String hidden = "ROLE_HR"; public String getHidden() { return "ROLE_IT"; }
                }
                @Component("fresh") @org.springframework.context.annotation.Scope("prototype") public static class Fresh { public final String HR = "ROLE_HR"; }
                @RestController static class Routes {
                    @PostMapping("/final") @PreAuthorize("hasRole(@roles.HR)") public void fixed() {}
                    @PostMapping("/open") @PreAuthorize("hasRole(@roles.open)") public void open() {}
                    @PostMapping("/hidden") @PreAuthorize("hasRole(@roles.hidden)") public void hidden() {}
                    @PostMapping("/fresh") @PreAuthorize("hasRole(@fresh.HR)") public void fresh() {}
                }""")) {
            assertThat(application.lines())
                    .contains(
                            "POST /final   ROLE_HR",
                            "POST /open   {hasRole(@roles.open)}",
                            "POST /hidden   {hasRole(@roles.hidden)}",
                            "POST /fresh   {hasRole(@fresh.HR)}");
        }
    }

    @Test
    void loginPagesThatPermitAllLeaveOtherRoutesCertain() throws Exception {
        for (String style : WebApp.URL_STYLES) {
            String source = WebApp.security(WebApp.MANAGER_STACK, style, "r.anyRequest().hasRole(\"A\")", "")
                    .replace(
                            ".build()",
                            ".formLogin(f -> f.loginPage(\"/in\").failureUrl(\"/oops?bad\").permitAll()).logout(l -> l.permitAll())"
                                    + ".exceptionHandling(e -> e.authenticationEntryPoint(new org.springframework.security.web.authentication.Http403ForbiddenEntryPoint())).build()");
            try (WebApp application = new WebApp(
                    source
                            + "@RestController static class Routes { @GetMapping({\"/in\", \"/oops\", \"/x\"}) void all() {} }")) {
                assertThat(application.lines())
                        .filteredOn(line -> !line.contains("/   "))
                        .containsExactly(
                                "GET /in   anyone",
                                "GET /oops   ROLE_A or {the request matches /oops?bad}",
                                "GET /x   ROLE_A");
                assertThat(application.verdict("GET", "/x", null)).isEqualTo(Verdict.DENIED);
                assertThat(application.verdict("GET", "/oops", null)).isEqualTo(Verdict.DENIED);
                assertThat(application.verdict("GET", "/oops?bad", null)).isEqualTo(Verdict.GRANTED);
            }
        }
    }

    @Test
    void negatedMatcherIsRead() throws Exception {
        String not = Release.MAJOR == 5 ? "new NegatedRequestMatcher" : "RequestMatchers.not";
        try (WebApp application = new WebApp(WebApp.security("r.requestMatchers(" + not
                        + "(new RegexRequestMatcher(\"/open.*\", null))).hasRole(\"A\").anyRequest().permitAll()")
                + "@RestController static class Routes { @PostMapping({\"/open\", \"/x\"}) void all() {} }")) {
            assertThat(application.lines()).containsExactly("POST /open   anyone", "POST /x   ROLE_A");
            assertThat(application.verdict("POST", "/x", null)).isEqualTo(Verdict.DENIED);
        }
    }

    @Test
    void controllerOfTheRequestScopeHasAVerdict() throws Exception {
        try (WebApp application = new WebApp(
                WebApp.security("r.anyRequest().authenticated()")
                        + "@RestController @Scope(\"request\") static class Routes { @PostMapping(\"/x\") @Secured(\"ROLE_A\") public void x() {} }")) {
            assertThat(application.verdict("POST", "/x", null)).isEqualTo(Verdict.DENIED);
            assertThat(application.verdict("POST", "/x", WebApp.user())).isEqualTo(Verdict.DEPENDS);
        }
    }

    @ParameterizedTest
    @CsvSource({"UnanimousBased, ROLE_A and ROLE_B", "ConsensusBased, ROLE_A or ROLE_B"})
    void unanimousAndConsensusVotesAreCounted(String manager, String both) throws Exception {
        try (WebApp application =
                new WebApp(WebApp.security("", "authorizeHttpRequests", "r.anyRequest().permitAll()", "")
                        + """
                @Configuration(proxyBeanMethods = false) @EnableGlobalMethodSecurity(securedEnabled = true) static class Votes extends GlobalMethodSecurityConfiguration {
                    protected org.springframework.security.access.AccessDecisionManager accessDecisionManager() {
                        return new org.springframework.security.access.vote.MANAGER(List.of(
                            new org.springframework.security.access.vote.RoleVoter(), new org.springframework.security.access.vote.AuthenticatedVoter()));
                    }
                }
                @RestController static class Routes {
                    @PostMapping("/both") @Secured({"ROLE_A", "ROLE_B"}) public void both() {}
                    @PostMapping("/fully") @Secured({"ROLE_A", "IS_AUTHENTICATED_FULLY"}) public void fully() {}
                }""".replace("MANAGER", manager))) {
            for (String path : List.of("/both", "/fully")) {
                for (Authentication caller :
                        Arrays.asList(null, WebApp.user(), WebApp.user("ROLE_A"), WebApp.user("ROLE_A", "ROLE_B"))) {
                    assertThat(application.verdict("POST", path, caller)).isNotEqualTo(Verdict.DEPENDS);
                }
            }
            assertThat(application.lines().get(0)).isEqualTo("POST /both   " + both);
        }
    }

    @Test
    void mediaTypesLeaveTheChoiceOfHandlerCertain() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @RestController @RequestMapping(produces = "application/json") static class Routes {
                    @GetMapping("/users/{id}") @Secured("ROLE_A") public void one() {}
                    @GetMapping("/users/me") public void me() {}
                    @PostMapping(path = "/users", params = "name") @Secured("ROLE_A") public void add() {}
                }""")) {
            assertThat(application.verdict("POST", "/users/?name=x", null))
                    .isEqualTo(Release.MAJOR == 5 ? Verdict.DENIED : Verdict.GRANTED);
            assertThat(application.verdict("GET", "/users/me", null)).isEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("GET", "/users/7", null)).isEqualTo(Verdict.DENIED);
        }
    }

    @Test
    void functionThatNeedsAParameterIsNotCalledOpen() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @Service static class Vault { @Secured("ROLE_A") public void wipe() {} }
                @Configuration(proxyBeanMethods = false) static class Functions {
                    @Bean org.springframework.web.servlet.function.RouterFunction<?> routes(Vault vault) {
                        return org.springframework.web.servlet.function.RouterFunctions.route().POST("/fn",
                            org.springframework.web.servlet.function.RequestPredicates.param("all", "1"), request -> { vault.wipe(); return null; }).build();
                    }
                }""")) {
            assertThat(application.verdict("POST", "/fn?all=1", null)).isEqualTo(Verdict.DEPENDS);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jobs.forEach(job -> job.run());",
                "Optional.of(1).ifPresent(sink);",
                "command(vault).execute();",
                "new Thread(new Task(vault)).run();",
                "stored.run();",
                "table.get(1).run();",
                "given.execute();",
                "events.publishEvent(new Wiped());",
                "Command next = new Idle(); for (int i = 0; i < 2; i++) { next.execute(); next = new Wipe(vault); }",
                "Vault next = new Vault(); for (int i = 0; i < 2; i++) { next.wipe(); next = vault; }",
                "late.wipe();",
                "provider.getObject().wipe();"
            })
    void securedMethodBehindAnIndirectCallIsReached(String code) throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()")
                + """
                @Service static class Vault { @Secured("ROLE_A") public void wipe() {} }
                @Service static class Job implements Runnable { @Secured("ROLE_A") public void run() {} }
                @Service static class Sink implements java.util.function.Consumer<Integer> { @Secured("ROLE_A") public void accept(Integer value) {} }
                interface Command { void execute(); }
                static class Idle implements Command { public void execute() {} }
                record Wipe(Vault vault) implements Command { public void execute() { vault.wipe(); } }
                record Task(Vault vault) implements Runnable { public void run() { vault.wipe(); } }
                static class Wiped extends org.springframework.context.ApplicationEvent { Wiped() { super(""); } }
                @Component static class Listener implements org.springframework.context.ApplicationListener<Wiped> {
                    @Autowired Vault vault; public void onApplicationEvent(Wiped event) { vault.wipe(); }
                }
                @Configuration(proxyBeanMethods = false) static class Commands { @Bean Command given(Vault vault) { return () -> vault.wipe(); } }
                @RestController static class Routes {
                    @Autowired Vault vault; @Autowired @Lazy Vault late; @Autowired org.springframework.beans.factory.ObjectProvider<Vault> provider;
                    @Autowired List<Runnable> jobs; @Autowired java.util.function.Consumer<Integer> sink; @Autowired Command given;
                    @Autowired org.springframework.context.ApplicationEventPublisher events;
                    final Runnable stored = () -> vault.wipe();
                    final java.util.Map<Integer, Runnable> table = java.util.Map.of(1, () -> vault.wipe());
                    static Command command(Vault vault) { return new Wipe(vault); }
                    @PostMapping("/x") void x() { CODE }
                    @PostMapping("/plain") void plain() { List.of(1).forEach(each -> each.toString()); }
                }""".replace("CODE", code.replace("Optional", "java.util.Optional")))) {
            assertThat(application.getsIn("POST", "/x", WebApp.user())).isFalse();
            assertThat(application.verdict("POST", "/x", WebApp.user())).isNotEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("POST", "/x", WebApp.user("ROLE_A"))).isEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("POST", "/plain", null)).isEqualTo(Verdict.GRANTED);
        }
    }

    @Test
    void modelAttributesOfAnAdviceAreFollowed() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @Service static class Vault { @Secured("ROLE_A") public String name() { return ""; } }
                @ControllerAdvice(assignableTypes = Advised.class) static class Advice { @Autowired Vault vault; @ModelAttribute("name") String name() { return vault.name(); } }
                @RestController static class Advised { @PostMapping("/advised") void x() {} }
                @RestController static class Plain { @PostMapping("/plain") void x() {} }""")) {
            assertThat(application.verdict("POST", "/advised", null)).isNotEqualTo(Verdict.GRANTED);
            assertThat(application.verdict("POST", "/plain", null)).isEqualTo(Verdict.GRANTED);
        }
    }

    @Test
    void chainThatMayNotMatchMayLeaveTheCallerOut() throws Exception {
        String ignoring =
                "@Bean WebSecurityCustomizer ignoring() { return web -> web.ignoring().requestMatchers(request -> request.getParameter(\"skip\") != null); }";
        try (WebApp application = new WebApp(
                WebApp.security(WebApp.MANAGER_STACK, "authorizeHttpRequests", "r.anyRequest().permitAll()", ignoring)
                        + "@RestController static class Routes { @PostMapping(\"/x\") @Secured(\"ROLE_A\") public void x() {} }")) {
            assertThat(application.verdict("POST", "/x?skip", WebApp.user("ROLE_A")))
                    .isEqualTo(Verdict.DEPENDS);
            assertThat(application.verdict("POST", "/x?skip", WebApp.user())).isEqualTo(Verdict.DENIED);
        }
    }

    @Test
    void finalMethodCallsItsOwnBeanThroughTheProxy() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @Service public static class Vault { @Secured("ROLE_A") public void wipe() {} public final void template() { wipe(); } }
                @RestController static class Routes { @Autowired Vault vault; @PostMapping("/x") void x() { vault.template(); } }""")) {
            assertThat(application.verdict("POST", "/x", WebApp.user())).isEqualTo(Verdict.DENIED);
            assertThat(application.verdict("POST", "/x", WebApp.user("ROLE_A"))).isEqualTo(Verdict.GRANTED);
        }
    }

    @Test
    void anotherThreadMayNotHaveTheCaller() throws Exception {
        try (WebApp application = new WebApp(WebApp.security("r.anyRequest().permitAll()") + """
                @Service static class Vault { @Secured("ROLE_A") public void wipe() {} }
                @RestController static class Routes {
                    @Autowired Vault vault;
                    @PostMapping("/there") void there() { java.util.concurrent.CompletableFuture.runAsync(vault::wipe, job -> new Thread(job).start()).join(); }
                    @PostMapping("/here") void here() { vault.wipe(); java.util.concurrent.CompletableFuture.runAsync(() -> {}).join(); }
                }""")) {
            assertThat(application.verdict("POST", "/there", WebApp.user("ROLE_A")))
                    .isEqualTo(Verdict.DEPENDS);
            assertThat(application.verdict("POST", "/here", WebApp.user("ROLE_A")))
                    .isEqualTo(Verdict.GRANTED);
        }
    }
}
