package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Draft;
import dev.prevet.parity.domain.Order;
import dev.prevet.parity.domain.RushOrder;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Twins;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.BeanUtils;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Rules that Spring refuses, and that a translation which only looks right would grant. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
class ExpressionMeaningIT {
    private static final Fixture FIXTURE = Fixture.of("""
            import org.springframework.security.access.expression.method.MethodSecurityExpressionOperations;
            @org.springframework.stereotype.Component public class Guard {
                public boolean locked(List<Long> ids) { return ids.contains(7L); }
                public boolean lockedIn(Set<Long> ids) { return ids.contains(7L); }
                public boolean lockedKey(Map<Long, Long> ids) { return ids.containsKey(7L); }
                public boolean lockedValue(Map<String, Status> states) { return states.containsValue(Status.PAID); }
                public boolean lockedInside(List<List<Long>> ids) { return ids.get(0).contains(7L); }
                public boolean lockedInArray(List<Long>[] ids) { return ids[0].contains(7L); }
                public boolean mine(Order order) { return order.getOwner().equals("user"); }
                public boolean firstIsMine(List<Order> orders) { return mine(orders.get(0)); }
                public boolean bytes(Object value) { return value instanceof byte[]; }
                public boolean keeps(MethodSecurityExpressionOperations root) { return !"secret".equals(root.getFilterObject()); }
            }""", """
            public class Vault {
                @PreAuthorize("#days * 86400L <= 604800") public void longProduct(Integer days) {}
                @PreAuthorize("#days * 86400l <= 604800") public void lowerCaseSuffix(Integer days) {}
                @PreAuthorize("#days * 0x15180L <= 604800") public void hexProduct(Integer days) {}
                @PreAuthorize("!#blocked.contains(#tenant ?: -1L)") public void longDefault(Set<Long> blocked, Long tenant) {}
                @PreAuthorize("!#blocked.contains(#share ?: 0.5f)") public void floatDefault(Set<Float> blocked, Float share) {}
                @PreAuthorize("!#blocked.contains(#days + 1L)") public void longSum(Set<Long> blocked, Integer days) {}

                @PreAuthorize("!@guard.locked(#ids)") public void list(List<Long> ids) {}
                @PreAuthorize("!@guard.lockedIn(#ids)") public void set(Set<Long> ids) {}
                @PreAuthorize("!@guard.lockedKey(#ids)") public void keys(Map<Long, Long> ids) {}
                @PreAuthorize("!@guard.lockedValue(#states)") public void values(Map<String, Status> states) {}
                @PreAuthorize("!@guard.lockedInside(#ids)") public void nested(List<List<Long>> ids) {}
                @PreAuthorize("!@guard.lockedInArray(#ids)") public void array(List<Long>[] ids) {}
                @PreAuthorize("@guard.mine(#order)") public void draft(Order order) {}
                @PreAuthorize("@guard.firstIsMine(#orders)") public void drafts(List<Order> orders) {}
                @PreAuthorize("!@guard.bytes(#value)") public void buffer(Object value) {}

                @PreAuthorize("#order.hasId(7)") public void intForLong(Order order) {}
                @PreAuthorize("#order.isIn('PAID')") public void textForEnum(Order order) {}
                @PreAuthorize("#order.weighs(1)") public void intForDouble(Order order) {}

                @PostFilter("@guard.keeps(#root)") public List<String> plain(List<String> all) { return all; }
                @PostFilter("@guard.keeps(# root)") public List<String> space(List<String> all) { return all; }
                @PostFilter("@guard.keeps(#\\troot)") public List<String> tab(List<String> all) { return all; }
                @PostFilter("@guard.keeps(# this)") public List<String> self(List<String> all) { return all; }
                @PreFilter("@guard.keeps(#\\nroot)") public List<String> newline(List<String> all) { return all; }
            }""");

    private final Class<?> stack;

    ExpressionMeaningIT(Class<?> stack) {
        this.stack = stack;
    }

    record Call(String method, Supplier<Object[]> arguments) {
        static Call of(String method, Object... arguments) {
            return new Call(method, () -> arguments);
        }

        @Override
        public String toString() {
            return method;
        }
    }

    static Stream<Call> literals() {
        return Stream.of(
                Call.of("longProduct", 30_000),
                Call.of("lowerCaseSuffix", 30_000),
                Call.of("hexProduct", 30_000),
                Call.of("longDefault", Set.of(-1L), null),
                Call.of("floatDefault", Set.of(0.5f), null),
                Call.of("longSum", Set.of(8L), 7));
    }

    @ParameterizedTest
    @MethodSource("literals")
    void literalThatEndsAPartLeftToSpelKeepsItsType(Call call) {
        assertDenied(call);
    }

    static Stream<Call> conversions() {
        Order draft = new Draft(7L, "user");
        return Stream.of(
                Call.of("list", List.of(7)),
                Call.of("set", Set.of("7")),
                Call.of("keys", Map.of("7", "1")),
                Call.of("values", Map.of("a", "PAID")),
                Call.of("nested", List.of(List.of(7))),
                Call.of("array", (Object) new List<?>[] {List.of(7)}),
                Call.of("draft", draft),
                Call.of("drafts", List.of(draft)),
                new Call("buffer", () -> new Object[] {ByteBuffer.allocate(1)}));
    }

