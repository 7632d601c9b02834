package dev.prevet.parity.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.prevet.audit.AccessAudit;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Stacks;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.security.core.Authentication;

/** What a change to the application does to its lock. */
class LockIT {
    private static final String SOURCE =
            WebApp.security("r.match(\"/staff/me\").hasRole(\"B\").anyRequest().authenticated()") + """
            @Service static class Vault {
                @PreAuthorize("!(hasRole('X') and #owner != authentication.name)") public void open(String owner) {}
                @PostFilter("filterObject == principal") public List<Object> list() { return null; }
                @Secured("ROLE_A") public void spare() {}
            }
            @RestController static class Routes {
                @Autowired Vault vault;
                @PostMapping("/staff/{id}") public void staff() { vault.list(); }
                @PostMapping("/revenue") @PreAuthorize("hasRole('A')") public void revenue() {}
            }""";

    private static Path lock;

    @BeforeAll
    static void writeLock() throws IOException {
        try (WebApp application = new WebApp(SOURCE)) {
            lock = application.lock();
        }
    }

    /** Each pair is a text and its replacement. */
    private static AccessAudit changed(String... pairs) {
        String source = SOURCE;
        for (int i = 0; i < pairs.length; i += 2) {
            assertThat(source).contains(pairs[i]);
            source = source.replace(pairs[i], pairs[i + 1]);
        }
        try (WebApp application = new WebApp(source)) {
            return application.audit;
        }
    }

    @Test
    void equivalentRewritePasses() {
        changed(
                        "!(hasRole('X') and #owner != authentication.name)",
                                "authentication.getName() == #who or !hasAuthority('ROLE_X')",
                        "String owner", "String who",
                        "@PreAuthorize(\"hasRole('A')\") public void revenue",
                                "@Secured(\"ROLE_A\") public void income",
                        "{id}", "{number}")
                .assertSameAs(lock);
    }

    @Test
    void narrowerOrRemovedFailsOnlyTheExactMode() {
        AccessAudit audit = changed(
                "hasRole('A')",
                "hasRole('A') and isFullyAuthenticated()",
                "@Secured(\"ROLE_A\") public void spare() {}",
                "");

        audit.assertNoWiderThan(lock);
        assertThatThrownBy(() -> audit.assertSameAs(lock))
                .hasMessageContainingAll("POST /revenue is narrower", "spare() is gone");
    }

    @Test
    void failureNamesEachEntryACallerAndTheCommand() {
        AccessAudit audit = changed(
                "hasRole('A')", "hasAnyRole('A', 'C')",
                ".match(\"/staff/me\").hasRole(\"B\")", "",
                "@Secured(\"ROLE_A\")", "",
                "vault.list();", "",
                "filterObject == principal", "true",
                "@Autowired Vault vault;", "@Autowired Vault vault; @PutMapping(\"/added\") public void added() {}");

        assertThatThrownBy(() -> audit.assertNoWiderThan(lock))
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(
                        "POST /revenue is wider\n    before: ROLE_A\n    after:  ROLE_A or ROLE_C\n    now gets in: a logged-in caller with ROLE_C",
                        "POST /staff/me is wider\n    before: ROLE_B\n    after:  authenticated\n    now gets in: a logged-in caller with no authorities",
                        "spare() is wider\n    before: ROLE_A\n    after:  anyone",
                        "no longer reaches fixture.App$Vault.list()\n    - POST /staff/{id}",
                        "list(), in the elements that it returns, is wider",
                        "PUT /added is new",
                        "mvn verify -Dit.test=LockIT -Dprevet.accept=true");
    }

    @Test
    void ruleThatMovesBehindTheCallFails() {
        AccessAudit audit = changed(
                "@PreAuthorize(\"hasRole('A')\")", "@PostAuthorize(\"hasRole('A')\")",
                "@Secured(\"ROLE_A\")", "@PostAuthorize(\"hasRole('A')\")");

        assertThatThrownBy(() -> audit.assertNoWiderThan(lock))
                .hasMessageContainingAll(
                        "POST /revenue, in who gets it to run before @PostAuthorize, is wider\n    before: ROLE_A\n    after:  authenticated",
                        "spare(), in who gets it to run before @PostAuthorize, is wider");
    }

    @Test
    void addedRuleBehindTheCallPasses() {
        AccessAudit audit = changed("public void revenue", "@PostAuthorize(\"hasRole('B')\") public void revenue");

        audit.assertNoWiderThan(lock);
        assertThatThrownBy(() -> audit.assertSameAs(lock)).hasMessageContaining("POST /revenue is narrower");
    }

    @Test
    void removedEnablingAnnotationFails() {
        assertThatThrownBy(() -> changed(WebApp.MANAGER_STACK, "").assertNoWiderThan(lock))
                .hasMessageContainingAll("POST /revenue is wider", "open(String) is wider");
    }

