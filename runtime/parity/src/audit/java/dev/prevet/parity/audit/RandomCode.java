package dev.prevet.parity.audit;

import dev.prevet.parity.harness.Release;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;

/** The part of a random application that decides in Java. Each piece has a route that no other rule closes, so each edit shows. */
final class RandomCode {
    /** Each but the last lets somebody new in. */
    enum Edit {
        FILTER,
        CHECKER,
        CACHE,
        RENAME
    }

    static final List<String> PATHS = List.of("/lab/filtered", "/lab/checked", "/lab/cached");
    static final String URL_RULE = ".match(\"/lab/**\").permitAll()";

    private static final String SERVLET = (Release.MAJOR == 5 ? "javax" : "jakarta") + ".servlet";

    private final Random random;
    private final Set<Integer> checkedHandlers;
    private final String alsoFiltered;
    private final boolean cachesHandler;
    private final String cachedRole;
    private String filteredPath = "/lab/filtered";
    private String filterRole;
    private boolean filtered = true;
    private String checkerRole;
    private String checkerTest = "anyMatch";
    private String checkerExcuse = "";
    private boolean cached;
    private String suffix = "";

    RandomCode(Random random) {
        this.random = random;
        checkedHandlers = random.ints(3, 0, RandomApp.HANDLERS).boxed().collect(Collectors.toSet());
        alsoFiltered = List.of("/staff", "/files/own", "/none").get(random.nextInt(3));
        cachesHandler = random.nextBoolean();
        cachedRole = roleOtherThan("");
        filterRole = roleOtherThan("");
        checkerRole = roleOtherThan("");
    }

    /** Each kind is meant to be applied once. */
    void apply(Edit edit) {
        switch (edit) {
            case FILTER -> editFilter();
            case CHECKER -> editChecker();
            case CACHE -> cached = true;
            case RENAME -> suffix = "Renamed" + random.nextInt(100);
        }
    }

    private void editFilter() {
        switch (random.nextInt(3)) {
            case 0 -> filtered = false;
            case 1 -> filterRole = roleOtherThan(filterRole);
            default -> filteredPath = "/lab/filtered/deeper";
        }
    }

    private void editChecker() {
        switch (random.nextInt(3)) {
            case 0 -> checkerRole = roleOtherThan(checkerRole);
            case 1 -> checkerTest = "noneMatch";
            default -> checkerExcuse = " || caller.getAuthorities().isEmpty()";
        }
    }

    private String roleOtherThan(String old) {
        List<String> roles =
                RandomApp.ROLES.stream().filter(role -> !role.equals(old)).toList();
        return roles.get(random.nextInt(roles.size()));
    }

    String nameOf(String original) {
        return original + suffix;
    }

    boolean checks(int handler) {
        return checkedHandlers.contains(handler);
    }

    String rule() {
        return "@PreAuthorize(\"@policy%1$s.allows%1$s(authentication)\")".formatted(suffix);
    }

    String filterRegistration() {
        return filtered
                ? "http.addFilterAfter(new Gate%s(), org.springframework.security.web.access.ExceptionTranslationFilter.class);"
                        .formatted(suffix)
                : "";
    }

    String source() {
        return filter() + checker() + cache() + routes();
    }

    private String filter() {
        return """
                static class Gate%1$s extends org.springframework.web.filter.OncePerRequestFilter {
                    @Override
                    protected void doFilterInternal(
                            %2$s.http.HttpServletRequest request,
                            %2$s.http.HttpServletResponse response,
                            %2$s.FilterChain rest)
                            throws java.io.IOException, %2$s.ServletException {
                        if (covers%1$s(request.getRequestURI()) && !request.isUserInRole("%3$s")) {
                            response.setStatus(403);
                        } else {
                            rest.doFilter(request, response);
                        }
                    }

                    private boolean covers%1$s(String path%1$s) {
                        return path%1$s.startsWith("%4$s") || path%1$s.startsWith("%5$s");
                    }
                }
                """.formatted(suffix, SERVLET, filterRole, filteredPath, alsoFiltered);
    }

    private String checker() {
        return """
                @Component("policy%1$s")
                public static class Policy%1$s {
                    public boolean allows%1$s(org.springframework.security.core.Authentication caller) {
                        return holds%1$s(caller, "ROLE_%2$s")%3$s;
                    }

                    private boolean holds%1$s(org.springframework.security.core.Authentication caller, String role) {
                        return caller.getAuthorities().stream().%4$s(held -> held.getAuthority().equals(role));
                    }
                }
                """.formatted(suffix, checkerRole, checkerExcuse, checkerTest);
    }

    /** The cache starts full, as after a visit by someone who has the role, so that the order of requests does not matter. */
    private String cache() {
        return """
                @Configuration(proxyBeanMethods = false)
                @org.springframework.cache.annotation.EnableCaching
                static class Caches {
                    @Bean
                    org.springframework.cache.CacheManager cacheManager() {
                        var caches = new org.springframework.cache.concurrent.ConcurrentMapCacheManager();
                        caches.getCache("figures").put(org.springframework.cache.interceptor.SimpleKey.EMPTY, "42");
                        return caches;
                    }
                }

                @Service
                static class Figures%1$s {
                    @PreAuthorize("hasRole('%2$s')")
                    public String read%1$s() {
                        return "42";
                    }
                }

                @Service
                static class Digest%1$s {
                    @Autowired Figures%1$s figures;

                    %3$s
                    public String summary%1$s() {
                        return figures.read%1$s();
                    }
                }
                """.formatted(suffix, cachedRole, cacheIf(!cachesHandler));
    }

    private String routes() {
        return """
                @RestController
                static class Lab%1$s {
                    @Autowired Digest%1$s digest;

                    @RequestMapping("/lab/filtered")
                    public void filtered() {}

                    %2$s
                    @RequestMapping("/lab/checked")
                    public void checked() {}

                    %3$s
                    @RequestMapping("/lab/cached")
                    public String cached() {
                        return digest.summary%1$s();
                    }
                }
                """.formatted(suffix, rule(), cacheIf(cachesHandler));
    }

    private String cacheIf(boolean here) {
        return cached && here ? "@org.springframework.cache.annotation.Cacheable(\"figures\")" : "";
    }
}
