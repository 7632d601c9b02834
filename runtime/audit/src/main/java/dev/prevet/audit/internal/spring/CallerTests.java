package dev.prevet.audit.internal.spring;

import dev.prevet.audit.internal.logic.Logic;
import dev.prevet.audit.internal.print.Names;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.logicng.formulas.Formula;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationTrustResolver;
import org.springframework.security.authentication.RememberMeAuthenticationToken;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.util.StringUtils;

/** Turns Spring's questions about authorities and login states into conditions. */
public final class CallerTests {
    private final Logic logic;
    private final Names names;
    private final IdentityHashMap<Object, Map<String, List<String>>> holders = new IdentityHashMap<>();

    public CallerTests(Logic logic, Names names) {
        this.logic = logic;
        this.names = names;
    }

    Formula anyOf(Collection<?> authorities, @Nullable Object hierarchy) {
        return logic.factory.or(authorities.stream()
                .map(authority -> holds(authority, hierarchy))
                .toList());
    }

    /** Whether the caller has the authority, or one that includes it. */
    Formula holds(Object authority, @Nullable Object hierarchy) {
        String name = authority instanceof GrantedAuthority granted
                ? String.valueOf(granted.getAuthority())
                : (String) authority;
        if (hierarchy == null || Reflect.stockName(hierarchy).equals("NullRoleHierarchy")) {
            return logic.authority(name);
        }
        if (!Reflect.stockName(hierarchy).equals("RoleHierarchyImpl")) {
            return logic.named(
                    "has " + name + " by " + names.of(hierarchy),
                    caller -> AuthorityUtils.authorityListToSet(
                                    ((RoleHierarchy) hierarchy).getReachableGrantedAuthorities(caller.getAuthorities()))
                            .contains(name));
        }
        List<String> higher =
                holders.computeIfAbsent(hierarchy, CallerTests::holdersIn).getOrDefault(name, List.of());
        return logic.factory.or(Stream.concat(Stream.of(name), higher.stream())
                .map(logic::authority)
                .toList());
    }

    private static Map<String, List<String>> holdersIn(Object hierarchy) {
        Map<String, List<String>> holders = new HashMap<>();
        Map<?, ?> reachable = (Map<?, ?>) SpringField.ROLES_REACHABLE_IN_ONE_OR_MORE_STEPS_MAP.nullable(hierarchy);
        for (Map.Entry<?, ?> higher : (reachable == null ? Map.of() : reachable).entrySet()) {
            for (Object lower : (Collection<?>) higher.getValue()) {
                holders.computeIfAbsent(((GrantedAuthority) lower).getAuthority(), unused -> new ArrayList<>())
                        .add((String) higher.getKey());
            }
        }
        return holders;
    }

    /** The state is one of anonymous, rememberMe, authenticated and fullyAuthenticated, in any case. */
    Formula state(String state, Object resolver) {
        boolean stock = Reflect.stockName(resolver).equals("AuthenticationTrustResolverImpl")
                && SpringField.ANONYMOUS_CLASS.get(resolver) == AnonymousAuthenticationToken.class
                && SpringField.REMEMBER_ME_CLASS.get(resolver) == RememberMeAuthenticationToken.class;
        AuthenticationTrustResolver trust = (AuthenticationTrustResolver) resolver;
        if (!stock) {
            String method = "is" + StringUtils.capitalize(state);
            return logic.named(
                    method + " by " + names.of(resolver),
                    caller -> Reflect.offers(trust, method)
                            ? (Boolean) Reflect.result(trust, method, caller)
                            : !trust.isAnonymous(caller) && !(method.contains("Fully") && trust.isRememberMe(caller)));
        }
        return switch (StringUtils.uncapitalize(state)) {
            case "anonymous" -> logic.anonymous;
            case "rememberMe" -> logic.remembered;
            case "authenticated" -> logic.anonymous.negate();
            case "fullyAuthenticated" -> logic.factory.and(logic.anonymous.negate(), logic.remembered.negate());
            default -> throw new IllegalStateException("There is no state " + state);
        };
    }
}
