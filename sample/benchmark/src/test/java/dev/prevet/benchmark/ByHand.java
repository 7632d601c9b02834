package dev.prevet.benchmark;

import dev.prevet.benchmark.Documents.Account;
import dev.prevet.benchmark.Documents.Document;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.aopalliance.intercept.MethodInterceptor;
import org.aopalliance.intercept.MethodInvocation;
import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.access.PermissionEvaluator;
import org.springframework.security.access.hierarchicalroles.RoleHierarchy;
import org.springframework.security.authorization.AuthorizationDecision;
import org.springframework.security.authorization.AuthorizationManager;
import org.springframework.security.authorization.ObservationAuthorizationManager;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.context.SecurityContextHolder;

/** Each rule of {@link Documents} as a careful programmer would write it: one interceptor, behind the same proxy. */
final class ByHand {
    private ByHand() {}

    @SuppressWarnings("unchecked")
    static Map<String, MethodInterceptor> interceptors(Surroundings surroundings) {
        RoleHierarchy hierarchy = Surroundings.ROLES;
        Documents.Authz authz = new Documents.Authz();
        PermissionEvaluator permissions = new Documents.Permissions();
        Map<String, MethodInterceptor> all = new HashMap<>();
        List.of("role", "secured", "rolesAllowed", "inherited").forEach(method -> all.put(method, role("ROLE_ADMIN")));
        if (surroundings == Surroundings.OBSERVATIONS) {
            AuthorizationManager<MethodInvocation> observed = new ObservationAuthorizationManager<>(
                    Surroundings.observations(),
                    (caller, call) -> new AuthorizationDecision(has(caller.get().getAuthorities(), "ROLE_ADMIN")));
            all.put(
                    "role",
                    call -> proceedIf(observed.authorize(ByHand::caller, call).isGranted(), call));
        }
        all.put("denial", role("ROLE_ROOT"));
        all.put("ownership", call -> {
            Authentication caller = caller();
            return proceedIf(
                    has(caller.getAuthorities(), "ROLE_ROOT")
                            || ((Document) call.getArguments()[0]).owner().equals(caller.getName()),
                    call);
        });
        all.put("bean", call -> proceedIf(authz.can("doc:read", (Long) call.getArguments()[0]), call));
        all.put(
                "permission",
                call -> proceedIf(permissions.hasPermission(caller(), call.getArguments()[0], "read"), call));
        all.put(
                "hierarchy",
                call -> proceedIf(
                        has(hierarchy.getReachableGrantedAuthorities(caller().getAuthorities()), "ROLE_GUEST"), call));
        all.put(
                "untyped",
                call -> proceedIf(((Account) caller().getPrincipal()).id().equals(call.getArguments()[0]), call));
        all.put("filter", call -> {
            List<Document> documents = (List<Document>) call.proceed();
            Authentication caller = caller();
            documents.removeIf(document -> !document.owner().equals(caller.getName()));
            return documents;
        });
        all.put("filterByRole", call -> {
            List<Document> documents = (List<Document>) call.proceed();
            Authentication caller = caller();
            if (!has(hierarchy.getReachableGrantedAuthorities(caller.getAuthorities()), "ROLE_ROOT")) {
                documents.removeIf(document -> !document.owner().equals(caller.getName()));
            }
            return documents;
        });
        for (int i = 0; i < Sources.MIXED_METHODS; i++) {
            String authority = "A" + i;
            String permission = "doc:" + i;
            all.put(
                    "m" + i,
                    switch (i % 3) {
                        case 0 ->
                            call -> {
                                Collection<? extends GrantedAuthority> held = caller().getAuthorities();
                                return proceedIf(has(held, "ROLE_ADMIN") || has(held, authority), call);
                            };
                        case 1 ->
                            call -> {
                                Authentication caller = caller();
                                return proceedIf(
                                        has(caller.getAuthorities(), authority)
                                                || ((Document) call.getArguments()[0])
                                                        .owner()
                                                        .equals(caller.getName()),
                                        call);
                            };
                        default -> call -> proceedIf(authz.can(permission, (Long) call.getArguments()[1]), call);
                    });
        }
        return all;
    }

    private static MethodInterceptor role(String authority) {
        return call -> proceedIf(has(caller().getAuthorities(), authority), call);
    }

    private static Authentication caller() {
        return SecurityContextHolder.getContext().getAuthentication();
    }

    private static boolean has(Collection<? extends GrantedAuthority> authorities, String wanted) {
        for (GrantedAuthority authority : authorities) {
            if (wanted.equals(authority.getAuthority())) {
                return true;
            }
        }
        return false;
    }

    private static Object proceedIf(boolean granted, MethodInvocation call) throws Throwable {
        if (!granted) {
            throw new AccessDeniedException("Access Denied");
        }
        return call.proceed();
    }
}
