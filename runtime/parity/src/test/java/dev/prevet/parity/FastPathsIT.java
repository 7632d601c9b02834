package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Application;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.expression.EvaluationContext;
import org.springframework.expression.Expression;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.expression.DenyAllPermissionEvaluator;
import org.springframework.security.access.expression.method.DefaultMethodSecurityExpressionHandler;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** The short cuts answer as Spring does, and are really taken. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
@SuppressWarnings("deprecation")
class FastPathsIT {
    private static final Fixture FIXTURE = Fixture.of(
            """
            public class Lists {
                @PostFilter("hasRole('ADMIN') or hasAnyAuthority('a', 'b') or filterObject.owner == authentication.name")
                public List<Order> list(List<Order> all) { return all; }
                @PostFilter("hasAnyRole('ADMIN', 'X') or filterObject.owner == authentication.name")
                public Order[] array(Order[] all) { return all; }
                @PostFilter("hasRole('ADMIN') or filterObject.key == authentication.name")
                public Map<String, Integer> map(Map<String, Integer> all) { return all; }
                @PostFilter("hasRole('ADMIN') or filterObject.key == authentication.name")
                public Map<String, Integer> frozen(Map<String, Integer> all) { return Collections.unmodifiableMap(all); }
                @PostFilter("hasRole(filterObject.owner.toUpperCase()) and !hasAuthority('USER') and hasRole('USER')")
                public List<Order> byElement(List<Order> all) { return all; }
                @PreAuthorize("hasRole('ADMIN')") public String role() { return ran(""); }
            }""",
            """
            public class Revoking {

                @PostFilter("hasRole('USER') and filterObject.asBoolean")
                public List<java.util.function.BooleanSupplier> list(List<java.util.function.BooleanSupplier> all) { return all; }
            }""",
            """
            public class Open {
                @PreAuthorize("#any.id == 7") public String property(Object any) { return ran(""); }
                @PreAuthorize("#any?.id == 7") public String nullSafe(Object any) { return ran(""); }
                @PreAuthorize("#any.allows(#other)") public String call(Object any, Object other) { return ran(""); }
                @PreAuthorize("#principalId == principal.id") public String hiding(Long principalId) { return ran(""); }
            }""",
            """
            abstract class Base<T> {
                @PreAuthorize("#order.owner == authentication.name") public String own(Order order) { return ran("own"); }
                @PreAuthorize("#item == authentication.name") public String generic(T item) { return ran("generic"); }
                @PreFilter(value = "filterObject.open", filterTarget = "all") public String save(List<Order> all) { return ran("" + all); }
                @Secured("ROLE_ADMIN") public String secured() { return ran("secured"); }
                public String plain() { return ran("plain"); }
            }""",
            "public class Heir extends Base<String> {}",
            "@PreAuthorize(\"hasRole('ADMIN')\") public class GuardedHeir extends Base<String> {}");

    private final Class<?> stack;

    FastPathsIT(Class<?> stack) {
        this.stack = stack;
    }

    @Test
    void filterAsksTheHierarchyOnce() {
        AtomicInteger asked = new AtomicInteger();
        RoleHierarchy hierarchy = own -> {
            asked.incrementAndGet();
            return new Collaborators.Hierarchy().getReachableGrantedAuthorities(own);
        };
        try (Twins twins =
                new Twins(FIXTURE, Handlers.stock(handler -> handler.setRoleHierarchy(hierarchy)), stack, "Lists")) {
            twins.compareAllGenerated(FIXTURE.load("Lists"));

            for (String name : List.of("list", "array", "map", "byElement")) {
                Method method = ClassUtils.getMethod(FIXTURE.load("Lists"), name, (Class<?>[]) null);
                asked.set(0);
                assertThat(twins.prevet
                                .call("Lists", name, Callers.USER, Samples.argumentsFor(method))
                                .isGranted())
                        .isTrue();
                assertThat(asked).as(name).hasValue(1);
            }
        }
    }

