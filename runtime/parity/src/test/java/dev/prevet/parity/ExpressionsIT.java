package dev.prevet.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.prevet.parity.harness.Callers;
import dev.prevet.parity.harness.ExpressionTable;
import dev.prevet.parity.harness.Fixture;
import dev.prevet.parity.harness.Samples;
import dev.prevet.parity.harness.Services;
import dev.prevet.parity.harness.Twins;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Chosen expressions, above all those where SpEL is not Java. */
class ExpressionsIT {
    private static final List<String> PURE_JAVA = """
            permitAll
            denyAll()
            true
            hasRole('ADMIN')
            hasRole('ROLE_ADMIN')
            hasRole('ROLE_ROLE_ADMIN')
            hasRole('')
            hasRole(#name)
            hasRole(#any)
            hasRole(#status)
            hasRole('USER,ADMIN')
            hasRole(@authz.ADMIN)
            hasRole(@authz.SHARED)
            hasAnyRole('USER', 'ADMIN')
            hasAnyRole('USER', 'ROLE_USER')
            hasAnyRole('USER,ADMIN')
            hasAnyRole()
            hasAnyRole(#name, 'USER')
            hasAuthority('ADMIN')
            hasAuthority(#name)
            hasAuthority('doc:' + #name)
            hasAnyAuthority('doc:read', 'ADMIN')
            hasAnyAuthority('ADMIN', 'ADMIN')
            isAnonymous() or isRememberMe()
            isAuthenticated() AND NOT isFullyAuthenticated()
            authenticated and !anonymous and (rememberMe or fullyAuthenticated)
            #root.hasRole('USER') && #this.isAuthenticated()
            hasPermission(#order, write)
            hasPermission(#maybe, #any)
            hasPermission(#id, 'Order', admin)
            hasPermission(#order, #name, 1)
            authentication.name == 'user'
            getAuthentication().getName() == #name
            principal == #any
            getPrincipal() != null
            this != null
            #order.owner == authentication.name
            #p0.owner == #a3
            #order?.shared
            #order.shared
            #order?.box?.size == 2
            #order?.box.size() == 2
            #order.open and #order.lines == 3
            #order.note == 'note'
            #order.box.Label == 'box'
            #order.broken == ''
            #order.getBroken() == ''
            #order.isOwnedBy(#name)
            #order?.isOwnedBy(@authz.text('evaluated first'))
            #id < 100
            #id == #count
            #id >= #big
            #big == 1000 or #count > #real
            #amount == 1.0
            #amount <= #ratio
            #ratio == #ratio
            #real == #real
            #real / 0 > 0
            #real == -0.0 and 1 / -#real > 0
            #name == #chars
            #name < 'v'
            #status == 'PAID'
            #status == T(dev.prevet.parity.domain.Status).PAID
            #status > T(dev.prevet.parity.domain.Status).OPEN
            T(dev.prevet.parity.domain.Status).isFinal(#status)
            T(dev.prevet.parity.domain.Status).LABEL == 'status'
            T(Integer).MAX_VALUE > #count
            #id == '7'
            #letter == 'a'
            #letter == #name.charAt(0)
            (#name ?: 'x') == 'x'
            #flag ?: false
            #flag or true
            #count > 0 ? #flag : true
            7 / #count == 2
            #big % #count * 2 - 1 > 0
            -#count < 0
            #tags.contains('a') and !#tags.empty
            #tags.get(5) == 'a'
            #limits.get(#name) > 0
            #maybe.present
            #name.startsWith('u')
            @authz.can('doc:read', #id)
            @authz.can('doc:read', 7)
            @authz.wide(1, 2)
            @authz.inState('PAID')
            @authz.primitive(#count)
            @authz.primitive(#limits.get('a'))
            @authz.boxed(#flag)
            @authz.boxed(null)
            @authz.echo(#any)
            @authz.echo(#maybe) == null
            @authz.text('true')
            @authz.owns(#any)
            @authz.knows(principal)
            @authz.any()
            @authz.any('a,b')
            @authz.any(#name, 'b')
            @authz.names(#tags)
            @authz.pick(#name)
            @authz.pick(#order, 1)
            @authz.no('first') or @authz.yes('second') or @authz.yes('never')
            @authz.checked()
            @authz.unchecked()
            @authz.error()
            @authz.refuse()
            @authz.echo(#root) != null and hasRole('USER')
            '*/ \\u0041 $L \\' == #name or 'it''s "é" 中' == #name
            """.lines().toList();

