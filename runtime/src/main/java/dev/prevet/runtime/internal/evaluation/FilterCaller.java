package dev.prevet.runtime.internal.evaluation;

import dev.prevet.runtime.internal.spring.Hidden;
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
@SuppressWarnings("ReferenceEquality") // A rule passes the same constants for each element.
final class FilterCaller extends StockCaller {
    /** Roles can come from the elements, and so be endless. */
    private static final int MOST_ANSWERS = 8;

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

    private enum Function {
        ROLE,
        ANY_ROLE,
        AUTHORITY,
        ANY_AUTHORITY
    }

    /** The names are one text, or an array of them. */
    private record Answer(
            Function function,
            @Nullable Object names,
            boolean holds,
            @Nullable Answer next) {}

    @Nullable
    Object element;

    private @Nullable String name;
    private @Nullable Answer answers;
    private int answered;
    private @Nullable Set<@Nullable String> reachable;
    private boolean unreadable;

    /** What the answers were worked out from, where Spring would notice a change of it. Otherwise null. */
    private @Nullable String @Nullable [] watched;

    FilterCaller(
            RuleExpression expression,
            StockHandler handler,
            MethodInvocation invocation,
            @Nullable Authentication authentication,
            @Nullable Supplier<? extends @Nullable Authentication> source) {
        super(expression, handler, invocation, authentication, source, null);
    }

    @Nullable
    Object evaluate(@Nullable Object next) {
        element = next;
        return expression.rule().evaluate(this, next);
    }

    @Override
    @SuppressWarnings("NullAway") // Spring passes null elements to setFilterObject too.
    EvaluationContext context() {
        EvaluationContext context = super.context();
        rootOf(context).setFilterObject(element);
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
        Answer known = answerTo(Function.ROLE, role);
        return known == null ? keep(Function.ROLE, role, super.hasRole(role)) : known.holds;
    }

    @Override
    public boolean hasAuthority(@Nullable String authority) {
        Answer known = answerTo(Function.AUTHORITY, authority);
        return known == null ? keep(Function.AUTHORITY, authority, super.hasAuthority(authority)) : known.holds;
    }

    @Override
    public boolean hasAnyRole(@Nullable String... roles) {
        Answer known = answerToAny(Function.ANY_ROLE, roles);
        return known == null ? keep(Function.ANY_ROLE, roles.clone(), super.hasAnyRole(roles)) : known.holds;
    }

    @Override
    public boolean hasAnyAuthority(@Nullable String... authorities) {
        Answer known = answerToAny(Function.ANY_AUTHORITY, authorities);
        return known == null
                ? keep(Function.ANY_AUTHORITY, authorities.clone(), super.hasAnyAuthority(authorities))
                : known.holds;
    }

    private @Nullable Answer answerTo(Function function, @Nullable String name) {
        Answer answer = currentAnswers();
        while (answer != null && (answer.names != name || answer.function != function)) {
            answer = answer.next;
        }
        return answer;
    }

    private @Nullable Answer answerToAny(Function function, @Nullable String[] names) {
        Answer answer = currentAnswers();
        while (answer != null && (answer.function != function || !Arrays.equals((String[]) answer.names, names))) {
            answer = answer.next;
        }
        return answer;
    }

    /** A getter or a bean may have changed a token or an authority of the application's. */
    private @Nullable Answer currentAnswers() {
        if (watched != null && !Authorities.haveNames(getAuthentication().getAuthorities(), watched)) {
            answers = null;
            answered = 0;
            reachable = null;
            watched = null;
        }
        return answers;
    }

    /** An answer that the real root gave, with nothing read here, could not be withdrawn. */
    private boolean keep(Function function, @Nullable Object names, boolean holds) {
        if (reachable != null && answered++ < MOST_ANSWERS) {
            answers = new Answer(function, names, holds, answers);
        }
        return holds;
    }

    @Override
    boolean holds(String authority) {
        Set<@Nullable String> known = reachable();
        return known == null ? super.holds(authority) : known.contains(authority);
    }

    @Override
    boolean holdsAny(@Nullable String[] names, @Nullable RolePrefix prefix) {
        return reachable() == null ? super.holdsAny(names, prefix) : holdsOneByOne(names, prefix);
    }

    /** Null where not all can be read. Security 7 stops at the first that fits, and fails only on what it reaches. */
    private @Nullable Set<@Nullable String> reachable() {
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