    @ParameterizedTest
    @MethodSource("conversions")
    void argumentIsConvertedAsSpelConvertsIt(Call call) {
        assertDenied(call);
    }

    @ParameterizedTest
    @ValueSource(strings = {"intForLong", "textForEnum", "intForDouble"})
    void subclassOverloadForTheLiteralsOwnTypeWins(String method) {
        assertThat(compare(Call.of(method, new Order(7L, "user", true))).isGranted())
                .isTrue();
        assertDenied(Call.of(method, new RushOrder(7L, "user")));
    }

    @ParameterizedTest
    @ValueSource(strings = {"plain", "space", "tab", "self", "newline"})
    void rootHoldsTheFilterObjectHoweverItIsSpelt(String method) {
        Observation call = compare(new Call(method, () -> new Object[] {new ArrayList<>(List.of("public", "secret"))}));

        assertThat(call.outcome()).isEqualTo("ArrayList [public]");
        assertThat(call.journal().generatedEvaluations).isPositive();
    }

    private Observation compare(Call call) {
        try (Twins twins = new Twins(FIXTURE, stack, "Guard", "Vault")) {
            return twins.compare("Vault", call.method(), Callers.USER, call.arguments());
        }
    }

    private void assertDenied(Call call) {
        Observation seen = compare(call);

        assertThat(seen.isDenied()).as("denied: %s", seen).isTrue();
        assertThat(seen.journal().generatedEvaluations).isPositive();
    }

    @Test
    void typeArgumentThatASubclassBindsIsNotTakenOnTrust() {
        Fixture fixture = Fixture.of(
                "public class Ids extends ArrayList<Long> {}",
                "public class Slot<T> { public T value; public T getHeld() { return value; } public boolean has(T other) { return other.equals(value); } }",
                "public class IdSlot extends Slot<Long> {}",
                """
                public class Bound {
                    @PreAuthorize("#ids.get(0) == 7") public void element(Ids ids, IdSlot slot) {}
                    @PreAuthorize("#slot.value == 7") public void field(Ids ids, IdSlot slot) {}
                    @PreAuthorize("#slot.held == 7") public void getter(Ids ids, IdSlot slot) {}
                    @PreAuthorize("#slot.has(#ids.get(0))") public void argument(Ids ids, IdSlot slot) {}
                    @PreAuthorize("T(Math).abs(#ids.get(0)) == 7") public void overload(Ids ids, IdSlot slot) {}
                }""");
        Object ids = BeanUtils.instantiateClass(fixture.load("Ids"));
        Object slot = BeanUtils.instantiateClass(fixture.load("IdSlot"));
        ReflectionUtils.invokeMethod(ClassUtils.getMethod(List.class, "add", Object.class), ids, 7);
        ReflectionUtils.setField(ReflectionUtils.findField(slot.getClass(), "value"), slot, 7);

        try (Twins twins = new Twins(fixture, stack, "Bound")) {
            assertThat(List.of("element", "field", "getter", "argument", "overload"))
                    .map(method -> twins.compare("Bound", method, Callers.USER, () -> new Object[] {ids, slot}))
                    .allMatch(call -> call.isGranted() && call.journal().generatedEvaluations > 0);
        }
    }

    @Test
    void authoritiesAreReadWhenAndAsFarAsSpringReadsThem() {
        Fixture fixture = Fixture.of("""
                public class Raised {
                    @PreAuthorize("hasRole('ADMIN') or (authentication.authorities.add(#role) and hasRole('ADMIN'))")
                    public void late(Object role) {}
                    @PreAuthorize("hasRole('USER')") public void one(Object role) {}
                    @PreAuthorize("hasAnyAuthority('OTHER', 'ROLE_USER')") public void any(Object role) {}
                }""");
        GrantedAuthority user = new SimpleGrantedAuthority("ROLE_USER");
        try (Twins twins = new Twins(fixture, stack, "Raised")) {
            for (String method : List.of("late", "one", "any")) {
                for (List<GrantedAuthority> held : Arrays.asList(List.of(user), Arrays.asList(user, null), null)) {
                    Object role = new SimpleGrantedAuthority("ROLE_ADMIN");
                    assertThat(twins.prevet
                                    .call("Raised", method, holding(held), role)
                                    .outcome())
                            .as("%s with %s", method, held)
                            .isEqualTo(twins.stock
                                    .call("Raised", method, holding(held), role)
                                    .outcome());
                }
            }
        }
    }

    private static Authentication holding(List<GrantedAuthority> authorities) {
        List<GrantedAuthority> own = authorities == null ? null : new ArrayList<>(authorities);
        return new TestingAuthenticationToken("user", "", "ROLE_USER") {
            @Override
            public Collection<GrantedAuthority> getAuthorities() {
                return own;
            }
        };
    }
}