    @Test
    void checkNeverWritesAndAcceptingDoes(@TempDir Path folder) throws IOException {
        AccessAudit audit = changed();
        Path own = folder.resolve("new/access.lock");
        assertThatThrownBy(() -> audit.assertNoWiderThan(own)).hasMessageContaining("is missing");
        assertThat(folder).isEmptyDirectory();

        System.setProperty("prevet.accept", "true");
        try {
            audit.assertNoWiderThan(own);
            assertThat(own).hasSameBinaryContentAs(lock);
            Files.writeString(own, Files.readString(own).replace("format 2", "format 3"));
            assertThatThrownBy(() -> audit.assertNoWiderThan(own)).hasMessageContaining("needs a newer Prevet");
        } finally {
            System.clearProperty("prevet.accept");
        }
    }

    @Test
    void contextWithoutTheWebCannotVouchForRoutes() {
        try (AnnotationConfigApplicationContext context =
                new AnnotationConfigApplicationContext(Stacks.ManagerStack.class)) {
            assertThatThrownBy(() -> AccessAudit.of(context).assertNoWiderThan(lock))
                    .hasMessageContaining("no web context");

            context.registerBean("webHandler", Object.class);
            assertThatThrownBy(() -> AccessAudit.of(context)).hasMessageContaining("WebFlux");
        }
    }

    /** MockMvc refuses the request before the change and not after it, no verdict says otherwise, and the lock fails. */
    private static void assertWideningFails(String source, String target, Authentication caller, String... pairs)
            throws Exception {
        String changed = source;
        for (int i = 0; i < pairs.length; i += 2) {
            changed = changed.replace(pairs[i], pairs[i + 1]);
        }
        try (WebApp before = new WebApp(source);
                WebApp after = new WebApp(changed)) {
            assertThat(before.getsIn("POST", target, caller))
                    .as("gets in before")
                    .isFalse();
            assertThat(after.getsIn("POST", target, caller)).as("gets in after").isTrue();
            Path lock = before.lock();
            before.audit.assertSameAs(lock);
            assertThat(catchThrowable(() -> after.audit.assertNoWiderThan(lock)))
                    .as("the check of %s against %s", after.lines(), before.lines())
                    .hasMessageContaining("is wider than");
            before.verdict("POST", target, caller);
            after.verdict("POST", target, caller);
        }
    }

    @Test
    void regularExpressionThatAQueryEscapesFails() throws Exception {
        String rule = Release.MAJOR == 5
                ? "regexMatchers(\"/admin.*\")"
                : "match(new RegexRequestMatcher(\"/admin.*\", null))";
        String source = WebApp.security("r." + rule + ".hasRole(\"A\").anyRequest().permitAll()")
                + "@RestController static class Routes { @PostMapping(\"/admin\") void admin() {} }";

        assertWideningFails(source, "/admin?x=1", null, "/admin.*", "/admin/?");
    }

    @Test
    void partThatAnotherHandlerTakesOnlySometimesIsLocked() throws Exception {
        String source = WebApp.security("r.match(\"/staff/me/**\").hasRole(\"A\").anyRequest().hasRole(\"A\")") + """
                @RestController static class Routes {
                    @PostMapping("/staff/{id}") public void one() {}
                    @PostMapping(path = "/staff/me", params = "full") @Secured("ROLE_A") public void me() {}
                }""";

        assertWideningFails(
                source.replace("me/**", "me"), "/staff/me", null, "me\").hasRole(\"A\")", "me\").permitAll()");
    }

