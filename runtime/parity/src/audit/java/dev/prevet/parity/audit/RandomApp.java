package dev.prevet.parity.audit;

import dev.prevet.parity.harness.Release;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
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
    static final List<String> PATHS = List.of(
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

    private final Random random;
    private final String stack;
    private final String style;
    private final List<String> urlRules = new ArrayList<>();
    private final List<String> methodRules = new ArrayList<>();
    private final List<Integer> calls = new ArrayList<>();
    private String last;
    private String hierarchy;
    private final boolean firstChain;

    RandomApp(long seed) {
        random = new Random(seed * 7_919);
        stack = seed % 2 == 0 ? WebApp.MANAGER_STACK : WebApp.VOTER_CHAIN;
        style = WebApp.URL_STYLES.get((int) (seed / 2 % WebApp.URL_STYLES.size()));
        IntStream.range(0, 5).forEach(i -> urlRules.add(urlRule()));
        IntStream.range(0, 2 * ROUTES.size() + 2).forEach(i -> methodRules.add(methodRule()));
        IntStream.range(0, 2 * ROUTES.size()).forEach(i -> calls.add(random.nextInt(6)));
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

    /** Changes one thing. */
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

    String source() {
        StringBuilder source = new StringBuilder(WebApp.security(
                stack,
                style,
                "r" + String.join("", urlRules) + last,
                hierarchy
                        + (firstChain
                                ? " @Bean @org.springframework.core.annotation.Order(1) SecurityFilterChain first(HttpSecurity http) throws Exception {"
                                        + " return http.only(\"/docs/own/**\").csrf(c -> c.disable())." + style
                                        + "(r -> r.anyRequest().hasRole(\"C\")).build(); }"
                                : "")));
        int services = 2 * ROUTES.size();
        source.append("@Service static class Back { %s public void m0() {} %s public void m1() {} }\n"
                .formatted(methodRules.get(services), methodRules.get(services + 1)));
        source.append("@RestController static class Front { @Autowired Back back;\n");
        for (int i = 0; i < services; i++) {
            source.append(
                    "%s @RequestMapping(method = RequestMethod.%s, path = \"%s\") public String h%d() { %s return \"\"; }\n"
                            .formatted(
                                    methodRules.get(i),
                                    VERBS.get(i % 2),
                                    ROUTES.get(i / 2),
                                    i,
                                    calls.get(i) < 2 ? "back.m" + calls.get(i) + "();" : ""));
        }
        return source.append("}").toString();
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
