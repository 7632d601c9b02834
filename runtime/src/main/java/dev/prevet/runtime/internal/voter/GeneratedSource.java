package dev.prevet.runtime.internal.voter;

import dev.prevet.runtime.internal.metadata.CallSites;
import dev.prevet.runtime.internal.metadata.Catalog;
import dev.prevet.runtime.internal.metadata.GenericOverrides;
import dev.prevet.runtime.internal.metadata.Kind;
import dev.prevet.runtime.internal.metadata.MethodRules;
import dev.prevet.runtime.internal.metadata.Stack;
import dev.prevet.runtime.internal.spring.Hidden;
import java.lang.reflect.Method;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.aopalliance.intercept.MethodInvocation;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.SpringProxy;
import org.springframework.aop.TargetClassAware;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.security.access.ConfigAttribute;
import org.springframework.security.access.method.DelegatingMethodSecurityMetadataSource;
import org.springframework.security.access.method.MethodSecurityMetadataSource;

/**
 * Gives the answers of Spring's metadata sources from generated metadata, and asks those sources where it has none. As
 * in {@link DelegatingMethodSecurityMetadataSource}, the first source with attributes wins; but there is no lock, and
 * nothing is kept for a method that is proved to have no rule.
 */
@SuppressWarnings("deprecation")
public final class GeneratedSource implements MethodSecurityMetadataSource {
    private final MethodSecurityMetadataSource original;
    private final Catalog catalog;
    private final CallSites<Collection<ConfigAttribute>> answers = new CallSites<>();

    /** The answers for targets that are no proxies, under the very Method objects that calls bring. */
    private final CallSites<Collection<ConfigAttribute>> calls = new CallSites<>();

    private volatile List<Part> parts = List.of();

    /** A source, with its stand-in if it is one of Spring's. */
    private record Part(
            MethodSecurityMetadataSource source, @Nullable StockSource stock) {}

    public GeneratedSource(MethodSecurityMetadataSource original, Catalog catalog) {
        this.original = original;
        this.catalog = catalog;
    }

    /** Whether a source caches its answers, or has answers that cannot change. Only such a one may be stood in for. */
    static boolean canStandFor(@Nullable MethodSecurityMetadataSource source) {
        return source != null && (Hidden.Voters.DELEGATING_SOURCE.isCodeOf(source) || StockSource.of(source) != null);
    }

    /** The sources that one consists of at this moment. */
    static List<MethodSecurityMetadataSource> partsOf(MethodSecurityMetadataSource source) {
        return source instanceof DelegatingMethodSecurityMetadataSource all
                ? all.getMethodSecurityMetadataSources()
                : List.of(source);
    }

    /** Follows {@code AbstractMethodSecurityMetadataSource} (Security 5.7 to 7.2), but looks behind the target only if it is a proxy. */
    @Override
    public Collection<ConfigAttribute> getAttributes(Object object) {
        if (!(object instanceof MethodInvocation invocation)) {
            return original.getAttributes(object);
        }
        Method method = invocation.getMethod();
        Object target = invocation.getThis();
        if (target == null || target instanceof Class) {
            return getAttributes(method, (Class<?>) target);
        }
        Collection<ConfigAttribute> known = calls.get(method, target.getClass());
        if (known != null) {
            return known;
        }
        if (target instanceof TargetClassAware || target instanceof SpringProxy) {
            Collection<ConfigAttribute> behind = getAttributes(method, AopProxyUtils.ultimateTargetClass(target));
            return behind.isEmpty() ? getAttributes(method, target.getClass()) : behind;
        }
        Collection<ConfigAttribute> attributes = getAttributes(method, target.getClass());
        return attributes.isEmpty() ? attributes : calls.putIfAbsent(method, target.getClass(), attributes);
    }

    @Override
    public Collection<ConfigAttribute> getAttributes(Method method, @Nullable Class<?> targetClass) {
        if (targetClass == null) {
            return original.getAttributes(method, null);
        }
        Collection<ConfigAttribute> known = answers.get(method, targetClass);
        return known == null ? lookUp(method, targetClass) : known;
    }

    private Collection<ConfigAttribute> lookUp(Method method, Class<?> targetClass) {
        MethodRules rules = catalog.find(method, targetClass, Stack.VOTER_CHAIN);
        boolean generated =
                !rules.isLeftToSpring() && (!rules.isGenericOverride() || holds(rules, method, targetClass));
        boolean asked = false;
        for (Part part : parts()) {
            StockSource stock = generated ? part.stock() : null;
            if (stock != null && !stock.hasRuleIn(rules)) {
                continue;
            }
            Collection<ConfigAttribute> attributes = stock == null ? null : stock.attributes(rules);
            if (attributes == null) {
                asked = true;
                attributes = part.source().getAttributes(method, targetClass);
            }
            if (attributes != null && !attributes.isEmpty()) {
                return answers.putIfAbsent(method, targetClass, attributes);
            }
        }
        return asked ? answers.putIfAbsent(method, targetClass, List.of()) : List.of();
    }

    /** Where Spring misses the rule of a generic override, a source of the application's gets to answer in its place. */
    private boolean holds(MethodRules rules, Method method, Class<?> targetClass) {
        return !hasCustomSource()
                && GenericOverrides.keepGeneratedRules(rules, servedKinds(), new VoterLookup(), method, targetClass);
    }

    /** Applications add to the delegating source's list after it is built, so it is compared each time. */
    private List<Part> parts() {
        List<MethodSecurityMetadataSource> sources = partsOf(original);
        List<Part> known = parts;
        boolean same = known.size() == sources.size();
        for (int i = 0; same && i < sources.size(); i++) {
            same = known.get(i).source() == sources.get(i);
        }
        if (!same) {
            known = sources.stream()
                    .map(source -> new Part(source, StockSource.of(source)))
                    .toList();
            parts = known;
        }
        return known;
    }

    Set<Kind> servedKinds() {
        Set<Kind> kinds = EnumSet.noneOf(Kind.class);
        for (Part part : parts()) {
            StockSource stock = part.stock();
            if (stock != null) {
                kinds.addAll(stock.kinds());
            }
        }
        return kinds;
    }

    boolean hasCustomSource() {
        return parts().stream().anyMatch(part -> part.stock() == null);
    }

    @Override
    public Collection<ConfigAttribute> getAllConfigAttributes() {
        return original.getAllConfigAttributes();
    }

    @Override
    public boolean supports(Class<?> securedObject) {
        return original.supports(securedObject);
    }
}
