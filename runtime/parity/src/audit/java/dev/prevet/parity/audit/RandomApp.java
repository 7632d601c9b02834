package dev.prevet.parity.audit;

import dev.prevet.parity.harness.Release;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.authority.AuthorityUtils;

/** A web application from a seed: URL rules, rules on handlers and on the services behind them, and perhaps a hierarchy. */
final class RandomApp {
    static final List<String> ROLES = List.of("A", "B", "C");
    static final List<String> VERBS = List.of("GET", "POST");
    static final List<String> ROUTES = List.of(
            "/", "/staff", "/staff/{id}", "/staff/{id}/pay", "/staff/boss", "/docs/{kind}/{id}", "/files/**", "/other");

    /** Every path that one of the patterns tells from its neighbours. */
    private static final List<String> PATHS = List.of(
            "/",
            "/staff",
            "/staff/1",
            "/staff/me",
            "/staff/boss",
            "/staff/1/pay",
            "/staff/me/pay",
            "/staff/boss/pay",
            "/docs/x/1",
            "/docs/own/1",
            "/docs/x/me",
            "/docs/own/me",
            "/files",
            "/files/x",
            "/files/own",
            "/files/own/x",
            "/files/x/y",
            "/files/x/y/z",
            "/files/own/y/z",
            "/files/x/me",
            "/files/own/me",
            "/files/x/pay",
            "/files/own/pay",
            "/other");

    private static final List<String> PATTERNS = List.of(
            "/",
            "/staff",
            "/staff/**",
            "/staff/*",
            "/staff/me",
            "/staff/me/**",
            "/*/*/pay",
            "/docs/**",
            "/docs/own/*",
            "/*/*/me",
            "/files/*",
            "/files/own/**");

    static final int HANDLERS = 2 * ROUTES.size();

    private static final String FIRST_CHAIN = """
            @Bean
            @org.springframework.core.annotation.Order(1)
            SecurityFilterChain first(HttpSecurity http) throws Exception {
                return http.only("/docs/own/**")
                        .csrf(c -> c.disable())
                        .%s(r -> r.anyRequest().hasRole("C"))
                        .build();
            }
            """;

    private final Random random;
    private final String stack;
    private final String style;
    private final List<String> urlRules = new ArrayList<>();
    private final List<String> methodRules = new ArrayList<>();
    private final List<Integer> calls = new ArrayList<>();
    private String last;
    private String hierarchy;
    private final boolean firstChain;
    private RandomCode own;

    RandomApp(long seed) {
        random = new Random(seed * 7_919);
        stack = seed % 2 == 0 ? WebApp.MANAGER_STACK : WebApp.VOTER_CHAIN;
        style = WebApp.URL_STYLES.get((int) (seed / 2 % WebApp.URL_STYLES.size()));
        IntStream.range(0, 5).forEach(i -> urlRules.add(urlRule()));
        IntStream.range(0, HANDLERS + 2).forEach(i -> methodRules.add(methodRule()));
        IntStream.range(0, HANDLERS).forEach(i -> calls.add(random.nextInt(6)));
        last = lastRule();
        hierarchy = hierarchy();
        firstChain = random.nextInt(3) == 0;
    }

    static List<Authentication> callers() {
        List<Authentication> callers = new ArrayList<>(Arrays.asList((Authentication) null));
        for (int held = 0; held < 1 << ROLES.size(); held++) {
            String[] roles = BitSet.valueOf(new long[] {held}).stream()
                    .mapToObj(i -> "ROLE_" + ROLES.get(i))
                    .toArray(String[]::new);
            callers.add(WebApp.user(roles));
            callers.add(new RememberMeAuthenticationToken("key", "user", AuthorityUtils.createAuthorityList(roles)));
        }
        return callers;
    }

    /** Changes one thing about the rules. */
    void mutate() {
        int at = random.nextInt(urlRules.size());
        switch (random.nextInt(7)) {
            case 0 -> urlRules.set(at, "");
            case 1 -> urlRules.add(at, urlRule());
            case 2 -> Collections.swap(urlRules, at, random.nextInt(urlRules.size()));
            case 3 -> last = lastRule();
            case 4 -> hierarchy = hierarchy();
            default ->
                IntStream.range(0, 3).forEach(i -> methodRules.set(random.nextInt(methodRules.size()), methodRule()));
        }
    }

    /** Adds a filter, a checker bean and a service that a cache may stand before. */
    RandomCode drawOwnCode() {
        own = new RandomCode(random);
        return own;
    }

    List<String> paths() {
        return own == null
                ? PATHS
                : Stream.concat(PATHS.stream(), RandomCode.PATHS.stream()).toList();
    }

    String source() {
        return security() + services() + handlers() + (own == null ? "" : own.source());
    }

