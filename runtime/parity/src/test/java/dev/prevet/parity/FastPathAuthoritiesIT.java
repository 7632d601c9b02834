package dev.prevet.parity;

import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Handlers;
import dev.prevet.parity.harness.Twins;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** A filter that reads the caller's authorities once answers as Spring does, also for authorities that are unusual. */
@ParameterizedClass
@MethodSource("dev.prevet.parity.harness.Stacks#served")
@SuppressWarnings("deprecation")
class FastPathAuthoritiesIT {
    private static final GrantedAuthority USER = new SimpleGrantedAuthority("ROLE_USER");
    private static final Fixture FIXTURE = Fixture.of("""
            public class Lists {
                @PostFilter("hasRole('USER') and filterObject.asBoolean")
                public List<java.util.function.BooleanSupplier> one(List<java.util.function.BooleanSupplier> all) { return all; }
                @PostFilter("hasAnyRole('ADMIN', 'USER') and filterObject.asBoolean")
                public List<java.util.function.BooleanSupplier> any(List<java.util.function.BooleanSupplier> all) { return all; }
            }""");

    private final Class<?> stack;

    FastPathAuthoritiesIT(Class<?> stack) {
        this.stack = stack;
    }

    /** An element that does something when the rule reads it. */
    public record Acting(Runnable action) implements BooleanSupplier {
        @Override
        public boolean getAsBoolean() {
            action.run();
            return true;
        }

        @Override
        public String toString() {
            return "element";
        }
    }

    @Test
    void authorityThatChangesItsNameIsSeenJustWhereSpringSeesIt() {
        String[] name = new String[1];
        GrantedAuthority changing = () -> name[0];
        try (Twins twins = new Twins(FIXTURE, stack, "Lists")) {
            compare(
                    twins,
                    new TestingAuthenticationToken("user", "", List.of(changing)),
                    () -> name[0] = "ROLE_USER",
                    () -> name[0] = "ROLE_GUEST");
        }
    }

    @Test
    void authoritiesThatCannotAllBeReadFailJustWhereSpringFails() {
        RoleHierarchy tolerant = own -> own == null ? List.of() : own;
        try (Twins plain = new Twins(FIXTURE, stack, "Lists");
                Twins ranked = new Twins(
                        FIXTURE, Handlers.stock(handler -> handler.setRoleHierarchy(tolerant)), stack, "Lists")) {
            for (Twins twins : List.of(plain, ranked)) {
                compare(twins, holding(null), () -> {}, () -> {});
                compare(twins, holding(Arrays.asList(USER, null)), () -> {}, () -> {});
                compare(twins, holding(Arrays.asList(null, USER)), () -> {}, () -> {});

                List<GrantedAuthority> held = Arrays.asList(USER, USER);
                compare(twins, holding(held), () -> held.set(1, USER), () -> held.set(1, null));
            }
        }
    }

    private static void compare(Twins twins, Authentication caller, Runnable before, Runnable atFirstElement) {
        for (String method : List.of("one", "any")) {
            twins.compare("Lists", method, caller, () -> {
                before.run();
                return new Object[] {new ArrayList<>(List.of(new Acting(atFirstElement), new Acting(() -> {})))};
            });
        }
    }

    private static Authentication holding(Collection<GrantedAuthority> authorities) {
        return new TestingAuthenticationToken("user", "", "unused") {
            @Override
            public Collection<GrantedAuthority> getAuthorities() {
                return authorities;
            }
        };
    }
}