    private static final List<String> WITH_SPEL = """
            @authz.nothing()
            principal.id == #id
            principal?.id == 7 and @authz.yes('after')
            #any.length() > 2
            @authz.pick(#any)
            @authz.can('doc:read', '7')
            @authz.can('doc:read', #count)
            @authz.any(#tags)
            @authz.any(#names)
            @authz.things('a,b')
            @authz.ids(#tags)
            @authz.ids(#id)
            @authz.maybe(#order)
            hasAnyRole(#names)
            hasAnyRole(#tags)
            #tags[5] == 'a'
            #limits['a'] == 1 and #limits[a] == 1
            #orders[0].owner == authentication.name
            #orders.?[owner == 'user'].size() == 2
            #orders.^[id > #id]?.open ?: false
            #orders.![owner].contains(authentication.name)
            #limits.?[value > 0].size() == 1
            #name matches 'use'
            #name matches '[a-z]+' and @authz.yes('once')
            #any instanceof T(String)
            #count between {1, 5}
            {'user', 'admin'}.contains(#name)
            new java.math.BigDecimal('1') == #amount
            #id + 1 == 8
            (#amount * 2 + 1) ^ 2 > 4
            #name + #count == 'user3'
            (#maybe ?: 'none') == 'none'
            #names.length > 0
            @missing.can()
            T(dev.prevet.parity.domain.Status).Hidden == false
            """.lines().toList();

    /** These have a finding, or change a variable, so Spring alone enforces them. */
    private static final List<String> LEFT_TO_SPRING = """
            #ordr.owner == 'user'
            #order.rush
            (#name = 'x') == 'x'
            hasRole(ADMIN)
            """.lines().toList();

    private static final ExpressionTable TABLE = new ExpressionTable(Stream.of(PURE_JAVA, WITH_SPEL, LEFT_TO_SPRING)
            .flatMap(List::stream)
            .toList());

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void everyExpressionAnswersAsInSpring(Class<?> stack) {
        ExpressionTable.Result result = TABLE.compare(stack, Callers.ALL);

        assertThat(result.differences()).isEmpty();
        assertThat(result.generated())
                .containsAll(PURE_JAVA)
                .containsAll(WITH_SPEL)
                .doesNotContainAnyElementsOf(LEFT_TO_SPRING);
        for (int i = 0; i < PURE_JAVA.size(); i++) {
            String method = " m" + i + "(";
            assertThat(result.log())
                    .filteredOn(line -> line.contains(method))
                    .as(PURE_JAVA.get(i))
                    .singleElement()
                    .asString()
                    .endsWith("runs as Java");
        }
        assertThat(result.log())
                .anyMatch(line -> line.endsWith("%d rules generated (%d with parts in SpEL), %d left to Spring."
                        .formatted(PURE_JAVA.size() + WITH_SPEL.size(), WITH_SPEL.size(), LEFT_TO_SPRING.size())));
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void typedRuleRunsWithNoSpelFrameOnTheStack(Class<?> stack) {
        try (Twins twins = new Twins(Services.FIXTURE, stack, "Shop")) {
            Predicate<String> spel = frame -> frame.startsWith("org.springframework.expression.");

            assertThat(twins.stock.call("Shop", "bean", Callers.USER, 7L).journal().frames)
                    .anyMatch(spel);
            assertThat(twins.prevet.call("Shop", "bean", Callers.USER, 7L).journal().frames)
                    .contains("fixture.Shop_SecurityMetadata")
                    .noneMatch(spel);
        }
    }

    @ParameterizedTest
    @MethodSource("dev.prevet.parity.harness.Stacks#served")
    void namesBindByPositionWithoutTheParametersFlag(Class<?> stack) {
        Fixture fixture = new Fixture().compile(List.of("-g:none"), Services.SOURCE);
        try (Twins twins = new Twins(fixture, stack, "Shop")) {
            assertThat(twins.stock
                            .call("Shop", "own", Callers.USER, Samples.mine())
                            .isGranted())
                    .isFalse();
            assertThat(twins.prevet
                            .call("Shop", "own", Callers.USER, Samples.mine())
                            .isGranted())
                    .isTrue();
            assertThat(twins.prevet
                            .call("Shop", "index", Callers.USER, Samples.orders())
                            .isGranted())
                    .isTrue();
            assertThat(twins.prevet
                            .call("Shop", "saveNamed", Callers.USER, 2L, Samples.orders())
                            .outcome())
                    .isEqualTo("String [order 7, order 3]");
        }
    }
}
