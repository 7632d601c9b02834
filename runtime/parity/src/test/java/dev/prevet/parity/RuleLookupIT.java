package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Proxies;
import dev.prevet.parity.harness.Release;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Which rule a method has, and what each stack makes of it. */
class RuleLookupIT {
    private static final Fixture FIXTURE = Fixture.of(
            """
            public class Quirks {
                @Secured({}) public String emptySecured() { return ran(""); }
                @RolesAllowed({}) public String emptyAllowed() { return ran(""); }
                @Secured({"ROLE_USER", "ROLE_USER"}) public String twice() { return ran(""); }
                @Secured("ROLE_ADMIN") @PreAuthorize("hasRole('USER')") public String besidePre() { return ran(""); }
                @Secured("ROLE_ADMIN") @PostAuthorize("true") public String besidePost() { return ran(""); }
                @Secured("ADMIN") public String noPrefix() { return ran(""); }
                @Secured("IS_AUTHENTICATED_REMEMBERED") public String remembered() { return ran(""); }
                @RolesAllowed("ROLE_ADMIN") public String prefixed() { return ran(""); }
                @PermitAll @DenyAll public String both() { return ran(""); }
                @PreAuthorize("#doc.owner == 'user' and #p1 == 7") public String named(@P("doc") Order order, Long id) { return ran(""); }
                @PreAuthorize("#id == null") public String hidden(@P("doc") Order order, Long id) { return ran(""); }
                @PreAuthorize("hasRole('ADMIN')") protected String inner() { return ran(""); }
                @PreAuthorize("hasRole('ADMIN')") String local() { return ran(""); }
                @PreFilter("filterObject.owner == 'admin'") public String immutable(Collection<Order> all) { return ran("" + all); }
                @PreFilter("filterObject.key == 'user'") public String loneMap(Map<String, Integer> all) { return ran("" + all); }
                @PreFilter(value = "filterObject.value > 1", filterTarget = "all") public String map(Map<String, Integer> all) { return ran("" + all); }
                @PreFilter(value = "filterObject.open", filterTarget = "p0") public String byPosition(List<Order> all) { return ran("" + all); }
                @PostFilter("filterObject.owner == 'user'") public List<Order> none() { return ran(null); }
                @PostFilter("filterObject.owner == 'user'") public Collection<Order> frozen(Collection<Order> all) { return ran(all); }
                @PostFilter("filterObject.owner == 'user'") public Iterable<Order> iterable(List<Order> all) { return ran(all); }
                @PostFilter("filterObject.owner == authentication.name") public Order[] array(Order[] all) { return ran(all); }
                @PostFilter("filterObject.owner == authentication.name") public Stream<Order> stream(List<Order> all) { return ran(all.stream()); }
                @PostFilter("filterObject.key == authentication.name") public Map<String, Integer> entries(Map<String, Integer> all) { return ran(all); }
                @PostFilter("filterObject.tags[0] == 'a' and filterObject.id > 2") public List<Order> mixed(List<Order> all) { return ran(all); }
                @PostFilter("@authz.sees(#root)") public List<Order> throughRoot(List<Order> all) { return ran(all); }
                @PostFilter("hasAnyRole('USER', 'ROLE_USER') and filterObject.id > 2") public List<Order> odd(List<Order> all) { return ran(all); }
                @PostFilter("@authz.boxed(null)") public List<Order> undecided(List<Order> all) { return ran(all); }
                @PostFilter("filterObject.broken == ''") public List<Order> failing(List<Order> all) { return ran(all); }
                @PostFilter("filterObject.owner == 'user'") @SuppressWarnings("unchecked")
                public List<Order> polluted() { return ran((List<Order>) (List<?>) new ArrayList<>(List.of("text"))); }
            }""",
            "public abstract class Top<T> { @DenyAll public abstract Object take(T value); }",
            "abstract class Hidden<T> extends Top<T> { @PermitAll public Object take(T value) { return ran(\"\"); } }",
            "public class Visible extends Hidden<String> { @PreAuthorize(\"hasRole('USER')\") public String own() { return ran(\"\"); } }",
            "public class Plain { public String inherited() { return ran(\"\"); } }",
            """
            @PreAuthorize("hasRole('ADMIN')") public class Guarded extends Plain {
                public String own() { return ran(""); }
                @PreAuthorize("hasRole('USER')") public String replaced() { return ran(""); }
            }""",
            """
            @RolesAllowed("ADMIN") public class Base {
                public String kept() { return ran(""); }
                @RolesAllowed("USER") public String overridden() { return ran(""); }
            }""",
            """
            public class Derived extends Base {
                public String added() { return ran(""); }
                @Override public String overridden() { return ran(""); }
            }""",
            """
            public interface First<T> {
                @PreAuthorize("hasRole('ADMIN')") String twice();
                @PreAuthorize("#name == 'user'") String renamed(String name);
                @PreAuthorize("#item.owner == authentication.name") String generic(T item);
                @RolesAllowed("ADMIN") String onInterface();
                @PreAuthorize("hasRole('USER')") default String byDefault() { return ran(""); }
            }""",
            "public interface Second { @PreAuthorize(\"hasRole('ADMIN')\") String twice(); }",
            """
            public class Both implements First<Order>, Second {
                public String twice() { return ran(""); }
                public String renamed(String other) { return ran(""); }
                public String generic(Order item) { return ran(""); }
                public String onInterface() { return ran(""); }
            }""",
            "@Retention(RetentionPolicy.RUNTIME) @PreAuthorize(\"hasRole('ADMIN')\") public @interface IsAdmin {}",
            "@Retention(RetentionPolicy.RUNTIME) @IsAdmin @Secured(\"ROLE_USER\") public @interface Deep {}",
            "@Retention(RetentionPolicy.RUNTIME) @RolesAllowed(\"ADMIN\") public @interface Admins {}",
            """
            @Retention(RetentionPolicy.RUNTIME) @PreAuthorize("denyAll") public @interface Aliased {
                @org.springframework.core.annotation.AliasFor(annotation = PreAuthorize.class, attribute = "value") String rule();
            }""",
            """
            @Retention(RetentionPolicy.RUNTIME) @PreAuthorize("hasAnyRole({value}) or '{state}' == #name")
            public @interface Roles { String[] value(); Status state() default Status.PAID; }""",
            """
            public class Composed {
                private static final String ROLE = "USER";
                @IsAdmin public String meta() { return ran(""); }
                @Deep public String deep() { return ran(""); }
                @Admins public String jsr250() { return ran(""); }
                @IsAdmin @PreAuthorize("hasRole('USER')") public String two() { return ran(""); }
                @Aliased(rule = "hasRole('USER')") public String aliased() { return ran(""); }
                @Roles({"'USER'", "'STAFF'"}) public String template(String name) { return ran(""); }
                @PreAuthorize("hasRole('" + ROLE + "')") public String constant() { return ran(""); }
            }""");