    @Test
    void filterSeesAuthoritiesChangeJustWhereSpringDoes() {
        List<GrantedAuthority> held = new ArrayList<>();
        Authentication caller = new TestingAuthenticationToken("user", "", "unused") {
            @Override
            public Collection<GrantedAuthority> getAuthorities() {
                return held;
            }
        };
        Supplier<Object[]> elements = () -> {
            held.clear();
            held.add(new SimpleGrantedAuthority("ROLE_USER"));
            return new Object[] {
                new ArrayList<>(List.of(new Revoker(List.of()), new Revoker(held), new Revoker(List.of())))
            };
        };
        try (Twins twins = new Twins(FIXTURE, stack, "Revoking")) {
            Observation seen = twins.compare("Revoking", "list", caller, elements);

            assertThat(seen.journal().generatedEvaluations).isEqualTo(3);
            assertThat(StringUtils.countOccurrencesOf(seen.outcome(), "revoker"))
                    .isEqualTo(Release.atLeast(7) ? 2 : 3);
        }
    }

    public record Revoker(List<GrantedAuthority> held) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            if (!held.isEmpty()) {
                held.set(0, new SimpleGrantedAuthority("ROLE_GUEST"));
            }
            return true;
        }

        @Override
        public String toString() {
            return "revoker";
        }
    }

    public static class WithGetter {
        static boolean bySpel;
        public final long id = 8;

        public Long getId() {
            bySpel = StackWalker.getInstance()
                    .walk(frames ->
                            frames.anyMatch(frame -> frame.getClassName().contains(".expression.spel.")));
            return 7L;
        }

        public boolean allows(Object any) {
            Journal.add("object");
            return false;
        }

        public boolean allows(Long id) {
            return getId().equals(id);
        }

        public boolean allows(List<Long> ids) {
            return ids.contains(7L);
        }
    }

    public static class WithField {
        public final int id = 7;

        public boolean allows(long... ids) {
            return ids.length == 1;
        }
    }

    private static final class Moody {
        private final RuntimeException failure;

        Moody(RuntimeException failure) {
            this.failure = failure;
        }

        @SuppressWarnings({"unused", "EffectivelyPrivate"})
        public int id() {
            Journal.add("id");
            if (failure != null) {
                throw failure;
            }
            return 7;
        }

        @SuppressWarnings({"unused", "EffectivelyPrivate"})
        public boolean allows(String text) {
            return id() == text.length();
        }
    }

    private static void compareGenerated(Twins twins, String method, Object... arguments) {
        assertThat(twins.compare("Open", method, Callers.USER, arguments::clone).journal().generatedEvaluations)
                .as("generated code decides %s for %s", method, Arrays.asList(arguments))
                .isOne();
    }

    @Test
    void dynamicMemberIsTheOneThatSpelChoosesForEachClass() {
        List<Object> values = Arrays.asList(
                new WithGetter(),
                new WithField(),
                new Moody(null),
                new Moody(new IllegalStateException()),
                new Moody(new AccessDeniedException("no")),
                Optional.of(new WithGetter()),
                Optional.empty(),
                WithField.class,
                Map.of("id", 7),
                new long[] {7},
                List.of(7L),
                List.of(7),
                "seventy",
                7L,
                7,
                null);
        try (Twins twins = new Twins(FIXTURE, stack, "Open")) {
            for (int round = 0; round < 2; round++) {
                for (Object any : values) {
                    compareGenerated(twins, "property", any);
                    compareGenerated(twins, "nullSafe", any);
                    values.forEach(other -> compareGenerated(twins, "call", any, other));
                }
                assertThat(twins.compare("Open", "hiding", Callers.USER, () -> new Object[] {7L})
                                .isGranted())
                        .isTrue();
            }
        }
    }

    @Test
    void dynamicMemberNeedsSpelOnlyForItsFirstCall() {
        try (Application prevet = new Application(FIXTURE, true, stack, "Open").start()) {
            for (boolean first : List.of(true, false)) {
                prevet.call("Open", "property", Callers.USER, new WithGetter());
                assertThat(WithGetter.bySpel).isEqualTo(first);
                prevet.call("Open", "call", Callers.USER, new WithGetter(), 7L);
                assertThat(WithGetter.bySpel).isEqualTo(first);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Heir", "GuardedHeir"})
    void ruleOfAPackagePrivateBaseClassRunsAsJava(String bean) {
        try (Twins twins = new Twins(FIXTURE, stack, bean)) {
            twins.compareAll(FIXTURE.load(bean));
            assertThat(twins.prevet.log())
                    .anyMatch(line -> line.contains("run only where Spring's lookup agrees"))
                    .anyMatch(line -> line.matches(
                            stack == Stacks.VoterChain.class
                                    ? ".* SECURED is left to Spring.*"
                                    : ".* SECURED runs as Java, if .*"));

            assertThat(twins.compare(bean, "own", Callers.ADMIN, () -> new Object[] {Samples.mine()}))
                    .matches(Observation::isDenied)
                    .matches(call -> call.journal().generatedEvaluations == 1);
            assertThat(twins.compare(bean, "generic", Callers.USER, () -> new Object[] {"user"}))
                    .matches(Observation::isGranted)
                    .matches(call -> call.journal().generatedEvaluations == 1);
        }
    }

    /** Overrides only a setter. Its hierarchy notes whether a real root is asking. */
    static class Configuring extends DefaultMethodSecurityExpressionHandler {
        static boolean askedByARoot;

        Configuring() {
            setPermissionEvaluator(new Collaborators.Permissions());
        }

        @Override
        public void setRoleHierarchy(RoleHierarchy ignored) {
            super.setRoleHierarchy(own -> {
                askedByARoot = StackWalker.getInstance()
                        .walk(frames ->
                                frames.anyMatch(frame -> frame.getClassName().endsWith("SecurityExpressionRoot")));
                return new Collaborators.Hierarchy().getReachableGrantedAuthorities(own);
            });
        }
    }

    static class Filtering extends Configuring {
        @Override
        public Object filter(Object target, Expression expression, EvaluationContext context) {
            Journal.add("own filter");
            return super.filter(target, expression, context);
        }
    }

    static class Evaluating extends Configuring {
        @Override
        protected PermissionEvaluator getPermissionEvaluator() {
            return new DenyAllPermissionEvaluator();
        }
    }

    static class Returning extends Configuring {
        @Override
        public void setReturnObject(Object value, EvaluationContext context) {
            super.setReturnObject(null, context);
        }
    }

    static Stream<Arguments> subclasses() {
        return Stream.of(
                Arguments.of(Configuring.class, false, "left to Spring\\."),
                Arguments.of(
                        Filtering.class, false, "slower path.*Filtering overrides filter, so filters run as SpEL;.*"),
                Arguments.of(Evaluating.class, true, "slower path.*Evaluating overrides getPermissionEvaluator, so .*"),
                Arguments.of(Returning.class, true, "slower path.*Returning overrides setReturnObject, so .*"));
    }

    @ParameterizedTest
    @MethodSource("subclasses")
    void subclassOfTheHandlerBuildsARootOnlyIfItOverridesWhatIsBypassed(
            Class<? extends Configuring> type, boolean buildsRoot, String said) {
        Supplier<DefaultMethodSecurityExpressionHandler> handler = () -> {
            Configuring made = BeanUtils.instantiateClass(type);
            made.setRoleHierarchy(null);
            return made;
        };
        try (Twins twins = new Twins(Services.FIXTURE, Handlers.bean(handler), stack, "Shop")) {
            twins.compareAllGenerated(Services.SHOP);

            twins.prevet.call("Shop", "role", Callers.USER);
            assertThat(Configuring.askedByARoot).isEqualTo(buildsRoot);
            assertThat(twins.prevet.log()).anyMatch(line -> line.matches("INFO Prevet serves .*" + said));
        }
    }

    static Stream<Arguments> slowSettings() {
        return Stream.of(
                setting("expression parser", handler -> handler.setExpressionParser(Handlers.parserForAdmins())),
                setting(
                        "ParameterNameDiscoverer",
                        handler -> handler.setParameterNameDiscoverer(Handlers.reversedNames())),
                setting(
                        "PermissionCacheOptimizer",
                        handler -> handler.setPermissionCacheOptimizer((caller, all) -> {})));
    }

    private static Arguments setting(String named, Consumer<DefaultMethodSecurityExpressionHandler> setup) {
        return Arguments.of(named, setup);
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("slowSettings")
    void startUpLineNamesASlowSetting(String named, Consumer<DefaultMethodSecurityExpressionHandler> setup) {
        try (Twins twins = new Twins(Services.FIXTURE, Handlers.stock(setup), stack, "Shop")) {
            assertThat(twins.prevet.log())
                    .anyMatch(line ->
                            line.matches("INFO Prevet serves .* slower path\\. [^.]*" + named + "[^.]*;[^.]*\\."));
        }
    }
}
