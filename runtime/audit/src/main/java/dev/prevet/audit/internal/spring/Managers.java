package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.code.Lambdas;
import dev.prevet.audit.internal.code.Op;
import dev.prevet.audit.internal.logic.Access;
import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.logic.Witness;
import dev.prevet.audit.internal.print.Names;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.FType;
import org.springframework.beans.BeanUtils;
import org.springframework.security.authorization.AuthenticatedAuthorizationManager;
import org.springframework.security.authorization.AuthorityAuthorizationDecision;
import org.springframework.security.authorization.AuthorityAuthorizationManager;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.core.Authentication;

/** Reads an {@code AuthorizationManager}. One of the application's own is never asked, and has only a name. */
public final class Managers {
    private static final Authentication NO_AUTHORITIES = Witness.PLAIN.toAuthentication();

    private final Logic logic;
    private final Names names;
    private final CallerTests tests;
    private final boolean formatOne;

    public Managers(Logic logic, Names names, CallerTests tests, boolean formatOne) {
        this.formatOne = formatOne;
        this.logic = logic;
        this.names = names;
        this.tests = tests;
    }

    /** The second argument reads the managers that hold an expression. */
    public Access read(Object wrapped, Object secured, Function<Object, Access> expressions) {
        Object manager = Reflect.unwrap(wrapped);
        String name = Reflect.stockName(manager);
        if (name.equals("ConditionalAuthorizationManager") && !formatOne) {
            return read(SpringField.WHEN_TRUE.get(manager), secured, expressions)
                    .where(
                            logic.unknown(names.of(SpringField.CONDITION.get(manager))),
                            read(SpringField.WHEN_FALSE.get(manager), secured, expressions));
        }
        return switch (name) {
            case "AuthorityAuthorizationManager" ->
                logic.personal(tests.anyOf(
                        SpringField.AUTHORITIES.list(manager),
                        SpringField.ROLE_HIERARCHY.optional(
                                Objects.requireNonNullElse(SpringField.DELEGATE.optional(manager), manager))));
            case "AllAuthoritiesAuthorizationManager" ->
                logic.personal(logic.factory.and(SpringField.REQUIRED_AUTHORITIES.list(manager).stream()
                        .map(authority -> tests.holds(authority, SpringField.ROLE_HIERARCHY.get(manager)))
                        .toList()));
            case "AuthenticatedAuthorizationManager" -> {
                Object strategy =
                        Objects.requireNonNullElse(SpringField.AUTHORIZATION_STRATEGY.optional(manager), manager);
                String state = strategy.getClass().getSimpleName().replaceFirst("Authorization.*", "");
                yield logic.personal(tests.state(state, SpringField.TRUST_RESOLVER.get(strategy)));
            }
            case "SingleResultAuthorizationManager" -> logic.constant(grants(manager, NO_AUTHORITIES, secured));
            case "WebExpressionAuthorizationManager" -> expressions.apply(manager);
            case "AllRequiredFactorsAuthorizationManager" -> factors(manager);
            default ->
                name.contains("$$Lambda") ? readLambda(manager, secured, expressions) : logic.unread(names.of(manager));
        };
    }

    /** A factor with a time limit depends on when the caller gave it. */
    private Access factors(Object manager) {
        return logic.personal(logic.factory.and(SpringField.REQUIRED_FACTORS.list(manager).stream()
                .map(factor -> {
                    String authority = (String) SpringMethod.GET_AUTHORITY.result(factor);
                    Object limit = SpringMethod.GET_VALID_DURATION.call(factor);
                    return limit == null
                            ? logic.authority(authority)
                            : logic.factory.and(logic.authority(authority), logic.younger(authority, (Duration) limit));
                })
                .toList()));
    }