    static Stream<Arguments> cases() {
        return Stacks.served().stream()
                .flatMap(stack -> Stream.of("Quirks", "Guarded", "Derived", "Both", "Composed", "Visible")
                        .flatMap(type -> Stream.of(Arguments.of(stack, type, false), Arguments.of(stack, type, true))));
    }

    @ParameterizedTest(name = "{1} on {0}, class proxies forced: {2}")
    @MethodSource("cases")
    void everyMethodHasSpringsRule(Class<?> stack, String type, boolean classProxies) {
        try (Twins twins = new Twins(FIXTURE, context -> Proxies.choose(context, classProxies), stack, type)) {
            twins.compareAll(FIXTURE.load(type));

            assertThat(twins.prevet.warnings())
                    .allMatch(line -> type.equals("Composed") && line.contains("will not expand"));
            assertThat(twins.prevet.log()).anyMatch(line -> line.matches("INFO .*: [1-9]\\d* rules generated.*"));
        }
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void ruleThatAnOldSpringMissesIsEnforced(Class<?> stack) {
        Fixture fixture = Fixture.of(
                "public abstract class Store<T, I> { @PreAuthorize(\"hasRole('ADMIN')\") public abstract String save(T item, I id); }",
                "public class ByName<T> extends Store<T, String> { public String save(T item, String id) { return ran(id); } }");
        try (Twins twins = new Twins(fixture, stack, "ByName")) {
            assertThat(twins.stock.call("ByName", "save", Callers.USER, "", "").isGranted())
                    .isEqualTo(Release.atLeast(6, 5) ? !Release.atLeast(6, 5, 4) : !Release.atLeast(6, 4, 11));
            assertThat(twins.prevet.call("ByName", "save", Callers.USER, "", "").isDenied())
                    .isTrue();
            assertThat(twins.prevet
                            .call("ByName", "save", Callers.ADMIN, "", "")
                            .isGranted())
                    .isTrue();
        }
    }

    static Stream<Arguments> knownAnswers() {
        return Stream.of(
                        "Quirks emptySecured granted granted",
                        "Quirks emptyAllowed granted denied",
                        "Quirks besidePre granted denied",
                        "Quirks besidePost granted denied",
                        "Quirks remembered granted denied",
                        "Guarded inherited granted granted",
                        "Derived added granted denied",
                        "Both twice denied fails")
                .map(row -> Arguments.of((Object[]) row.split(" ", -1)));
    }

    /** Guards the suite itself: these are the answers that make stock Spring worth comparing with. */
    @ParameterizedTest(name = "{0}.{1}")
    @MethodSource("knownAnswers")
    void userGetsSpringsSurprisingAnswer(String type, String method, String voterChain, String managerStack) {
        for (Class<?> stack : Stacks.served()) {
            try (Twins twins = new Twins(FIXTURE, stack, type)) {
                Observation call = twins.compare(type, method, Callers.USER);

                assertThat(call.isGranted() ? "granted" : call.isDenied() ? "denied" : "fails")
                        .isEqualTo(stack == Stacks.VoterChain.class ? voterChain : managerStack);
            }
        }
    }
}