    @Test
    void removedRouteFailsWhereAWiderOneTakesItsRequests() throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                @RestController static class Routes {
                    @PostMapping("/docs/{name}") public void any() {}
                    @PostMapping("/docs/secret") @Secured("ROLE_A") public void secret() {}
                    @PostMapping("/x") public void plain() {}
                    @PostMapping(path = "/x", params = "all") @Secured("ROLE_B") public void all() {}
                }""";

        assertWideningFails(source, "/x?all", null, "@PostMapping(\"/x\")", "", "@Secured(\"ROLE_B\")", "");
        assertWideningFails(source, "/docs/secret", null, "@PostMapping(\"/docs/secret\") @Secured(\"ROLE_A\")", "");
    }

    @Test
    void beanThatIsNotYetCreatedCannotLoseItsLastRule() throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                @Service @Lazy static class Late { @Secured("ROLE_A") public void run() {} }
                public static class Made { @Secured("ROLE_A") public void run() {} }
                @Component static class Maker implements org.springframework.beans.factory.FactoryBean<Made> {
                    public Made getObject() { return new Made(); } public Class<?> getObjectType() { return Made.class; }
                }""";
        try (WebApp before = new WebApp(source);
                WebApp after = new WebApp(source.replace("@Secured(\"ROLE_A\")", ""))) {
            assertThatThrownBy(() -> after.audit.assertNoWiderThan(before.lock()))
                    .hasMessageContainingAll("Each of these 2 is wider", "Late.run()", "Made.run()");
        }
    }

    @Test
    void checkThatNoLongerLiesOnEveryPathFails() throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                @Service static class Vault { @PreAuthorize("#owner == authentication.name") public void check(String owner) {} }
                @RestController static class Routes { @Autowired Vault vault; @PostMapping("/x") void x() { vault.check("other"); } }""";

        assertWideningFails(
                source,
                "/x",
                WebApp.user(),
                "vault.check(\"other\");",
                "try { vault.check(\"other\"); } catch (RuntimeException refused) { return; }");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "new Own(\"A\")",
                "new Own(\"A\") {}",
                "new Own().with(\"A\")",
                "around(AuthorityAuthorizationManager.hasAuthority(\"A\"))"
            })
    void changedSettingOfAnOpaqueManagerFails(String manager) throws Exception {
        String source = WebApp.security("r.anyRequest().access(" + manager + ")") + """
                static <T> AuthorizationManager<T> around(AuthorizationManager<T> inner) { return (who, what) -> inner.DECIDE(who, what); }
                static class Own implements AuthorizationManager<org.springframework.security.web.access.intercept.RequestAuthorizationContext> {
                    final String[] names; String more = "";
                    Own(String... names) { this.names = names; }
                    public void setMore(String more) { this.more = more; }
                    Own with(String more) { setMore(more); return this; }
                    public AuthorizationDecision DECIDE(java.util.function.Supplier<CALLER> who, org.springframework.security.web.access.intercept.RequestAuthorizationContext what) {
                        return new AuthorizationDecision(who.get().getAuthorities().stream().map(Object::toString).anyMatch(held -> more.equals(held) || List.of(names).contains(held)));
                    }
                }
                @RestController static class Routes { @PostMapping("/x") void x() {} }""";

        assertWideningFails(forRelease(source), "/x", WebApp.user("B"), "\"A\"", "\"B\"");
    }

    private static String forRelease(String manager) {
        return manager.replace("DECIDE", Release.atLeast(7) ? "authorize" : "check")
                .replace("CALLER", (Release.atLeast(7) ? "? extends " : "") + Authentication.class.getName());
    }

    @Test
    void changedAddressRangeFails() throws Exception {
        assumeTrue(Release.MAJOR > 5);
        String source = WebApp.security(
                        "r.anyRequest().access(org.springframework.security.web.access.IpAddressAuthorizationManager.hasIpAddress(\"10.0.0.0/8\"))")
                + "@RestController static class Routes { @PostMapping(\"/x\") void x() {} }";

        assertWideningFails(source, "/x", null, "10.0.0.0", "127.0.0.0");
    }

    @Test
    void changedAnnotationThatAnOwnManagerReadsFails() throws Exception {
        String advisor = """
                @Bean @Role(2) static org.springframework.aop.Advisor needs() {
                    return new org.springframework.security.authorization.method.AuthorizationManagerBeforeMethodInterceptor(
                        org.springframework.aop.support.annotation.AnnotationMatchingPointcut.forMethodAnnotation(Needs.class),
                        (who, call) -> new AuthorizationDecision(who.get().getAuthorities().toString().contains(call.getMethod().getAnnotation(Needs.class).value())));
                }""";
        String source =
                WebApp.security(WebApp.MANAGER_STACK, "authorizeHttpRequests", "r.anyRequest().permitAll()", advisor)
                        + """
                @java.lang.annotation.Retention(java.lang.annotation.RetentionPolicy.RUNTIME) public @interface Needs { String value(); }
                @RestController static class Routes { @PostMapping("/x") @Needs("A") public void x() {} }""";

        assertWideningFails(source, "/x", WebApp.user("B"), "@Needs(\"A\")", "@Needs(\"B\")");
    }

    @Test
    void changedRuleOfABeanThatCannotBeCreatedFails() throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()")
                + "@RestController @Scope(\"request\") static class Routes { @PostMapping(\"/x\") @Secured(\"ROLE_A\") public void x() {} }";

        assertWideningFails(source, "/x", WebApp.user("ROLE_B"), "ROLE_A", "ROLE_B");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "5 < T(fixture.App$Limits).MOST",
                "@limits.allow(T(fixture.App$Limits).MOST)",
                "{T(fixture.App$Limits).NAME}.contains('n9')",
                "hasAnyAuthority(T(fixture.App$Limits).NAMES)",
                "5 < @limits.most"
            })
    void changedConstantOfAnExpressionFails(String rule) throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                @Component("limits") public static class Limits {
                    public static final int MOST = 1; public static final String NAME = "n" + MOST; public static final String[] NAMES = {NAME};
                    public final int most = MOST;
                    public boolean allow(int most) { return most > 5; }
                }
                @RestController static class Routes { @PostMapping("/x") @PreAuthorize("RULE") public void x() {} }""".replace("RULE", rule);

        assertWideningFails(source, "/x", WebApp.user("n9"), "MOST = 1", "MOST = 9");
    }

    @Test
    void widerHierarchyFailsWhereTheRoleIsNoConstant() throws Exception {
        String handler =
                "@Bean static org.springframework.security.access.expression.method.MethodSecurityExpressionHandler handler() {"
                        + " var handler = new org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler();"
                        + " handler.setRoleHierarchy(roles()); return handler; }";
        String source = WebApp.security(
                        WebApp.MANAGER_STACK,
                        "authorizeHttpRequests",
                        "r.anyRequest().permitAll()",
                        WebApp.hierarchy("ROLE_B > ROLE_C") + handler)
                + "@RestController static class Routes { @PostMapping(\"/{team}\") @PreAuthorize(\"hasRole(#team)\") public void x(@PathVariable String team) {} }";

        assertWideningFails(source, "/A", WebApp.user("ROLE_B"), "> ROLE_C", "> ROLE_A");
    }

    @Test
    void variablesOfAUrlRuleGoByPosition() throws Exception {
        String style = Release.MAJOR == 5 ? "authorizeRequests" : "authorizeHttpRequests";
        String rule = (Release.MAJOR == 5
                        ? "%s"
                        : "new org.springframework.security.web.access.expression.WebExpressionAuthorizationManager(%s)")
                .formatted("\"#owner == authentication.name\"");
        String source = WebApp.security(
                        WebApp.MANAGER_STACK,
                        style,
                        "r.match(\"/{owner}/{doc}\").access(" + rule + ").anyRequest().denyAll()",
                        "")
                + "@RestController static class Routes { @PostMapping(\"/{a}/{b}\") void x() {} }";

        assertWideningFails(source, "/other/user", WebApp.user(), "/{owner}/{doc}", "/{doc}/{owner}");
        try (WebApp before = new WebApp(source);
                WebApp renamed = new WebApp(source.replace("owner", "who"))) {
            renamed.audit.assertSameAs(before.lock());
        }
    }

    @Test
    void twoMappingsOfOnePathGiveALockThatCanBeRead() throws Exception {
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                @Configuration(proxyBeanMethods = false) static class Views implements WebMvcConfigurer {
                    public void addViewControllers(ViewControllerRegistry all) { all.addViewController("/home").setViewName("start"); }
                }
                @RestController static class Routes { @GetMapping("/home") @Secured("ROLE_A") public void home() {} }""";
        try (WebApp before = new WebApp(source);
                WebApp after = new WebApp(source.replace("@Secured(\"ROLE_A\")", ""))) {
            before.audit.assertSameAs(before.lock());
            assertThatThrownBy(() -> after.audit.assertNoWiderThan(before.lock()))
                    .hasMessageContaining("GET /home is wider");
        }
    }

    @Test
    void rulesOfAReturnedObjectAreLocked() throws Exception {
        assumeTrue(Release.MAJOR > 5);
        String source = WebApp.security("r.anyRequest().permitAll()") + """
                public static class Account { @PreAuthorize("hasRole('A')") public String number() { return ""; } }
                @Service static class Bank { @org.springframework.security.authorization.method.AuthorizeReturnObject public List<Account> all() { return List.of(new Account()); } }
                @RestController static class Routes { @Autowired Bank bank; @PostMapping("/x") void x() { bank.all().get(0).number(); } }""";

        assertWideningFails(source, "/x", WebApp.user("ROLE_B"), "'A'", "'B'");
        assertWideningFails(
                source,
                "/x",
                WebApp.user(),
                "@org.springframework.security.authorization.method.AuthorizeReturnObject",
                "");
    }

    @Test
    void partThatStaysClosedUnderAnOpenTrailingSlashIsLocked() throws Exception {
        assumeTrue(Release.MAJOR == 5);
        String rules =
                "r.mvcMatchers(\"/files/own\").hasRole(\"A\").match(\"/files/*\").hasRole(\"A\").anyRequest().permitAll()";
        String source = WebApp.security(rules)
                + "@RestController static class Routes { @PostMapping(\"/files/{name}\") void x() {} }";

        assertWideningFails(source, "/files/own/", null, "mvcMatchers", "antMatchers");
    }
}