    private String security() {
        String rules = (own == null ? "" : RandomCode.URL_RULE) + String.join("", urlRules) + last;
        return """
                @Configuration(proxyBeanMethods = false)
                %s
                static class Security {
                    @Bean
                    @org.springframework.core.annotation.Order(2)
                    SecurityFilterChain chain(HttpSecurity http) throws Exception {
                        %s
                        return http.csrf(c -> c.disable()).%s(r -> r%s).build();
                    }

                    %s
                %s}
                """.formatted(
                        stack,
                        own == null ? "" : own.filterRegistration(),
                        style,
                        rules,
                        hierarchy,
                        firstChain ? FIRST_CHAIN.formatted(style).indent(4) : "");
    }

    private String services() {
        return """
                @Service
                static class %s {
                    %s
                    public void %s() {}

                    %s
                    public void %s() {}
                }
                """.formatted(
                nameOf("Back"), methodRules.get(HANDLERS), nameOf("m0"), methodRules.get(HANDLERS + 1), nameOf("m1"));
    }

    private String handlers() {
        return """
                @RestController
                static class %s {
                    @Autowired %s back;
                %s}
                """.formatted(
                        nameOf("Front"),
                        nameOf("Back"),
                        IntStream.range(0, HANDLERS)
                                .mapToObj(this::handler)
                                .collect(Collectors.joining())
                                .indent(4));
    }

    private String handler(int i) {
        return """

                %s
                @RequestMapping(method = RequestMethod.%s, path = "%s")
                public String %s() {
                    %s
                    return "";
                }
                """.formatted(
                        own != null && own.checks(i) ? own.rule() : methodRules.get(i),
                        VERBS.get(i % 2),
                        ROUTES.get(i / 2),
                        nameOf("h" + i),
                        calls.get(i) < 2 ? "back." + nameOf("m" + calls.get(i)) + "();" : "");
    }

    private String nameOf(String original) {
        return own == null ? original : own.nameOf(original);
    }

    private String urlRule() {
        return ".match(" + (random.nextInt(3) == 0 ? "HttpMethod." + pick(VERBS) + ", " : "") + "\"" + pick(PATTERNS)
                + "\")" + demand();
    }

    private String lastRule() {
        return random.nextInt(5) == 0
                ? ".match(\"/other\").permitAll()"
                : ".anyRequest()" + pick(List.of(".permitAll()", ".authenticated()", demand()));
    }

    private String demand() {
        boolean managers = style.equals("authorizeHttpRequests");
        List<String> demands = new ArrayList<>(List.of(
                ".permitAll()",
                ".denyAll()",
                ".authenticated()",
                ".hasRole(\"" + pick(ROLES) + "\")",
                ".hasAnyAuthority(\"ROLE_A\", \"ROLE_C\")"));
        if (!managers || Release.MAJOR > 5) {
            demands.addAll(List.of(".fullyAuthenticated()", ".anonymous()", ".rememberMe()"));
            demands.add(".access("
                    + (managers
                            ? "new org.springframework.security.web.access.expression.WebExpressionAuthorizationManager"
                            : "")
                    + "(\"" + expression(2) + "\"))");
        }
        if (managers && Release.MAJOR > 5) {
            demands.add(
                    ".access(AuthorizationManagers." + pick(List.of("anyOf", "allOf"))
                            + "(AuthorityAuthorizationManager.hasRole(\"B\"), AuthorizationManagers.not(AuthenticatedAuthorizationManager.rememberMe())))");
        }
        return pick(demands);
    }

    private String methodRule() {
        return switch (random.nextInt(12)) {
            case 0, 1, 2 -> "@PreAuthorize(\"" + expression(2) + "\")";
            case 3 -> "@PostAuthorize(\"" + expression(1) + "\")";
            case 4 -> "@Secured({\"ROLE_A\", \"ROLE_" + pick(List.of("B", "C")) + "\"})";
            case 5 -> "@RolesAllowed(\"" + pick(ROLES) + "\")";
            case 6 ->
                pick(List.of("@PermitAll", "@DenyAll", "@Secured(\"ROLE_B\") @PreAuthorize(\"isAuthenticated()\")"));
            default -> "";
        };
    }

    private String expression(int depth) {
        return switch (random.nextInt(depth == 0 ? 3 : 6)) {
            case 0 -> "hasRole('" + pick(ROLES) + "')";
            case 1 -> pick(List.of("hasAnyRole('A', 'ROLE_B')", "hasAuthority('ROLE_C')", "hasRole('ANONYMOUS')"));
            case 2 ->
                pick(List.of(
                        "isAuthenticated()", "isAnonymous()", "fullyAuthenticated", "isRememberMe()", "permitAll"));
            case 3 -> "!(" + expression(depth - 1) + ")";
            default -> "(" + expression(depth - 1) + pick(List.of(" and ", " or ")) + expression(depth - 1) + ")";
        };
    }

    private String hierarchy() {
        return pick(List.of(
                "", WebApp.hierarchy("ROLE_A > ROLE_B"), WebApp.hierarchy("ROLE_A > ROLE_B\\nROLE_B > ROLE_C")));
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }
}