    /** Older releases write permitAll and denyAll as lambdas, and all of them write anyOf, allOf and not so. */
    private Access readLambda(Object manager, Object secured, Function<Object, Access> expressions) {
        List<Object> captured = Reflect.captured(manager);
        if (captured.isEmpty()) {
            return logic.constant(grants(manager, NO_AUTHORITIES, secured));
        }
        if (!Reflect.stockName(manager).startsWith("AuthorizationManagers$")) {
            String variable = formatOne ? null : variableThatNamesTheCaller(captured);
            return variable == null
                    ? logic.unread(names.of(manager))
                    : logic.impersonal(logic.named("#" + variable + " == authentication.name"));
        }
        Object[] parts = (Object[])
                captured.stream().filter(Object[].class::isInstance).findFirst().orElse(null);
        if (parts == null) {
            return read(captured.get(0), secured, expressions).not();
        }
        if (parts.length == 0) {
            return logic.constant(grants(manager, NO_AUTHORITIES, secured));
        }
        Stream<Access> operands = Arrays.stream(parts).map(part -> read(part, secured, expressions));
        return operands.reduce(isAnyOf(manager, secured) ? Access::or : Access::and)
                .orElseThrow();
    }

    /** The variable of {@code hasVariable(..).equalTo(Authentication::getName)}, or null for what any other lambda holds. */
    private static @Nullable String variableThatNamesTheCaller(List<Object> captured) {
        Op.Call called = captured.size() == 2
                        && Reflect.extendsStock(captured.get(0), "AuthorizedUrlVariable")
                        && Lambdas.isLambda(captured.get(1))
                ? Lambdas.targetOf(captured.get(1))
                : null;
        return called != null
                        && called.title()
                                .matches(
                                        "java\\.security\\.Principal\\.getName|org\\.springframework\\.security\\.core\\.Authentication\\.getName")
                        && Lambdas.capturedBy(captured.get(1)).isEmpty()
                ? (String) SpringField.VARIABLE.get(captured.get(0))
                : null;
    }

    /** Nothing in the lambda tells which it is, so a copy of it is asked about one part that grants and one that refuses. */
    private static boolean isAnyOf(Object lambda, Object secured) {
        Object[] settings = Reflect.captured(lambda).stream()
                .map(value -> value instanceof Object[]
                        ? new AuthorizationManager<?>[] {
                            AuthenticatedAuthorizationManager.authenticated(),
                            AuthorityAuthorizationManager.hasAuthority("none")
                        }
                        : value)
                .toArray();
        return grants(
                BeanUtils.instantiateClass(lambda.getClass().getDeclaredConstructors()[0], settings),
                NO_AUTHORITIES,
                secured);
    }

    /**
     * {@code @Secured} and JSR-250 keep their roles in another place in each release, but all name them when they refuse.
     * Null where the method has no such rule.
     */
    public @Nullable Access readRoles(Object manager, Object invocation) {
        Object roles = SpringField.AUTHORITIES_AUTHORIZATION_MANAGER.optional(manager);
        if (roles != null && !Reflect.stockName(roles).equals("AuthoritiesAuthorizationManager")) {
            return logic.unread(names.of(roles));
        }
        Object decision = decide(manager, NO_AUTHORITIES, invocation);
        if (decision instanceof AuthorityAuthorizationDecision named) {
            return logic.personal(
                    tests.anyOf(named.getAuthorities(), roles == null ? null : SpringField.ROLE_HIERARCHY.get(roles)));
        }
        return decision == null ? null : logic.constant((Boolean) SpringMethod.IS_GRANTED.result(decision));
    }

    /** Asks Spring about one caller who ought to pass and one who ought not, unless that would run the application's code. */
    public boolean confirms(Access read, Object manager, Object secured) {
        if (read.grants().variables().stream().anyMatch(logic::dependsOnCall)) {
            return true;
        }
        return Stream.of(read.grants(), read.grants().negate())
                .map(condition -> Witness.of(condition, logic))
                .filter(Objects::nonNull)
                .map(Witness::toAuthentication)
                .allMatch(caller -> grants(manager, caller, secured)
                        == (logic.forCaller(read.grants(), caller).type() == FType.TRUE));
    }

    /** To abstain is to grant. */
    private static boolean grants(Object manager, Authentication caller, Object secured) {
        Object decision = decide(manager, caller, secured);
        return decision == null || (Boolean) SpringMethod.IS_GRANTED.result(decision);
    }

    private static @Nullable Object decide(Object manager, Authentication caller, Object secured) {
        Supplier<Authentication> source = () -> caller;
        return (SpringMethod.CHECK.isIn(manager) ? SpringMethod.CHECK : SpringMethod.AUTHORIZE)
                .call(manager, source, secured);
    }
}
