package dev.prevet.parity.harness;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.Predicate;
import org.springframework.util.ObjectUtils;

/** A service with one rule of each kind and form, against which every configuration is tried. */
public final class Services {
    public static final String SOURCE = """
            public class Shop {
                @PreAuthorize("hasRole('ADMIN')") public String role() { return ran("role"); }
                @PreAuthorize("hasAnyRole('USER', 'ROLE_STAFF')") public String anyRole() { return ran("anyRole"); }
                @PreAuthorize("hasAuthority('doc:read')") public String authority() { return ran("authority"); }
                @PreAuthorize("permitAll") public String open() { return ran("open"); }
                @PreAuthorize("isFullyAuthenticated()") public String fully() { return ran("fully"); }
                @PreAuthorize("isAnonymous() or rememberMe") public String weak() { return ran("weak"); }
                @PreAuthorize("#order.owner == authentication.name") public String own(Order order) { return ran("own"); }
                @PreAuthorize("@authz.can('doc:read', #id) and hasRole('USER')") public String bean(Long id) { return ran("bean"); }
                @PreAuthorize("hasPermission(#order, read)") public String permission(Order order) { return ran("permission"); }
                @PreAuthorize("hasPermission(#id, 'Order', 'write')") public String byId(Long id) { return ran("byId"); }
                @PreAuthorize("hasRole('USER') and principal.id == #id") public String untyped(Long id) { return ran("untyped"); }
                @PreAuthorize("#orders[0].owner == authentication.name") public String index(List<Order> orders) { return ran("index"); }
                @PostAuthorize("returnObject.owner == authentication.name") public Order load(Order order) { return ran(order); }
                @PreFilter("filterObject.owner == authentication.name") public String save(List<Order> orders) { return ran("" + orders); }
                @PreFilter(value = "filterObject.id != #id", filterTarget = "orders")
                @PreAuthorize("#orders.size() == 2") public String saveNamed(Long id, List<Order> orders) { return ran("" + orders); }
                @PostFilter("filterObject.owner == authentication.name") public List<Order> list(List<Order> all) { return ran(all); }
                @PostFilter("hasPermission(filterObject, 'read')")
                @PostAuthorize("returnObject.size() > 1") public List<Order> permitted(List<Order> all) { return ran(all); }
                @Secured("ROLE_USER") public String secured() { return ran("secured"); }
                @Secured({"ROLE_ADMIN", "RUN_AS_AUDITOR", "GROUP_USER"})
                public String runAs() { return ran("" + org.springframework.security.core.context.SecurityContextHolder.getContext().getAuthentication().getAuthorities()); }
                @RolesAllowed({"USER", "STAFF"}) public String allowed() { return ran("allowed"); }
                @PermitAll public String everyone() { return ran("everyone"); }
                @DenyAll public String nobody() { return ran("nobody"); }
                public String plain() { return ran("plain"); }
            }
            """;

    public static final Fixture FIXTURE = Fixture.of(SOURCE);
    public static final Class<?> SHOP = FIXTURE.load("Shop");

    private Services() {}

    /** Starts the shop twice with the given configuration, compares every call, and gives Prevet's side. */
    public static List<Observation> compare(Object... configuration) {
        try (Twins twins = new Twins(FIXTURE, ObjectUtils.addObjectToArray(configuration, SHOP))) {
            return twins.compareAllGenerated(SHOP);
        }
    }

    /** Starts the shop twice under the fixture's class {@code Flags}, and asserts which families deny a call. */
    public static void assertEnforcedFamilies(Fixture fixture, boolean prePost, boolean secured, boolean jsr250) {
        try (Twins twins = new Twins(fixture, "Flags", "Shop")) {
            twins.compareAll(fixture.load("Shop"));

            assertThat(twins.compare("Shop", "role", Callers.USER).isDenied()).isEqualTo(prePost);
            assertThat(twins.compare("Shop", "secured", Callers.ADMIN).isDenied())
                    .isEqualTo(secured);
            assertThat(twins.compare("Shop", "nobody", Callers.ADMIN).isDenied())
                    .isEqualTo(jsr250);
        }
    }

    /** Whether one of the calls left an entry in the journal that contains the text. */
    public static Predicate<Observation> journalHas(String text) {
        return observation -> observation.journal().entries.stream().anyMatch(entry -> entry.contains(text));
    }
}
