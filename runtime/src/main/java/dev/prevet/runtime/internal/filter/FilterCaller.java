package dev.prevet.runtime.internal.filter;

import dev.prevet.runtime.internal.caller.Authorities;
import dev.prevet.runtime.internal.caller.ParsedRule;
import dev.prevet.runtime.internal.caller.StockCaller;
import dev.prevet.runtime.internal.spring.Hidden;
import dev.prevet.runtime.internal.stock.RolePrefix;
import dev.prevet.runtime.internal.stock.StockContexts;
import dev.prevet.runtime.internal.stock.StockHandler;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Supplier;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.expression.EvaluationContext;
import org.springframework.security.authentication.AbstractAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.GrantedAuthority;
import org.springframework.security.core.authority.SimpleGrantedAuthority;
import org.springframework.util.ClassUtils;

/** A {@link StockCaller} that serves all elements of one collection, and works out once what depends only on the caller. */
@SuppressWarnings("ReferenceEquality") // A rule passes the same constant for each element.
public final class FilterCaller extends StockCaller {
    /** Spring's tokens keep their authorities in a final copy. */
    private static final ClassValue<Boolean> HAS_FIXED_AUTHORITIES = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return ClassUtils.getMethod(type, "getAuthorities").getDeclaringClass()
                    == AbstractAuthenticationToken.class;
        }
    };

    /** These final classes keep their name in a final field. Security 7 adds the second to a token at each login. */
    private static final Set<String> FIXED_NAMES =
            Set.of(SimpleGrantedAuthority.class.getName(), Hidden.SECURITY + "core.authority.FactorGrantedAuthority");

    private @Nullable Object element;

    private @Nullable String name;

    /** A rule that starts with {@code hasRole(..) or} asks the same for each element. */
    private @Nullable String lastRole;

    private boolean hasLastRole;
    private @Nullable Set<@Nullable String> reachable;
    private boolean unreadable;

    /** What the reachable authorities were worked out from, where Spring would notice a change of it. Otherwise null. */
    private @Nullable String @Nullable [] watched;

    public FilterCaller(
            ParsedRule code,
            StockHandler handler,
            MethodInvocation invocation,
            @Nullable Authentication authentication,
            @Nullable Supplier<? extends @Nullable Authentication> source) {
        super(code, handler, invocation, authentication, source, null);
    }

    /** The element that was evaluated last. */
    public @Nullable Object element() {
        return element;
    }

    String text() {
        return code.rule().text();
    }

    public @Nullable Object evaluate(@Nullable Object next) {
        element = next;
        return code.rule().evaluate(this, next);
    }

    @Override
    @SuppressWarnings("NullAway") // Spring passes null elements to setFilterObject too.
    protected EvaluationContext context() {
        EvaluationContext context = super.context();
        StockContexts.rootOf(context).setFilterObject(element);
        return context;
    }

    @Override
    public @Nullable String name() {
        if (name == null) {
            name = super.name();
        }
        return name;
    }

    @Override
    public boolean hasRole(@Nullable String role) {
        if (role == null || role != lastRole || watched != null) {
            hasLastRole = super.hasRole(role);
            // An answer that the real root gave, with nothing read here, could not be withdrawn.
            lastRole = reachable == null ? null : role;
        }
        return hasLastRole;
    }

    @Override
    protected boolean holds(String authority) {
        Set<@Nullable String> known = reachable();
        return known == null ? super.holds(authority) : known.contains(authority);
    }

    @Override
    protected boolean holdsAny(@Nullable String[] names, @Nullable RolePrefix prefix) {
        return reachable() == null ? super.holdsAny(names, prefix) : holdsOneByOne(names, prefix);
    }

    /** Null where not all can be read. Security 7 stops at the first that fits, and fails only on what it reaches. */
    private @Nullable Set<@Nullable String> reachable() {
        // A getter or a bean may have changed a token or an authority of the application's.
        if (watched != null && !Authorities.haveNames(getAuthentication().getAuthorities(), watched)) {
            reachable = null;
            lastRole = null;
            watched = null;
        }
        if (reachable == null && !unreadable) {
            Collection<? extends GrantedAuthority> all = authorities();
            try {
                Authentication caller = getAuthentication();
                @Nullable String[] names = Authorities.namesOf(all);
                watched = KEEPS_AUTHORITIES || isFixed(caller) ? null : Authorities.namesOf(caller.getAuthorities());
                reachable = new HashSet<>(Arrays.asList(names));
            } catch (RuntimeException failure) {
                if (KEEPS_AUTHORITIES) {
                    throw failure;
                }
                unreadable = true;
            }
        }
        return reachable;
    }

    private static boolean isFixed(Authentication caller) {
        if (!HAS_FIXED_AUTHORITIES.get(caller.getClass())) {
            return false;
        }
        for (GrantedAuthority granted : caller.getAuthorities()) {
            if (!FIXED_NAMES.contains(granted.getClass().getName())) {
                return false;
            }
        }
        return true;
    }
}
