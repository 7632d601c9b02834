package dev.prevet.runtime.internal.caller;

import dev.prevet.runtime.internal.spring.Installed;
import dev.prevet.runtime.internal.stock.RolePrefix;
import dev.prevet.runtime.internal.stock.StockContexts;
import dev.prevet.runtime.internal.stock.StockHandler;
import java.io.Serializable;
import java.util.Collection;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;

/**
 * A caller that answers as {@link SecurityExpressionRoot} would, from the settings of Spring's own handler.  A context is built only for what is left to SpEL, and nothing changes that context: a
 * rule that shows its root gets a {@link RootCaller}.
 */
@SuppressWarnings("NullAway") // SpEL hands the root and the evaluator nulls too.
public class StockCaller extends AbstractCaller {
    private static final boolean RESOLVER_DECIDES = Installed.RELEASE.asksResolverWhoIsAuthenticated();

    protected static final boolean KEEPS_AUTHORITIES = Installed.RELEASE.rootKeepsAuthorities();

    private final StockHandler handler;
    private final MethodInvocation invocation;
    private final @Nullable Supplier<? extends @Nullable Authentication> source;
    private final @Nullable Object returnObject;
    private @Nullable Authentication authentication;
    private @Nullable EvaluationContext context;
    private String @Nullable [] kept;

    /** The voter chain gives the authentication. The manager stack gives its source, which is asked at the first need. */
    public StockCaller(
            ParsedRule code,
            StockHandler handler,
            MethodInvocation invocation,
            @Nullable Authentication authentication,
            @Nullable Supplier<? extends @Nullable Authentication> source,
            @Nullable Object returnObject) {
        super(code);
        this.handler = handler;
        this.invocation = invocation;
        this.authentication = authentication;
        this.source = source;
        this.returnObject = returnObject;
    }

    @Override
    protected EvaluationContext context() {
        if (context == null) {
            context = source == null
                    ? handler.delegate().createEvaluationContext(authentication, invocation)
                    : handler.delegate().createEvaluationContext(this::getAuthentication, invocation);
            StockContexts.rootOf(context).setReturnObject(returnObject);
            StockContexts.bindNamelessParameters(context, code.rule().parameters());
        }
        return context;
    }

    @Override
    public final Authentication getAuthentication() {
        if (authentication == null) {
            authentication = source.get();
            if (authentication == null) {
                throw new IllegalArgumentException("Authentication object cannot be null");
            }
        }
        return authentication;
    }

    @Override
    public final @Nullable Object getPrincipal() {
        return getAuthentication().getPrincipal();
    }

    @Override
    public final @Nullable Object argument(int index) {
        return invocation.getArguments()[index];
    }

    @Override
    public final @Nullable Object returnObject() {
        return returnObject;
    }

    @Override
    public final @Nullable Object filterObject(@Nullable Object element) {
        return element;
    }

    @Override
    public final @Nullable Object target() {
        return invocation.getThis();
    }

    @Override
    public final @Nullable Object bean(String name) {
        Object bean = handler.bean(name);
        return bean == null ? super.bean(name) : bean;
    }

    @Override
    public boolean hasRole(@Nullable String role) {
        String authority = handler.rolePrefix().authorityOf(role);
        return authority == null ? root().hasRole(role) : holds(authority);
    }

    @Override
    public boolean hasAnyRole(@Nullable String... roles) {
        RolePrefix prefix = handler.rolePrefix();
        return areOrdinary(roles, prefix) ? holdsAny(roles, prefix) : root().hasAnyRole(roles);
    }

    @Override
    public boolean hasAuthority(@Nullable String authority) {
        return authorityOf(authority, null) == null ? root().hasAuthority(authority) : holds(authority);
    }

    @Override
    public boolean hasAnyAuthority(@Nullable String... authorities) {
        return areOrdinary(authorities, null) ? holdsAny(authorities, null) : root().hasAnyAuthority(authorities);
    }

    @Override
    public final boolean hasPermission(@Nullable Object target, @Nullable Object permission) {
        return asPermission(() -> handler.permissionEvaluator().hasPermission(getAuthentication(), target, permission));
    }

    @Override
    public final boolean hasPermission(
            @Nullable Object targetId, @Nullable String targetType, @Nullable Object permission) {
        return asPermission(() -> handler.permissionEvaluator()
                .hasPermission(getAuthentication(), (Serializable) targetId, targetType, permission));
    }

    @Override
    public final boolean permitAll() {
        return true;
    }

    @Override
    public final boolean denyAll() {
        return false;
    }

    @Override
    public final boolean isAnonymous() {
        return handler.trustResolver().isAnonymous(getAuthentication());
    }

    @Override
    public final boolean isRememberMe() {
        return handler.trustResolver().isRememberMe(getAuthentication());
    }

    @Override
    public final boolean isAuthenticated() {
        return RESOLVER_DECIDES ? handler.trustResolver().isAuthenticated(getAuthentication()) : !isAnonymous();
    }

    @Override
    public final boolean isFullyAuthenticated() {
        return RESOLVER_DECIDES
                ? handler.trustResolver().isFullyAuthenticated(getAuthentication())
                : !isAnonymous() && !isRememberMe();
    }

    /** The authority that a role, or without a prefix an authority, stands for; null for one that Security 7 rejects. */
    private static @Nullable String authorityOf(@Nullable String name, @Nullable RolePrefix prefix) {
        if (prefix != null) {
            return prefix.authorityOf(name);
        }
        return name == null || name.isBlank() ? null : name;
    }

    /** Security 7 also rejects an empty list, and one that names an authority twice. The real root answers for those. */
    private static boolean areOrdinary(@Nullable String[] names, @Nullable RolePrefix prefix) {
        for (int i = 0; i < names.length; i++) {
            String authority = authorityOf(names[i], prefix);
            if (authority == null) {
                return false;
            }
            for (int j = 0; j < i; j++) {
                if (authority.equals(authorityOf(names[j], prefix))) {
                    return false;
                }
            }
        }
        return names.length > 0;
    }

    protected final boolean holdsOneByOne(@Nullable String[] names, @Nullable RolePrefix prefix) {
        for (String name : names) {
            if (holds(authorityOf(name, prefix))) {
                return true;
            }
        }
        return false;
    }

    protected boolean holdsAny(@Nullable String[] names, @Nullable RolePrefix prefix) {
        if (KEEPS_AUTHORITIES) {
            return holdsOneByOne(names, prefix);
        }
        for (GrantedAuthority granted : authorities()) {
            String held = granted.getAuthority();
            for (String name : names) {
                if (authorityOf(name, prefix).equals(held)) {
                    return true;
                }
            }
        }
        return false;
    }

    protected boolean holds(String authority) {
        if (!KEEPS_AUTHORITIES) {
            return Authorities.contain(Authorities.of(getAuthentication(), handler.roleHierarchy()), authority);
        }
        if (kept == null) {
            kept = Authorities.namesOf(authorities());
        }
        for (String held : kept) {
            if (authority.equals(held)) {
                return true;
            }
        }
        return false;
    }

    protected final Collection<? extends GrantedAuthority> authorities() {
        return Authorities.of(getAuthentication(), handler.roleHierarchy());
    }
}
