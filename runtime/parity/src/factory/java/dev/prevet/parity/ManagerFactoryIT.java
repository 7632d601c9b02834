package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.domain.Journal;
import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.Collaborators;
import dev.prevet.parity.harness.ExpressionTable;
import dev.prevet.parity.harness.Observation;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Stacks;
import dev.prevet.parity.harness.Twins;
import java.util.List;
import org.aopalliance.intercept.MethodInvocation;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.AuthorizationManagerFactories;
import org.springframework.security.authorization.AuthorizationManagerFactory;
import org.springframework.security.authorization.DefaultAuthorizationManagerFactory;
import org.springframework.security.core.authority.FactorGrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;

/** Security 7's {@code AuthorizationManagerFactory}, which the root asks about every role. */
class ManagerFactoryIT {
    @Configuration(proxyBeanMethods = false)
    static class MultiFactor {
        @Bean
        static AuthorizationManagerFactory<MethodInvocation> factory() {
            return AuthorizationManagerFactories.<MethodInvocation>multiFactor()
                    .requireFactors("FACTOR_PASSWORD", "FACTOR_OTT")
                    .build();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Own {
        @Bean
        static AuthorizationManagerFactory<MethodInvocation> factory() {
            return new AuthorizationManagerFactory<>() {
                @Override
                public AuthorizationManager<MethodInvocation> permitAll() {
                    Journal.add("factory asked");
                    return denyAll();
                }
            };
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Configured {
        @Bean
        static AuthorizationManagerFactory<MethodInvocation> factory() {
            DefaultAuthorizationManagerFactory<MethodInvocation> factory = new DefaultAuthorizationManagerFactory<>();
            factory.setRolePrefix("");
            factory.setRoleHierarchy(new Collaborators.Hierarchy());
            return factory;
        }
    }

    @Test
    void roleAloneIsNotEnoughUnderMultiFactorRules() {
        try (Twins twins = new Twins(Services.FIXTURE, Stacks.ManagerStack.class, "Shop", MultiFactor.class)) {
            twins.compareAllGenerated(Services.SHOP);

            assertThat(twins.compare("Shop", "role", Callers.ADMIN).isDenied()).isTrue();
            assertThat(twins.compare(
                                    "Shop",
                                    "role",
                                    new TestingAuthenticationToken(
                                            "admin",
                                            "",
                                            List.of(
                                                    new SimpleGrantedAuthority("ROLE_ADMIN"),
                                                    FactorGrantedAuthority.fromAuthority("FACTOR_PASSWORD"),
                                                    FactorGrantedAuthority.fromAuthority("FACTOR_OTT"))))
                            .isGranted())
                    .isTrue();
        }
    }

    @Test
    void ownFactoryDecidesEvenPermitAll() {
        assertThat(Services.compare(Stacks.ManagerStack.class, Own.class))
                .anyMatch(Services.journalHas("factory asked").and(Observation::isDenied));
    }

    @Test
    void factoryWithItsOwnPrefix() {
        Services.compare(Stacks.ManagerStack.class, Configured.class);
    }

    @Test
    void functionsThatAskForAllNames() {
        List<String> expressions = List.of(
                "hasAllRoles('USER')",
                "hasAllRoles('ROLE_USER')",
                "hasAllAuthorities('ROLE_USER', 'doc:read')",
                "#maybe?.owner == 'user'",
                "#tags?.[0] == 'a'");
        ExpressionTable.Result result =
                new ExpressionTable(expressions).compare(Stacks.ManagerStack.class, Callers.ALL);

        assertThat(result.differences()).isEmpty();
        assertThat(result.generated()).containsAll(expressions);
    }
}
